package org.flowmend.core.completion.internal.gravity;

import java.util.Arrays;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The total that a pair's zones and distance lead one to expect, Wilson's doubly constrained gravity model (1967):
 *
 * <pre>
 * total(i, j) ~ Gamma(mean a_i b_j f(distance), shape)
 * </pre>
 *
 * It is fitted to the measured pairs by proportional fitting, and the shape by moments. A pair's own count then gives
 * the gamma posterior. A zone that was never measured gets its {@code a} and {@code b} from a {@link GaussianProcess}.
 */
public final class GravityModel {
    /** Proportional fitting has settled by then. */
    private static final int PASSES = 12;

    private static final int FURTHER_PASSES = 2;

    /** Jeffreys's prior for a Poisson mean: half a trip, which keeps a factor without counts above zero. */
    private static final double HALF_A_TRIP = 0.5;

    /** The shape lies between these: no model explains pairs to within a seventh, and none is worse than a factor of three. */
    private static final double LEAST_SHAPE = 0.3;

    private static final double MOST_SHAPE = 50;

    /** The expected count above which a pair's ratio is no surer, so that all busy pairs have the same say. */
    private static final double SURE_COUNT = 10;

    private final ZoneSpace space;
    private final FlowCounts counts;
    private final double[] a;
    private final double[] b;
    private final double[] decay = new double[ZoneSpace.BANDS];
    private final PairExposure exposure;
    private final double prior;

    /** {@code totals} are the listed pairs' measured sums. */
    public GravityModel(FlowCounts counts, double[] totals, PairExposure exposure, ZoneSpace space, Workers workers) {
        this(counts, totals, exposure, space, null, workers);
    }

    /** Starts from an earlier model of the same totals, where there is one. */
    public GravityModel(
            FlowCounts counts,
            double[] totals,
            PairExposure exposure,
            ZoneSpace space,
            @Nullable GravityModel earlier,
            Workers workers) {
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
        Arrays.setAll(a, z -> earlier == null ? 1 : earlier.a[z]);
        Arrays.setAll(b, z -> earlier == null ? 1 : earlier.b[z]);
        for (int pass = 0; pass < (earlier == null ? PASSES : FURTHER_PASSES); pass++) {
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
            decay[band] = (observed[band] + HALF_A_TRIP) / (expected[band] + HALF_A_TRIP / before);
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
            a[i] = (leaving[i] + HALF_A_TRIP) / (reach + HALF_A_TRIP);
            for (int j = 0; j < b.length; j++) {
                reaching[j] += seen[j] * a[i];
            }
        }
        Arrays.setAll(b, j -> (arriving[j] + HALF_A_TRIP) / (reaching[j] + HALF_A_TRIP));
    }

    private double priorByMoments(double[] totals) {
        double excess = 0;
        double square = 1e-9;
        for (int p = 0; p < totals.length; p++) {
            double expected = total(counts.origin(p), counts.destination(p)) * exposure.pair(p);
            double weight = Math.pow(1 + expected / SURE_COUNT, -2);
            excess += weight * (Math.pow(totals[p] - expected, 2) - totals[p]);
            square += weight * expected * expected;
        }
        return Math.max(LEAST_SHAPE, square / Math.max(excess, square / MOST_SHAPE));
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
        double reciprocity = reciprocity(observed);
        float[] totals = new float[observed.length];
        for (int p = 0; p < totals.length; p++) {
            double usual = total(counts.origin(p), counts.destination(p));
            int back = wayBack(p);
            if (back >= 0) {
                usual *= Math.exp(reciprocity * logRatio(back, observed));
            }
            totals[p] = (float) (usual * (observed[p] + prior) / (usual * exposure.pair(p) + prior));
        }
        return totals;
    }

    /** The correlation of the two directions' departures from the model, with that of one imaginary pair at a half. */
    private double reciprocity(double[] observed) {
        double products = 0.5;
        double squares = 1;
        for (int p = 0; p < observed.length; p++) {
            int back = wayBack(p);
            if (back > p) {
                double there = logRatio(p, observed);
                double home = logRatio(back, observed);
                double weight = Math.min(exposure.pair(p), exposure.pair(back));
                products += weight * there * home;
                squares += weight * (there * there + home * home) / 2;
            }
        }
        return Math.max(0, products / squares);
    }

    /** The listed pair that runs the other way; negative when there is none. */
    private int wayBack(int pair) {
        int i = counts.origin(pair);
        int j = counts.destination(pair);
        return i == j ? -1 : counts.find(j, i);
    }

    /** The log of a pair's posterior mean over its prior mean. */
    private double logRatio(int pair, double[] observed) {
        double expected = total(counts.origin(pair), counts.destination(pair)) * exposure.pair(pair);
        return Math.log((observed[pair] + prior) / (expected + prior));
    }
}
