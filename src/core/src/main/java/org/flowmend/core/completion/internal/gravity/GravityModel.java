package org.flowmend.core.completion.internal.gravity;

import java.util.Arrays;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;

/**
 * The total that a pair's zones and distance lead one to expect: {@code a_i b_j f(distance)}, fitted to the measured
 * pairs by proportional fitting. A zone that was never measured gets its {@code a} and {@code b} from its likes.
 */
public final class GravityModel {
    private static final int PASSES = 12;

    private final ZoneSpace space;
    private final FlowCounts counts;
    private final double[] a;
    private final double[] b;
    private final double[] decay = new double[ZoneSpace.BANDS];
    private final PairExposure exposure;
    private final double prior;

    /** {@code totals} are the listed pairs' measured sums. */
    public GravityModel(FlowCounts counts, double[] totals, PairExposure exposure, ZoneSpace space, Workers workers) {
        this.space = space;
        this.counts = counts;
        this.exposure = exposure;
        int zones = counts.zones();
        a = new double[zones];
        b = new double[zones];
        double[] leaving = new double[zones];
        double[] arriving = new double[zones];
        double[] inBand = new double[ZoneSpace.BANDS];
        for (int p = 0; p < totals.length; p++) {
            leaving[counts.origin(p)] += totals[p];
            arriving[counts.destination(p)] += totals[p];
            inBand[space.band(counts.origin(p), counts.destination(p))] += totals[p];
        }
        Arrays.fill(a, 1);
        Arrays.fill(b, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            workers.checkpoint();
            fitDecay(inBand);
            fitZones(leaving, arriving);
        }
        new GaussianProcess(space, exposure::origin, leaving).complete(a);
        new GaussianProcess(space, exposure::destination, arriving).complete(b);
        prior = priorByMoments(totals);
    }

    private void fitDecay(double[] observed) {
        double[] expected = new double[decay.length];
        double[] seen = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            exposure.row(i, seen);
            for (int j = 0; j < b.length; j++) {
                expected[space.band(i, j)] += a[i] * b[j] * seen[j];
            }
        }
        // A band with few trips leans on the one before it.
        double before = (Arrays.stream(observed).sum() + 1e-9)
                / (Arrays.stream(expected).sum() + 1e-9);
        for (int band = 0; band < decay.length; band++) {
            decay[band] = (observed[band] + 0.5) / (expected[band] + 0.5 / before);
            before = band == 0 ? before : decay[band];
        }
    }

    private void fitZones(double[] leaving, double[] arriving) {
        double[] seen = new double[a.length];
        double[] reaching = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            exposure.row(i, seen);
            double reach = 0;
            for (int j = 0; j < b.length; j++) {
                seen[j] *= decay[space.band(i, j)];
                reach += seen[j] * b[j];
            }
            a[i] = (leaving[i] + 0.5) / (reach + 0.5);
            for (int j = 0; j < b.length; j++) {
                reaching[j] += seen[j] * a[i];
            }
        }
        Arrays.setAll(b, j -> (arriving[j] + 0.5) / (reaching[j] + 0.5));
    }

    private double priorByMoments(double[] totals) {
        double excess = 0;
        double square = 1e-9;
        for (int p = 0; p < totals.length; p++) {
            double expected = total(counts.origin(p), counts.destination(p)) * exposure.pair(p);
            double weight = Math.pow(1 + expected / 10, -2);
            excess += weight * (Math.pow(totals[p] - expected, 2) - totals[p]);
            square += weight * expected * expected;
        }
        return Math.max(0.3, square / Math.max(excess, square / 50));
    }

    /** The total of a pair over the whole axis, before its own counts are looked at. */
    double total(int origin, int destination) {
        return a[origin] * b[destination] * decay[space.band(origin, destination)];
    }

    /** The total of a pair of which {@code observed} was counted in the share {@code seen} of the traffic. */
    double total(int origin, int destination, double observed, double seen) {
        double usual = total(origin, destination);
        return usual * (observed + prior) / (usual * seen + prior);
    }

    /** Each listed pair's total. What travels one way mostly comes back, so the way back informs the prior. */
    public float[] pairTotals(double[] observed) {
        float[] totals = new float[observed.length];
        for (int p = 0; p < totals.length; p++) {
            int i = counts.origin(p);
            int j = counts.destination(p);
            int back = i == j ? -1 : counts.find(j, i);
            double usual = total(i, j);
            if (back >= 0) {
                usual *= Math.pow(total(j, i, observed[back], exposure.pair(back)) / total(j, i), 0.7);
            }
            totals[p] = (float) (usual * (observed[p] + prior) / (usual * exposure.pair(p) + prior));
        }
        return totals;
    }
}
