package org.flowmend.core.internal.series;

import org.flowmend.core.internal.linalg.Vectors;

/**
 * The sums over all pairs, by slot.
 *
 * @param reach what the slot's measured cells would hold at their pairs' means
 * @param pairMeans each listed pair's count for a whole slot
 */
public record NetworkCounts(float[] observed, float[] reach, float[] pairMeans) {
    public static NetworkCounts of(CountSeries data) {
        NetworkCounts sums =
                new NetworkCounts(new float[data.slots()], new float[data.slots()], new float[data.pairs()]);
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        for (int p = 0; p < data.pairs(); p++) {
            data.read(p, values, measured);
            sums.pairMeans[p] = (float) (Vectors.sum(values) / (Vectors.sum(measured) + 1e-9));
            Vectors.add(1, values, sums.observed);
            Vectors.add(sums.pairMeans[p], measured, sums.reach);
        }
        return sums;
    }
}
