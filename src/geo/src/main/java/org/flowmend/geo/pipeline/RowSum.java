package org.flowmend.geo.pipeline;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.DoubleUnaryOperator;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;

/**
 * Rows of flows, added up. Every sum that is shown or written is made here, or by the page's {@code sums.js}, which runs the
 * same test vectors. The interval is that of {@link SumInterval}.
 */
@SuppressWarnings("EnumOrdinal")
public final class RowSum {
    private static final Cause[] CAUSES = Cause.values();
    private static final Status[] STATUSES = Status.values();
    private static final double[] NO_CAUSES = {};

    /** In place of a count, marks a packed sum that is more than a small count. */
    private static final short IN_FULL = -1;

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

    private RowSum(Status status, double observed, SumInterval sum) {
        this.status = status;
        this.observed = observed;
        this.sum = sum;
    }

    /** One row, whose slot is so long. */
    public static RowSum of(FlowRow row, long millis) {
        RowSum one = new RowSum(row.status(), row.observed(), row.sum());
        one.low = row.low();
        one.high = row.high();
        one.missingMillis = row.status() == Status.MISSING ? millis : 0;
        if (row.cause() != Cause.NONE) {
            one.added = new double[CAUSES.length];
            // A cause that added nothing still comes before having none.
            one.added[row.cause().ordinal()] = Math.max(Double.MIN_VALUE, one.filled());
        }
        return one;
    }

    /** Changes this sum, and gives it. */
    public RowSum plus(RowSum other) {
        single = false;
        status = statusWith(other.status);
        observed = known(observed, other.observed);
        SumInterval both = sum.plus(other.sum);
        sum = Double.isNaN(both.flow())
                ? new SumInterval(
                        known(sum.flow(), other.sum.flow()), both.counted(), both.ownVariance(), both.sharedSd())
                : both;
        missingMillis += other.missingMillis;
        if (other.added.length > added.length) {
            added = new double[CAUSES.length];
        }
        for (int cause = 0; cause < other.added.length; cause++) {
            added[cause] += other.added[cause];
        }
        return this;
    }

    /** Blank only when both are. */
    private static double known(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : a + b;
    }

    /** The part of the flow that is an estimate. */
    public double filled() {
        return sum.flow() > sum.counted() ? sum.flow() - sum.counted() : 0;
    }

    /** How long its rows were in a gap that was left unfilled. */
    public long missingMillis() {
        return missingMillis;
    }

    /** The sum as a row. With the status {@code missing}, its flow is that of the rows that have one. */
    public FlowRow row(int origin, int destination, int slot, DoubleUnaryOperator rounding) {
        boolean blank = status == Status.OBSERVED || status == Status.MISSING || added.length == 0;
        return new FlowRow(
                origin,
                destination,
                slot,
                rounding.applyAsDouble(sum.flow()),
                single ? observed : rounding.applyAsDouble(observed),
                status,
                blank ? Double.NaN : single ? low : rounding.applyAsDouble(sum.low()),
                blank ? Double.NaN : single ? high : rounding.applyAsDouble(sum.high()),
                mainCause(),
                blank ? Double.NaN : rounding.applyAsDouble(Math.sqrt(sum.ownVariance())),
                blank ? Double.NaN : rounding.applyAsDouble(sum.sharedSd()));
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

    public void write(DataOutput out) throws IOException {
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

    public static RowSum read(ByteBuffer in) {
        short count = in.getShort();
        if (count != IN_FULL) {
            return new RowSum(Status.OBSERVED, count, new SumInterval(count, count, 0, 0));
        }
        RowSum read = new RowSum(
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
}
