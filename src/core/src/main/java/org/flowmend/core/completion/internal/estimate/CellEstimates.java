package org.flowmend.core.completion.internal.estimate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.flowmend.core.completion.internal.evidence.Bounds;
import org.flowmend.core.completion.internal.evidence.CensoredCounts;
import org.flowmend.core.completion.internal.evidence.Imputation;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Cause;
import org.jspecify.annotations.Nullable;

/**
 * What is added to the counts of one pair after another, on one thread. A cell's count n, with exposure p, first moves
 * the model's mean m to the mean of its gamma posterior,
 *
 * <pre>
 * rate = m (shape + n) / (shape + p m)
 * </pre>
 *
 * where the shape is learnt from held-out cells. So a large sample speaks for itself and a small one leans on the model.
 * Then the rate is added for the share of the cell that was lost, a withheld count gets its mean below the bound,
 * half-known trips are shared in proportion to the rate, and control totals scale what was added.
 */
public final class CellEstimates {
    /** A share of a slot below this is a rounding error. */
    private static final float NOTHING = 1e-6f;

    /** The weight of a cell that gets a part of a known sum only if no likelier cell can. */
    private static final float LAST_RESORT = 1e-9f;

    /** By slot, the share that was open, and the share that was open and in no whole gap. */
    public final float[] open;

    public final float[] measured;

    final Situation situation;
    final float[] counts;
    final float[] exposure;
    final float[] rates;
    final float[] shapes;

    /** What is added, by its cause. */
    final float[] gap;

    final float[] thinned;
    final float[] control;
    final float[] withheld;

    /** By the side that is known. */
    final float[][] halves;

    final Apportionment apportionment;
    final @Nullable Bounds bounds;

    private final Balancing balancing;
    private final Predictor.Reader model;
    private final float[] kept;
    private final float[] covered;
    private final float[] room;
    private final double[] factors;
    /** The slots that are estimated, and the model's means in them. */
    private final BitSet wanted = new BitSet();

    private final float[] priors;
    private float @Nullable [] means;
    private boolean bounded;
    private boolean any;
    int pair;

    public CellEstimates(Situation situation, Apportionment apportionment, Balancing balancing) {
        this.situation = situation;
        this.apportionment = apportionment;
        this.balancing = balancing;
        model = situation.model().reader();
        Imputation imputation = situation.feed().imputation();
        bounds = imputation == null ? null : imputation.bounds();
        int slots = situation.feed().slots();
        open = new float[slots];
        measured = new float[slots];
        counts = new float[slots];
        exposure = new float[slots];
        rates = new float[slots];
        shapes = new float[slots];
        gap = new float[slots];
        thinned = new float[slots];
        control = new float[slots];
        withheld = new float[slots];
        halves = new float[2][slots];
        kept = new float[slots];
        covered = new float[slots];
        room = new float[slots];
        factors = new double[slots];
        priors = new float[slots];
    }

    /** Moves to a listed pair. The model is asked only if something of the pair is to be estimated. */
    public void read(int listedPair) {
        pair = listedPair;
        means = null;
        int i = origin();
        int j = destination();
        situation.open().fill(i, j, open);
        situation.measured().fill(i, j, measured);
        Arrays.fill(kept, 1);
        situation.kept().apply(i, j, kept);
        Arrays.fill(covered, 1);
        if (situation.covered() != null) {
            situation.covered().apply(i, j, covered);
        }
        bounded = bounds != null && bounds.read(i, j);
        for (float[] part : List.of(gap, thinned, control, withheld, room, halves[0], halves[1], rates)) {
            Arrays.fill(part, 0);
        }
        situation.feed().readPublished(pair, counts, exposure);
        boolean everywhere = !situation.feed().shares().isEmpty() || bounded;
        wanted.clear();
        for (int k = 0; k < open.length; k++) {
            if (everywhere || open[k] - measured[k] > NOTHING) {
                wanted.set(k);
            }
        }
        any = !wanted.isEmpty();
        if (any) {
            float[] own = situation.cache().of(pair, wanted, this::means);
            for (int k = wanted.nextSetBit(0), n = 0; k >= 0; k = wanted.nextSetBit(k + 1)) {
                priors[k] = own[n++];
                estimate(k);
            }
        }
        for (int side = 0; side < 2; side++) {
            float[] shares = apportionment.factors(side, side == 0 ? i : j);
            for (int k = 0; k < shares.length; k++) {
                halves[side][k] = significant(shares[k] * weight(k), k);
            }
        }
        if (balancing.any()) {
            balancing.read(i, j, factors);
            for (int k = 0; k < open.length; k++) {
                gap[k] *= (float) factors[k];
                thinned[k] *= (float) factors[k];
                control[k] = significant((float) (control[k] * factors[k]), k);
                withheld[k] = (float) Balancing.bounded(withheld[k], room[k], factors[k]);
            }
        }
    }

