package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.auto.AutoMethod;
import org.flowmend.core.completion.internal.auto.MainEffects;
import org.flowmend.core.completion.internal.cp.CpMethod;
import org.flowmend.core.completion.internal.gravity.UnseenPairs;
import org.flowmend.core.completion.internal.interval.IntervalCalibration;
import org.flowmend.core.completion.internal.interval.NegativeBinomial;
import org.flowmend.core.completion.internal.validation.Exposure;
import org.flowmend.core.completion.internal.validation.Fitted;
import org.flowmend.core.completion.internal.validation.Fold;
import org.flowmend.core.completion.internal.validation.Folds;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.HistoricalAverage;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.completion.internal.validation.PairSample;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.completion.internal.validation.Stratum;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** A fitted model that gives an estimate and an interval for every cell of the listed pairs, and knows its own error. */
public final class Completion {
    private static final int BYTES_A_ZONE_AND_SLOT = 120;

    private final Observations data;
    private final double unit;
    private final Exposure exposure;
    private final Fitted fitted;
    private final Predictor forUnmeasured;
    private final IntervalCalibration spread;
    private final @Nullable HeldOut heldOut;
    private final @Nullable HeldOut heldOutZones;

    /**
     * Tunes, fits and checks.
     *
     * @param progress hears fractions of this work alone
     * @throws InputException when nothing was measured, or the job cannot fit in memory
     */
    public Completion(Observations given, Geography geography, Plan plan, Workers workers, Progress progress) {
        refuseImpossible(given);
        progress.report("Choosing cells to check on", 0);

        unit = given.unit();
        data = UnseenPairs.listed(given.dividedBy(unit), geography.space, workers);
        exposure = Exposure.flat(data);
        PairSample pairs = PairSample.of(data, plan.seed());
        Folds folds = new Folds(data, pairs, plan.seed(), workers);
        List<Fold> likeGaps = folds.likeGaps();
        List<HeldOutCell> average = HistoricalAverage.heldOut(likeGaps, workers);
        fitted = switch (plan.method()) {
            case AUTO ->
                new AutoMethod(plan.rank(), plan.period(), plan.seed(), geography.space, workers)
                        .fit(data, likeGaps, progress);
            case AVERAGE -> new Fitted(new HistoricalAverage(data), average, Map.of());
            case CP, URBAN_CP, URBAN_CP_PRINTED ->
                new CpMethod(cpPlan(plan), geography.space.features(), data.zones(), unit, workers)
                        .fit(data, likeGaps, progress);
        };
        List<HeldOutCell> samples = new ArrayList<>(fitted.heldOut());
        if (IntStream.range(0, data.zones()).anyMatch(z -> neverMeasured(z, z))) {
            progress.report("Modelling the zones never measured", 0.95);
            Function<Observations, Predictor> level =
                    own -> new MainEffects(own, geography.space, plan.period(), workers);
            List<Fold> ofZones = folds.ofWholeZones(exposure);
            List<HeldOutCell> zones = workers
                    .map(ofZones.size(), f -> ofZones.get(f).ask(level.apply(ofZones.get(f).training), workers))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            forUnmeasured = level.apply(data);
            heldOutZones = HeldOut.of(zones, HistoricalAverage.heldOut(ofZones, workers), new double[Stratum.BANDS])
                    .orElse(null);
            samples.addAll(zones);
        } else {
            forUnmeasured = fitted.model();
            heldOutZones = null;
        }
        spread = new IntervalCalibration(samples);
        heldOut =
                HeldOut.of(fitted.heldOut(), average, gapSizes(pairs, workers)).orElse(null);
    }

    private static CpMethod.Plan cpPlan(Plan plan) {
        CpMethod.Variant variant =
                switch (plan.method()) {
                    case URBAN_CP -> CpMethod.Variant.URBAN;
                    case URBAN_CP_PRINTED -> CpMethod.Variant.URBAN_AS_PRINTED;
                    default -> CpMethod.Variant.PLAIN;
                };
        return new CpMethod.Plan(variant, plan.rank(), plan.lambda(), plan.beta(), plan.period(), plan.seed());
    }

