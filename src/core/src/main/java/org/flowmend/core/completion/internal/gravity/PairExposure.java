package org.flowmend.core.completion.internal.gravity;

import java.util.Arrays;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.linalg.Vectors;

/** How much of each pair's traffic fell in measured cells, 0 to 1. For unlisted pairs it is judged by their zones. */
public final class PairExposure {
    private final FlowCounts counts;
    private final double[] pairs;
    private final double[] leaving;
    private final double[] arriving;
    private final int[] firstPair;
    private final boolean[] origins;
    private final boolean[] destinations;

    /** {@code profile} is the traffic by slot in any unit; {@code pairs} are the listed pairs' exposures. */
    public PairExposure(Feed data, float[] profile, double[] pairs) {
        this.counts = data.counts();
        this.pairs = pairs;
        int zones = data.zones();

        double whole = Vectors.sum(profile);
        double network = Math.max(1e-12, Vectors.dot(data.networkExposure(), profile));
        leaving = new double[zones];
        arriving = new double[zones];
        if (!data.data().mask().absentIsMissing()) {
            Arrays.setAll(leaving, z -> Vectors.dot(data.originExposure(z), profile) / whole);
            Arrays.setAll(arriving, z -> Vectors.dot(data.destinationExposure(z), profile) / network);
        }
        firstPair = new int[zones + 1];
        for (int p = 0; p < pairs.length; p++) {
            firstPair[counts.origin(p) + 1]++;
        }
        origins = new boolean[zones];
        destinations = new boolean[zones];
        double[] seen = new double[zones];
        for (int i = 0; i < zones; i++) {
            firstPair[i + 1] += firstPair[i];
            row(i, seen);
            for (int j = 0; j < zones; j++) {
                origins[i] |= seen[j] > 0;
                destinations[j] |= seen[j] > 0;
            }
        }
    }

    /** With the same traffic in every slot. */
    public static PairExposure flat(Feed data) {
        float[] measured = new float[data.slots()];
        double[] pairs = new double[data.pairs()];
        for (int p = 0; p < pairs.length; p++) {
            data.measured(p, measured);
            pairs[p] = Vectors.sum(measured) / measured.length;
        }
        return new PairExposure(data, Vectors.ones(data.slots()), pairs);
    }

    public double pair(int pair) {
        return pairs[pair];
    }

    /** Writes the exposure of the pairs from one origin to every zone. */
    public void row(int origin, double[] seen) {
        for (int j = 0; j < seen.length; j++) {
            seen[j] = leaving[origin] * arriving[j];
        }
        for (int p = firstPair[origin]; p < firstPair[origin + 1]; p++) {
            seen[counts.destination(p)] = pairs[p];
        }
    }

    /** Whether any flow from the zone was ever measured. */
    public boolean origin(int zone) {
        return origins[zone];
    }

    public boolean destination(int zone) {
        return destinations[zone];
    }
}
