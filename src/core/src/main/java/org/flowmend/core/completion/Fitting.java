package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.flowmend.core.completion.internal.auto.AutoMethod;
import org.flowmend.core.completion.internal.cp.CpMethod;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.evidence.HalfKnown;
import org.flowmend.core.completion.internal.evidence.Imputation;
import org.flowmend.core.completion.internal.evidence.Margin;
import org.flowmend.core.completion.internal.evidence.SampledShares;
import org.flowmend.core.completion.internal.gravity.PairExposure;
import org.flowmend.core.completion.internal.gravity.UnseenPairs;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.completion.internal.validation.Fitted;
import org.flowmend.core.completion.internal.validation.Fold;
import org.flowmend.core.completion.internal.validation.Folds;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.HistoricalAverage;
import org.flowmend.core.completion.internal.validation.PairSample;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.completion.internal.validation.Stratum;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.effects.Placebos;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** Brings the evidence into the form that models read, and fits and checks the planned method on it. */
final class Fitting {
    /** The count that stands for one trip; all else here is in trips. */
    final double unit;

    final Feed feed;

    /** What the model learns from. */
    private final Feed taught;

    final List<Margin> margins;

    /** The share of the trips that the feed sees by the control totals. */
    final @Nullable Shares covered;

    private final Coverage coverage;
    private final ZoneSpace space;
    private final Plan plan;
    private final Workers workers;
    private final Drivers drivers;
    private final AutoMethod auto;
    private final PairSample pairs;
    private final Folds folds;

    /** A fitted method, and the historical average's estimates of the same held-out cells. */
    record Checked(Fitted fitted, List<HeldOutCell> average) {}

    Fitting(Coverage coverage, ZoneSpace space, Plan plan, Workers workers) {
        this.coverage = coverage;
        this.space = space;
        this.plan = plan;
        this.workers = workers;
        Evidence evidence = coverage.evidence;
        refuseImpossible(evidence);

        unit = coverage.mayBeScaled() ? coverage.observations().unit() : 1;
        margins = Margin.of(evidence.totals(), coverage.axis, unit);
        Feed given = coverage.feed(unit);
        List<Span> aside = Coverage.joined(coverage.aside(), coverage.changes());
        drivers = coverage.drivers(given.settingAside(aside));
        auto = new AutoMethod(plan.rank(), plan.period(), plan.seed(), space, drivers, workers);
        boolean hidesTrips = evidence.suppressed().absentBelow() > 0 || !margins.isEmpty() || HalfKnown.any(evidence);
        Feed listed = UnseenPairs.listed(given, hidesTrips, space, workers);
        Feed imputed = imputed(listed);
        covered = margins.isEmpty() ? null : SampledShares.shares(imputed, auto.level(imputed), coverage.open, margins);
        feed = covered == null ? imputed : imputed(listed.sharing(covered));
        Feed sound = feed.settingAside(aside);
        taught = sound.data().hasCounts() ? sound : feed;
        pairs = PairSample.of(taught, plan.seed());
        boolean plain =
                coverage.closures().isEmpty() && coverage.gaps().stream().noneMatch(Gap::thinned);
        Mask shapes = plain
                ? feed.data().mask()
                : coverage.mask(
                        coverage.gaps().stream().map(gap -> gap.keeping(0)).toList());
        folds = new Folds(taught, shapes, pairs, plan.seed(), workers);
    }

    private void refuseImpossible(Evidence evidence) {
        if (!coverage.observations().hasCounts()) {
            throw new InputException("No movement was counted outside the gaps, so there is nothing to learn from.");
        }
        if (evidence.suppressed().any() && !plan.method().fitsBounds()) {
            throw new InputException(
                    "The CP methods cannot fit counts that are only bounds. Use the method auto or average.");
        }
    }

    private Feed imputed(Feed published) {
        Evidence.Suppressed suppressed = coverage.evidence.suppressed();
        return suppressed.any() ? published.imputing(Imputation.fitted(published, suppressed, auto::level)) : published;
    }

