package org.flowmend.geo.features;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.zones.Zones;

/**
 * Rows put in order of time, so that a map of one slot reads one stretch of a file. The pipeline gives them by pair. A
 * measured row takes 16 bytes here, and an estimate 56.
 */
final class FlowsBySlot implements Iterable<Flow> {
    private static final Status[] STATUSES = Status.values();

    private static final Cause[] CAUSES = Cause.values();

    private final List<Place> places;
    private final TimeAxis axis;
    private final double[][] packed;
    private final int[] used;

    FlowsBySlot(Zones zones, TimeAxis axis) {
        this.places = Place.of(zones);
        this.axis = axis;
        this.packed = new double[axis.size()][0];
        this.used = new int[axis.size()];
    }

    @SuppressWarnings("EnumOrdinal")
    void add(FlowRow row) {
        int slot = row.slot();
        int at = used[slot];
        if (at + 7 > packed[slot].length) {
            packed[slot] = Arrays.copyOf(packed[slot], at + at / 2 + 10);
        }
        double[] values = packed[slot];
        long pair = (long) row.origin() * places.size() + row.destination();
        values[at++] = (double) ((pair * CAUSES.length + row.cause().ordinal()) * STATUSES.length
                + row.status().ordinal());
        values[at++] = row.flow();
        if (row.status() != Status.OBSERVED) {
            values[at++] = row.observed();
            values[at++] = row.low();
            values[at++] = row.high();
            values[at++] = row.ownSd();
            values[at++] = row.sharedSd();
        }
        used[slot] = at;
    }

    @Override
    public Iterator<Flow> iterator() {
        return iterator(0, used.length);
    }

    Iterable<Flow> in(int slot) {
        return () -> iterator(slot, slot + 1);
    }

    private Iterator<Flow> iterator(int from, int to) {
        return new Iterator<>() {
            private int slot = from;
            private int at;

            @Override
            public boolean hasNext() {
                while (slot < to && at == used[slot]) {
                    slot++;
                    at = 0;
                }
                return slot < to;
            }

            @Override
            public Flow next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                double[] values = packed[slot];
                long key = (long) values[at++];
                long pair = key / STATUSES.length / CAUSES.length;
                Cause cause = CAUSES[(int) (key / STATUSES.length % CAUSES.length)];
                Status status = STATUSES[(int) (key % STATUSES.length)];
                boolean measured = status == Status.OBSERVED;
                double flow = values[at++];
                double observed = measured ? flow : values[at++];
                double low = measured ? Double.NaN : values[at++];
                double high = measured ? Double.NaN : values[at++];
                double ownSd = measured ? Double.NaN : values[at++];
                double sharedSd = measured ? Double.NaN : values[at++];
                Place origin = places.get((int) (pair / places.size()));
                Place destination = places.get((int) (pair % places.size()));
                return new Flow(
                        origin,
                        destination,
                        axis.start(slot),
                        axis.end(slot),
                        flow,
                        observed,
                        status,
                        low,
                        high,
                        cause,
                        ownSd,
                        sharedSd);
            }
        };
    }
}
