package org.flowmend.core.internal.effects;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * A running median of the days' ratios (Tukey, <i>Exploratory Data Analysis</i>, 1977). It follows a lasting change from
 * its first day and ignores a dip of a few days, which is what the search for gaps needs.
 *
 * @param reach measured days on either side: a dip of up to as many leaves the median alone
 */
public record MedianTrend(int reach) implements Trend {
    private static final int WEEK = 7;

    /** Below this many trips a day the median of whole numbers is too coarse, and the window's sums are used. */
    private static final double BUSY_DAY = 8;

    /** The count at which a window's own ratio is believed by half. */
    private static final double PRIOR = 3;

    public static Trend suiting(float[][] observed, float[][] expected) {
        return new MedianTrend(WEEK);
    }

    @Override
    public float[] effects(float[] observed, float[] expected) {
        int[] measured =
                IntStream.range(0, observed.length).filter(d -> expected[d] > 0).toArray();
        float[] effects = Vectors.ones(observed.length);
        for (int d = 0, at = 0; d < effects.length && measured.length > 0; d++) {
            at += at + 1 < measured.length && measured[at] < d ? 1 : 0;
            int from = Math.max(0, Math.min(at - reach, measured.length - 2 * reach - 1));
            // A wide median moves slowly, and is not taken anew each day.
            effects[d] = d % Math.max(1, reach / WEEK) > 0
                    ? effects[d - 1]
                    : ratio(observed, expected, measured, from, Math.min(measured.length, from + 2 * reach + 1));
        }
        return effects;
    }

    private static float ratio(float[] observed, float[] expected, int[] days, int from, int to) {
        double counted = 0;
        double usual = 0;
        double[] ratios = new double[to - from];
        for (int i = from; i < to; i++) {
            counted += observed[days[i]];
            usual += expected[days[i]];
            ratios[i - from] = (observed[days[i]] + 0.5) / (expected[days[i]] + 0.5);
        }
        if (counted < BUSY_DAY * ratios.length) {
            return (float) ((counted + PRIOR) / (usual + PRIOR));
        }
        Arrays.sort(ratios);
        return (float) (ratios[ratios.length / 2] + ratios[(ratios.length - 1) / 2]) / 2;
    }
}