    /** Fits the planned method, and checks it on cells hidden like the real gaps. */
    Checked fit(Progress progress) {
        List<Fold> likeGaps = coverage.future < feed.slots() ? folds.likeForecast(coverage.future) : folds.likeGaps();
        Calendar calendar = Calendar.learnt(taught, new Drivers(taught.axis()), 1);
        List<HeldOutCell> average = Fold.askAll(likeGaps, own -> new HistoricalAverage(own, calendar), workers);
        Fitted fitted =
                switch (plan.method()) {
                    case AUTO -> auto.fit(taught, likeGaps, progress);
                    case AVERAGE -> new Fitted(new HistoricalAverage(taught, calendar), average, Map.of());
                    case CP -> cp(CpMethod.Variant.PLAIN).fit(taught, likeGaps, progress);
                    case URBAN_CP -> cp(CpMethod.Variant.URBAN).fit(taught, likeGaps, progress);
                    case URBAN_CP_PRINTED ->
                        cp(CpMethod.Variant.URBAN_AS_PRINTED).fit(taught, likeGaps, progress);
                };
        return new Checked(fitted, average);
    }

    Checked unchecked() {
        return new Checked(
                new Fitted(Predictor.of(auto.effectsOfWhole(taught).level(), feed.slots()), List.of(), Map.of()),
                List.of());
    }

    /** An estimate within a declared change is as far from the usual as the counts around it. */
    Predictor withChanges(Predictor usual, List<Impact> impacts) {
        List<Span> events = new ArrayList<>();
        for (int c = 0; c < impacts.size(); c++) {
            Impact impact = impacts.get(c);
            double[] sums = Stream.of(impact.observedBySlot(), impact.expectedBySlot())
                    .mapToDouble(series -> Vectors.sum(
                            Arrays.copyOfRange(series, impact.from(), Math.max(impact.from(), impact.to()))))
                    .toArray();
            for (Span span :
                    Impacts.spans(coverage.evidence.circumstances().changes().get(c))) {
                events.add(new Span(
                        span.zone(),
                        span.origin(),
                        span.destination(),
                        span.start(),
                        span.end(),
                        (sums[0] + 1) / (sums[1] + 1),
                        c + 1));
            }
        }
        Shares ratios = Shares.of(events, feed.zones(), feed.axis());
        return events.isEmpty()
                ? usual
                : () -> {
                    Predictor.Reader reader = usual.reader();
                    return pair -> {
                        float[][] rows = reader.read(pair);
                        ratios.apply(feed.counts().origin(pair), feed.counts().destination(pair), rows[0]);
                        return rows;
                    };
                };
    }

    Influences influences() {
        return Influences.of(auto.effectsOfWhole(taught).calendar, drivers, feed.slots());
    }

    Variation variation() {
        return Variation.of(taught);
    }

    Placebos placebos() {
        return new Placebos(auto.effectsOfWhole(taught));
    }

    private CpMethod cp(CpMethod.Variant variant) {
        return new CpMethod(
                new CpMethod.Plan(variant, plan.rank(), plan.lambda(), plan.beta(), plan.period(), plan.seed()),
                space.features(),
                feed.zones(),
                unit,
                workers);
    }

    /** Fits the model for zones that were never measured, and checks it on measured zones hidden for all time. */
    Checked fitZones(PairExposure exposure) {
        Function<Feed, Predictor> model = own -> Predictor.of(auto.level(own), own.slots());
        List<Fold> ofZones = folds.ofWholeZones(z -> exposure.origin(z) && exposure.destination(z));
        Calendar calendar = Calendar.learnt(taught, new Drivers(taught.axis()), 1);
        return new Checked(
                new Fitted(model.apply(taught), Fold.askAll(ofZones, model, workers), Map.of()),
                Fold.askAll(ofZones, own -> new HistoricalAverage(own, calendar), workers));
    }

    /** How the real gaps' estimates are spread over the bands of size. */
    double[] gapSizes(Predictor model, IntPredicate neverMeasured) {
        double[] sizes = new double[Stratum.BANDS];
        Predictor.Reader reader = model.reader();
        float[] open = new float[feed.slots()];
        float[] measured = new float[feed.slots()];
        for (int i = 0; i < pairs.pairs().length; i++) {
            int p = pairs.pairs()[i];
            coverage.open.fill(feed.counts().origin(p), feed.counts().destination(p), open);
            coverage.measured.fill(feed.counts().origin(p), feed.counts().destination(p), measured);
            if (Vectors.sum(measured) < Vectors.sum(open) && !neverMeasured.test(p)) {
                workers.checkpoint();
                float[] estimate = reader.read(p)[0];
                for (int k = 0; k < measured.length; k++) {
                    if (measured[k] < open[k]) {
                        sizes[Stratum.band(estimate[k])] +=
                                pairs.weights()[i] * HeldOut.size(estimate[k] * (open[k] - measured[k]));
                    }
                }
            }
        }
        return sizes;
    }
}