    private void estimate(int k) {
        float mean = priors[k];
        float lost = open[k] - measured[k] > NOTHING ? open[k] - measured[k] : 0;
        if (isWithheld(k)) {
            Bounds own = Objects.requireNonNull(bounds);
            withheld[k] = own.rows[k] * table(k).mean(rowMean(k));
            room[k] = Math.min(withheld[k], own.rows[k] * own.most[k] - withheld[k]);
        }
        rates[k] = mean;
        if (exposure[k] > 0) {
            float shape = situation.intervals().shape(MissingPattern.PAIR, mean * exposure[k]);
            shapes[k] = shape + counts[k] + withheld[k];
            rates[k] *= shapes[k] / (shape + mean * exposure[k]);
        }
        gap[k] = rates[k] * lost;
        thinned[k] = rates[k] * measured[k] * (1 - kept[k]);
        if (situation.covered() != null) {
            control[k] = rates[k] * measured[k] * kept[k] * Math.max(LAST_RESORT, 1 - covered[k]);
        }
    }

    /** A half-known trip was recorded, so it belongs to a cell that was being measured. */
    private float weight(int k) {
        return Math.max(rates[k], LAST_RESORT)
                * Math.max(measured[k] * kept[k] * covered[k], LAST_RESORT * Math.max(open[k], LAST_RESORT));
    }

    private float significant(float trips, int k) {
        return trips > NOTHING * rates[k] ? trips : 0;
    }

    boolean isWithheld(int k) {
        return bounded && Objects.requireNonNull(bounds).rows[k] > 0 && measured[k] > 0;
    }

    CensoredCounts.Table table(int k) {
        return Objects.requireNonNull(situation.feed().imputation())
                .counts()
                .upTo(Objects.requireNonNull(bounds).most[k]);
    }

    /** The model's mean for each of a cell's rows. */
    float rowMean(int k) {
        return priors[k] * exposure[k] / Objects.requireNonNull(bounds).parts[k];
    }

    public int origin() {
        return situation.feed().counts().origin(pair);
    }

    public int destination() {
        return situation.feed().counts().destination(pair);
    }

    /** The model's mean for the whole of each slot. */
    public float[] means() {
        if (means == null) {
            means = model.read(pair)[0];
        }
        return means;
    }

    /** How much was lost around a cell. */
    public MissingPattern pattern(int k) {
        return situation.neverMeasured().test(pair)
                ? MissingPattern.ALL_TIME
                : MissingPattern.of(situation.feed().data(), pair, k);
    }

    /** Whether a cell's flow is more than a measurement, even if nothing is added to it. */
    public boolean isEstimate(int k) {
        return any && (open[k] - measured[k] > NOTHING || added(k) > 0 || isWithheld(k));
    }

    public float added(int k) {
        return gap[k] + thinned[k] + control[k] + withheld[k] + halves[0][k] + halves[1][k];
    }

    /** What is added for gaps, whole or thinned. */
    public float lost(int k) {
        return gap[k] + thinned[k];
    }

    /** What is added of the trips with a known origin (side 0) or a known destination (side 1). */
    public float halfKnown(int side, int k) {
        return halves[side][k];
    }

    /** Whether the input gives no count for a cell, but a bound. */
    public boolean isBounded(int k) {
        return isWithheld(k) && Objects.requireNonNull(bounds).rows[k] == bounds.parts[k];
    }

    /** The cause that added most. */
    public Cause cause(int k) {
        if (measured[k] == 0 && open[k] > 0) {
            return pattern(k) == MissingPattern.ALL_TIME ? Cause.UNMEASURED : Cause.GAP;
        }
        float half = halves[0][k] + halves[1][k];
        float most = Math.max(Math.max(Math.max(gap[k], thinned[k]), Math.max(control[k], half)), withheld[k]);
        if (isWithheld(k) && withheld[k] == most) {
            return Cause.SUPPRESSED;
        }
        return gap[k] == most
                ? Cause.GAP
                : thinned[k] == most ? Cause.THINNED : half == most ? Cause.HALF_KNOWN : Cause.CONTROL_TOTAL;
    }

    /** By slot: the weight for half-known trips, what is added for gaps, and the share that was measured. */
    float[][] forApportionment() {
        float[] weights = new float[open.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = weight(k);
        }
        return new float[][] {weights, gap.clone(), measured.clone()};
    }

    /**
     * Sums by segment.
     *
     * @param fixed what control totals cannot change
     * @param flexible what they scale freely; then, if any count is withheld, those counts and their room
     */
    record Parts(double[] fixed, float[][] flexible) {}

    /** For the segments {@code from} to {@code to - 1}, whose first slots are {@code edges}. */
    Parts forBalancing(int[] edges, int from, int to) {
        Parts parts = new Parts(new double[to - from], new float[bounded ? 3 : 1][to - from]);
        FlowCounts listed = situation.feed().counts();
        float[] all = new float[open.length];
        for (int e = listed.first(pair); e < listed.first(pair + 1); e++) {
            all[listed.slot(e)] =
                    measured[listed.slot(e)] > 0 || open[listed.slot(e)] == 0 ? (float) listed.value(e) : 0;
        }
        for (int s = from; s < to; s++) {
            for (int k = edges[s]; k < edges[s + 1]; k++) {
                parts.fixed[s - from] += (double) all[k] + halves[0][k] + halves[1][k];
                parts.flexible[0][s - from] += gap[k] + thinned[k] + control[k];
                if (bounded) {
                    parts.flexible[1][s - from] += withheld[k];
                    parts.flexible[2][s - from] += room[k];
                }
            }
        }
        return parts;
    }
}
