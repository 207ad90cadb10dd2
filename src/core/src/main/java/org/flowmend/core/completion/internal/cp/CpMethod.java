package org.flowmend.core.completion.internal.cp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.validation.Fitted;
import org.flowmend.core.completion.internal.validation.Fold;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.core.urban.UrbanSimilarity;
import org.jspecify.annotations.Nullable;

/** The paper's method and plain CP. What the plan leaves open is found by hill climbing on the first fold. */
public final class CpMethod {
    static final double STEP_ACCURACY = 1e-3;
    private static final int MOST_RANK = 32;

    /** Which penalties there are beside the ridge. */
    public enum Variant {
        PLAIN,
        URBAN,
        URBAN_AS_PRINTED
    }

    /** What to fit. A null is tuned. */
    public record Plan(
            Variant variant,
            @Nullable Integer rank,
            @Nullable Double lambda,
            @Nullable Double beta,
            int period,
            long seed) {}

    private final Plan plan;
    private final Penalty urban;
    private final Penalty period;
    private final Workers workers;
    /** Counts come divided by their unit, and lambda is given and reported for the counts as they were. */
    private final double ridgeUnit;

    public CpMethod(Plan plan, List<UrbanFeatures> features, int zones, double unit, Workers workers) {
        this.ridgeUnit = Math.pow(unit, 4 / 3.0);
        this.plan = plan;
        this.workers = workers;
        UrbanSimilarity similarity = new UrbanSimilarity(
                features.isEmpty() ? Collections.nCopies(zones, UrbanFeatures.of(new long[0], 0)) : features);
        boolean printed = plan.variant() == Variant.URBAN_AS_PRINTED;
        urban = printed ? Penalty.urbanPrinted(similarity) : Penalty.urbanDifference(similarity, zones);
        period = Penalty.period(plan.period(), printed);
    }

    public Fitted fit(Feed feed, List<Fold> folds, Progress progress) {
        Observations data = feed.scaledUp();
        CpTensor tensor = new CpTensor(data);
        // The ridge at which a component as strong as Poisson noise would vanish is about ten times this.
        double lambda = 0.1
                * Math.pow(
                        Math.sqrt(tensor.meanCount) * (Math.sqrt(data.slots()) + 2 * Math.sqrt(data.zones())), 4 / 3.0);
        CpAls.Weights start = new CpAls.Weights(
                Objects.requireNonNullElse(plan.rank(), 8),
                Objects.requireNonNullElse(
                        plan.lambda(), new BigDecimal(lambda * ridgeUnit, new MathContext(1)).doubleValue()),
                plan.variant() == Variant.PLAIN ? 0 : Objects.requireNonNullElse(plan.beta(), 0.01));
        boolean tuning = !moves().isEmpty() && !folds.isEmpty();
        CpAls.Weights chosen = tuning ? tune(start, folds.get(0), progress) : start;
        List<HeldOutCell> heldOut = new ArrayList<>();
        for (int f = tuning ? 1 : 0; f < Math.min(3, folds.size()); f++) {
            progress.report("Checking on hidden cells", 0.6 + 0.1 * f);
            Fold fold = folds.get(f);
            List<HeldOutCell> samples =
                    fold.ask(model(new CpTensor(fold.training.scaledUp()), chosen, 60, 1e-4, data), workers);
            samples.stream().filter(sample -> !tuning || !isForTuning(sample)).forEach(heldOut::add);
        }
        progress.report("Fitting", 0.9);
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("rank", chosen.rank());
        settings.put("lambda", chosen.lambda());
        if (plan.variant() != Variant.PLAIN) {
            settings.put("beta", chosen.beta());
        }
        return new Fitted(model(tensor, chosen, 60, 1e-4, data), heldOut, settings);
    }

    /** Half the cells choose the weights, and the error is reported on the others. */
    private static boolean isForTuning(HeldOutCell sample) {
        return (sample.pair() + sample.slot()) % 2 == 0;
    }

    /** Pairs of opposite steps. */
    private List<List<UnaryOperator<CpAls.Weights>>> moves() {
        List<List<UnaryOperator<CpAls.Weights>>> moves = new ArrayList<>();
        if (plan.beta() == null && plan.variant() != Variant.PLAIN) {
            moves.add(List.of(
                    w -> new CpAls.Weights(w.rank(), w.lambda(), w.beta() / 10),
                    w -> new CpAls.Weights(w.rank(), w.lambda(), w.beta() * 10)));
        }
        if (plan.lambda() == null) {
            moves.add(List.of(
                    w -> new CpAls.Weights(w.rank(), w.lambda() * 4, w.beta()),
                    w -> new CpAls.Weights(w.rank(), w.lambda() / 4, w.beta())));
        }
        if (plan.rank() == null) {
            moves.add(List.of(
                    w -> new CpAls.Weights(Math.min(MOST_RANK, w.rank() * 2), w.lambda(), w.beta()),
                    w -> new CpAls.Weights(Math.max(1, w.rank() / 2), w.lambda(), w.beta())));
        }
        return moves;
    }

    private CpAls.Weights tune(CpAls.Weights start, Fold fold, Progress progress) {
        CpTensor tensor = new CpTensor(fold.training.scaledUp());
        Map<CpAls.Weights, Double> errors = new HashMap<>();
        ToDoubleFunction<CpAls.Weights> error = weights -> errors.computeIfAbsent(weights, w -> {
            progress.report("Tuning", 0.6 * (1 - Math.pow(0.85, errors.size())));
            return HeldOutCell.relativeError(
                    fold.ask(model(tensor, w, 20, 1e-3, fold.training.data()), workers).stream()
                            .filter(CpMethod::isForTuning)
                            .toList());
        });
        CpAls.Weights best = start;
        for (List<UnaryOperator<CpAls.Weights>> opposites : moves()) {
            for (UnaryOperator<CpAls.Weights> move : opposites) {
                for (int step = 0;
                        step < 4 && error.applyAsDouble(move.apply(best)) < 0.998 * error.applyAsDouble(best);
                        step++) {
                    best = move.apply(best);
                }
            }
        }
        return best;
    }

    private Predictor model(CpTensor tensor, CpAls.Weights weights, int sweeps, double tolerance, Observations data) {
        CpAls.Weights scaled = new CpAls.Weights(weights.rank(), weights.lambda() / ridgeUnit, weights.beta());
        return new CpAls(tensor, scaled, urban, period, plan.seed(), STEP_ACCURACY, workers)
                .run(sweeps, tolerance)
                .predictor(data.counts());
    }
}
