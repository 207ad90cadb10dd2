package org.flowmend.core.gaps.internal;

import java.util.List;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.Shares;

/** Some value of the pairs, summed by zone and slot for each {@link Side}. */
final class ZoneSums {
    private final float[][] leaving;
    private final float[][] arriving;
    private final float[][] within;
    private final Shares partners;
    private final float[] scratch;

    /** A flow enters a zone's sums at the share that {@code partners} give to its other end. */
    ZoneSums(int zones, int slots, Shares partners) {
        this.partners = partners;
        leaving = new float[zones][0];
        arriving = new float[zones][0];
        within = new float[zones][0];
        scratch = new float[slots];
    }

    void add(int origin, int destination, float[] series) {
        if (origin == destination) {
            add(series, within, origin);
            return;
        }
        System.arraycopy(series, 0, scratch, 0, series.length);
        partners.applyDestination(destination, scratch);
        add(scratch, leaving, origin);
        System.arraycopy(series, 0, scratch, 0, series.length);
        partners.applyOrigin(origin, scratch);
        add(scratch, arriving, destination);
    }

    private static void add(float[] series, float[][] sums, int zone) {
        if (sums[zone].length == 0) {
            sums[zone] = new float[series.length];
        }
        Vectors.add(1, series, sums[zone]);
    }

    float[] of(int zone, Side side) {
        float[] sum = new float[scratch.length];
        for (float[][] part : List.of(within, leaving, arriving)) {
            boolean other = (side == Side.LEAVING && part == arriving) || (side == Side.ARRIVING && part == leaving);
            if (!other && part[zone].length > 0) {
                Vectors.add(1, part[zone], sum);
            }
        }
        return sum;
    }
}
