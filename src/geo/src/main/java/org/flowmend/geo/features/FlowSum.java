package org.flowmend.geo.features;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.Status;

/** The rows of one pair of zones, added up. The interval is that of {@link SumInterval}. */
@SuppressWarnings("EnumOrdinal")
final class FlowSum {
    private static final Cause[] CAUSES = Cause.values();
    private static final Status[] STATUSES = Status.values();
    private static final double[] NO_CAUSES = {};

    /** In place of a count, marks a packed sum that is more than a small count. */
    private static final short IN_FULL = -1;

    private final Place origin;
    private final Place destination;
    private Status status;
    private double observed;
    private SumInterval sum;

    /** A single row keeps its own interval, which is exact. */
    private boolean single = true;

    private double low = Double.NaN;
    private double high = Double.NaN;
    private long missingMillis;

    /** How much each cause added; empty until a row has one. */
    private double[] added = NO_CAUSES;

    private FlowSum(Place origin, Place destination, Status status, double observed, SumInterval sum) {
        this.origin = origin;
        this.destination = destination;
        this.status = status;
        this.observed = observed;
        this.sum = sum;
    }

    static FlowSum of(Flow row) {
        SumInterval own = SumInterval.of(row.flow(), row.observed(), row.ownSd(), row.sharedSd());
        FlowSum one = new FlowSum(row.origin(), row.destination(), row.status(), row.observed(), own);
        one.low = row.low();
        one.high = row.high();
        one.missingMillis = row.status() == Status.MISSING ? row.end() - row.start() : 0;
        if (row.cause() != Cause.NONE) {
            one.added = new double[CAUSES.length];
            // A cause that added nothing still comes before having none.
            one.added[row.cause().ordinal()] = Math.max(Double.MIN_VALUE, Sums.known(own.flow() - own.counted(), 0));
        }
        return one;
    }

    /** Changes this sum, and gives it. */
    FlowSum add(FlowSum other) {
        single = false;
        status = statusWith(other.status);
        observed = Sums.known(observed, other.observed);
        sum = sum.plus(other.sum);
        missingMillis += other.missingMillis;
        if (other.added.length > added.length) {
            added = new double[CAUSES.length];
        }
        for (int cause = 0; cause < other.added.length; cause++) {
            added[cause] += other.added[cause];
        }
        return this;
    }

    void write(DataOutput out) throws IOException {
        short count = (short) observed;
        if (status == Status.OBSERVED && count >= 0 && count == observed && count == sum.flow()) {
            out.writeShort(count);
            return;
        }
        out.writeShort(IN_FULL);
        out.writeByte(status.ordinal());
        double[] numbers = {observed, sum.flow(), sum.counted(), sum.ownVariance(), sum.sharedSd()};
        for (double number : numbers) {
            out.writeDouble(number);
        }
        out.writeBoolean(single);
        if (single) {
            out.writeDouble(low);
            out.writeDouble(high);
        }
        if (status == Status.MISSING) {
            out.writeLong(missingMillis);
        }
        for (int cause = 1; cause < added.length; cause++) {
            if (added[cause] > 0) {
                out.writeByte(cause);
                out.writeDouble(added[cause]);
            }
        }
        out.writeByte(0);
    }

    static FlowSum read(ByteBuffer in, Place origin, Place destination) {
        short count = in.getShort();
        if (count != IN_FULL) {
            return new FlowSum(origin, destination, Status.OBSERVED, count, new SumInterval(count, count, 0, 0));
        }
        FlowSum read = new FlowSum(
                origin,
                destination,
                STATUSES[in.get()],
                in.getDouble(),
                new SumInterval(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()));
        read.single = in.get() != 0;
        if (read.single) {
            read.low = in.getDouble();
            read.high = in.getDouble();
        }
        read.missingMillis = read.status == Status.MISSING ? in.getLong() : 0;
        for (int cause = in.get(); cause != 0; cause = in.get()) {
            read.added = read.added.length == 0 ? new double[CAUSES.length] : read.added;
            read.added[cause] = in.getDouble();
        }
        return read;
    }

    /** How long its rows were in a gap that was left unfilled. */
    long missingMillis() {
        return missingMillis;
    }

    /** The sum as a row of that period. */
    Flow during(long start, long end) {
        boolean blank = status == Status.OBSERVED || status == Status.MISSING;
        return new Flow(
                origin,
                destination,
                start,
                end,
                Sums.rounded(sum.flow()),
                observed,
                status,
                blank ? Double.NaN : single ? low : Sums.rounded(sum.low()),
                blank ? Double.NaN : single ? high : Sums.rounded(sum.high()),
                mainCause(),
                blank ? Double.NaN : Sums.rounded(Math.sqrt(sum.ownVariance())),
                blank ? Double.NaN : Sums.rounded(sum.sharedSd()));
    }

    private Cause mainCause() {
        int main = 0;
        for (int cause = 1; cause < added.length; cause++) {
            main = added[cause] > added[main] ? cause : main;
        }
        return CAUSES[main];
    }

    private Status statusWith(Status other) {
        if (status == other) {
            return status;
        }
        if (either(other, Status.MISSING)) {
            return Status.MISSING;
        }
        if (either(other, Status.OBSERVED) || either(other, Status.PARTIAL)) {
            return Status.PARTIAL;
        }
        return either(other, Status.MODELLED) ? Status.MODELLED : Status.SUSPECTED;
    }

    private boolean either(Status other, Status wanted) {
        return status == wanted || other == wanted;
    }
}
