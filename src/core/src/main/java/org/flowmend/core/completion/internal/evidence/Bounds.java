package org.flowmend.core.completion.internal.evidence;

import java.util.Arrays;
import java.util.BitSet;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;

/** The withheld rows of one pair after another, on one thread. */
public final class Bounds {
    /** Where zeros are published, even a mean of 4 gives about so many of them for each count from 1 to 4. */
    private static final double ZEROS_A_MARK = 0.02;

    /** By slot, how many rows were withheld. */
    public final float[] rows;

    /** The most that each of them can hold. */
    public final int[] most;

    /** How many rows the cell has in all, listed or not. */
    public final float[] parts;

    private final Evidence.Suppressed suppressed;
    private final TimeAxis axis;
    private final float[] listed;
    private final float[] sums;

    public Bounds(Evidence.Suppressed suppressed, TimeAxis axis) {
        this.suppressed = suppressed;
        this.axis = axis;
        rows = new float[axis.size()];
        most = new int[axis.size()];
        parts = new float[axis.size()];
        listed = new float[axis.size()];
        sums = new float[axis.size()];
    }

    /** Moves to a pair, and says whether anything of it may be withheld. */
    public boolean read(int origin, int destination) {
        if (!spread(suppressed.rows(), origin, destination, rows) && suppressed.absentBelow() == 0) {
            return false;
        }
        spread(suppressed.most(), origin, destination, sums);
        spread(suppressed.listedRows(), origin, destination, listed);
        int[] places = suppressed.places();
        float pairs = places.length == 0 ? 1 : (float) places[origin] * places[destination];
        for (int k = 0; k < rows.length; k++) {
            long steps = suppressed.step() == 0
                    ? 1
                    : Math.max(1, Math.round((double) (axis.end(k) - axis.start(k)) / (double) suppressed.step()));
            parts[k] = Math.max(listed[k], pairs * (float) steps);
            float absent = suppressed.absentBelow() == 0 ? 0 : parts[k] - listed[k];
            rows[k] += absent;
            most[k] = rows[k] == 0 ? 0 : (int) ((sums[k] + absent * (suppressed.absentBelow() - 1)) / rows[k]);
        }
        return true;
    }

    /**
     * Whether a table shows its zeros, as absent rows or as 0, so that a row like {@code <5} holds at least one trip. Zeros
     * where a zone has no row at all may be a closure or a gap, and do not tell.
     */
    static boolean publishesZeros(Feed feed, Evidence.Suppressed suppressed) {
        if (suppressed.absentBelow() > 0) {
            return false;
        }
        FlowCounts marked = suppressed.rows();
        FlowCounts listed = feed.counts().plus(marked);
        BitSet[][] alive = new BitSet[2][feed.zones()];
        Arrays.stream(alive).forEach(side -> Arrays.setAll(side, zone -> new BitSet()));
        for (int p = 0; p < listed.pairs(); p++) {
            for (int e = listed.first(p); e < listed.first(p + 1); e++) {
                if (listed.value(e) > 0) {
                    alive[0][listed.origin(p)].set(listed.slot(e));
                    alive[1][listed.destination(p)].set(listed.slot(e));
                }
            }
        }
        long zeros = 0;
        float[] values = new float[feed.slots()];
        float[] measured = new float[feed.slots()];
        for (int p = 0; p < marked.pairs(); p++) {
            int i = marked.origin(p);
            int j = marked.destination(p);
            spread(listed, i, j, values);
            feed.data().mask().fill(i, j, measured);
            zeros += alive[0][i].stream()
                    .filter(k -> values[k] == 0 && measured[k] == 1 && alive[1][j].get(k))
                    .count();
        }
        return (double) zeros > ZEROS_A_MARK * marked.total();
    }

    /** How many rows of a slot have a count. */
    float published(int slot) {
        return parts[slot] - rows[slot];
    }

    private static boolean spread(FlowCounts table, int origin, int destination, float[] series) {
        Arrays.fill(series, 0);
        int pair = table.find(origin, destination);
        for (int e = pair < 0 ? 0 : table.first(pair); pair >= 0 && e < table.first(pair + 1); e++) {
            series[table.slot(e)] = (float) table.value(e);
        }
        return pair >= 0;
    }
}