    private static void refuseImpossible(Observations data) {
        if (!data.hasCounts()) {
            throw new InputException("No movement was counted outside the gaps, so there is nothing to learn from.");
        }
        long needed = (long) BYTES_A_ZONE_AND_SLOT * data.zones() * data.slots() + (long) data.zones() * data.zones();
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Completing %,d zones over %,d slots needs about %,d MB and Java has %,d MB. Choose larger cells,"
                            + " longer slots or a shorter period, or give Java more memory.",
                    data.zones(),
                    data.slots(),
                    needed >> 20,
                    Runtime.getRuntime().maxMemory() >> 20));
        }
    }

    /** How the real gaps' estimates are spread over the bands of size. */
    private double[] gapSizes(PairSample pairs, Workers workers) {
        double[] sizes = new double[Stratum.BANDS];
        Predictor.Reader reader = fitted.model().reader();
        float[] measured = new float[data.slots()];
        for (int i = 0; i < pairs.pairs().length; i++) {
            int p = pairs.pairs()[i];
            data.measured(p, measured);
            if (Vectors.sum(measured) < measured.length
                    && !neverMeasured(data.counts().origin(p), data.counts().destination(p))) {
                workers.checkpoint();
                float[] estimate = reader.read(p)[0];
                for (int k = 0; k < measured.length; k++) {
                    if (measured[k] < 1) {
                        sizes[Stratum.band(estimate[k])] +=
                                pairs.weights()[i] * HeldOut.size(estimate[k] * (1 - measured[k]));
                    }
                }
            }
        }
        return sizes;
    }

    /** The pairs that have an estimate: those with a count, and those likely to have had one in a gap. */
    public FlowCounts pairs() {
        return data.counts();
    }

    /** Whether no flow from this origin, or none to this destination, was ever measured. */
    public boolean neverMeasured(int origin, int destination) {
        return !exposure.origin(origin) || !exposure.destination(destination);
    }

    /** The count that stands for one trip: 1 unless the table was scaled. */
    public double unit() {
        return unit;
    }

    /** The method's settings, given or chosen, by name. */
    public Map<String, Object> settings() {
        return fitted.settings();
    }

    /** The error in gaps like the real ones; nothing when there is too little data to tell. */
    public Optional<HeldOut> heldOut() {
        return Optional.ofNullable(heldOut);
    }

    /** The error for measured zones that were hidden for all time; nothing when every zone was measured. */
    public Optional<HeldOut> heldOutZones() {
        return Optional.ofNullable(heldOutZones);
    }

    public Reader reader() {
        return new Reader();
    }

    /** Reads one pair after another, on one thread. */
    public final class Reader {
        private final Predictor.Reader usual = fitted.model().reader();
        private final Predictor.Reader unmeasured = forUnmeasured.reader();
        private float[] estimates = new float[0];
        private int pair;
        private boolean modelled;

        private Reader() {}

        /** Moves to one of {@link #pairs}. */
        public void read(int listedPair) {
            pair = listedPair;
            modelled = neverMeasured(data.counts().origin(pair), data.counts().destination(pair));
            estimates = (modelled ? unmeasured : usual).read(pair)[0];
        }

        /** The expected count in the whole of a slot. */
        public double estimate(int slot) {
            return estimates[slot] * unit;
        }

        /** The 5% point of the count in a share of a slot; never above the estimate. */
        public double low(int slot, double share) {
            double mean = estimates[slot] * share;
            return Math.min(mean, spread(slot).low(mean)) * unit;
        }

        /** The 95% point; never below the estimate. */
        public double high(int slot, double share) {
            double mean = estimates[slot] * share;
            return Math.max(mean, spread(slot).high(mean)) * unit;
        }

        private NegativeBinomial spread(int slot) {
            return spread.of(modelled ? MissingPattern.ALL_TIME : MissingPattern.of(data, pair, slot), estimates[slot]);
        }
    }
}
