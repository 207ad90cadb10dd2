package org.flowmend.core.completion.internal.evidence;

import java.util.Arrays;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;

/** The withheld rows of one pair after another, on one thread. */
public final class Bounds {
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
