package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.estimate.Apportionment;
import org.flowmend.core.completion.internal.estimate.Balancing;
import org.flowmend.core.completion.internal.estimate.CellErrors;
import org.flowmend.core.completion.internal.estimate.CellEstimates;
import org.flowmend.core.completion.internal.estimate.GapFills;
import org.flowmend.core.completion.internal.estimate.MeanCache;
import org.flowmend.core.completion.internal.estimate.Situation;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.evidence.HalfKnown;
import org.flowmend.core.completion.internal.evidence.Margin;
import org.flowmend.core.completion.internal.gravity.PairExposure;
import org.flowmend.core.completion.internal.interval.IntervalCalibration;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.completion.internal.validation.Stratum;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Placebos;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** A fitted model that gives an estimate and an interval for every cell of the listed pairs, and knows its own error. */
public final class Completion {
    private final Coverage coverage;
    private final double unit;
    private final PairExposure exposure;
    private final Map<String, Object> settings;
    private final Situation situation;
    private final Apportionment halves;
    private final Balancing balancing;
    private final List<Margin> margins;
    private final GapFills fills;
    private final Shares guessed;
    private final Shares suspected;
    private final int threads;
    private final LostDays lostDays;
    private final Influences influences;
    private final Variation variation;
    private final List<Impact> impacts;
    private final @Nullable HeldOut heldOut;
    private final @Nullable HeldOut heldOutZones;

    /** For counts of which nothing is known but their mask. */
    public Completion(Observations given, Geography geography, Plan plan, Workers workers, Progress progress) {
        this(Coverage.of(given), geography, plan, workers, progress);
    }

    /**
     * Tunes, fits and checks.
     *
     * @param progress hears fractions of this work alone
     * @throws InputException when nothing was measured, or the job cannot fit in memory
     */
    public Completion(Coverage given, Geography geography, Plan plan, Workers all, Progress progress) {
        this(given, geography, plan, all, progress, false);
    }

    /** The same, but where nothing is to be estimated the main effects alone are fitted, and nothing is {@link #heldOut}. */
    public static Completion asNeeded(Coverage given, Geography geography, Plan plan, Workers all, Progress progress) {
        return new Completion(given, geography, plan, all, progress, given.isWhole());
    }

    private Completion(Coverage given, Geography geography, Plan plan, Workers all, Progress progress, boolean whole) {
        coverage = given.estimated(all);
        threads = Math.min(all.threads(), Memory.require(coverage));
        Workers workers = all.limitedTo(threads);
        progress.report("Choosing cells to check on", 0);
        Fitting fitting = new Fitting(coverage, geography.space, plan, workers);
        Feed feed = fitting.feed;
        unit = fitting.unit;
        margins = fitting.margins;
        exposure = PairExposure.flat(feed);
        IntPredicate never =
                pair -> neverMeasured(feed.counts().origin(pair), feed.counts().destination(pair));

        Fitting.Checked usual = whole ? fitting.unchecked() : fitting.fit(progress);
        settings = usual.fitted().settings();
        Predictor model = usual.fitted().model();
        heldOut = HeldOut.of(usual.fitted().heldOut(), usual.average(), fitting.gapSizes(model, never))
                .orElse(null);
        Placebos placebos = fitting.placebos();
        List<Placebos.Trial> days = placebos.lostDays();
        List<Placebos.Trial> zoneDays = placebos.lostZones(1, 0, 1, 1, feed.slots(), plan.seed());
        lostDays = new LostDays(
                Math.expm1(Placebos.within(days, 0.5)),
                Math.expm1(Placebos.within(days, 0.9)),
                Math.expm1(Placebos.within(zoneDays, 0.5)),
                Math.expm1(Placebos.within(zoneDays, 0.9)));
        influences = fitting.influences();
        variation = fitting.variation();
        List<Circumstances.Change> changes = coverage.evidence.circumstances().changes();
        Impacts judge = new Impacts(feed, model, placebos, geography.space, unit, plan.seed());
        impacts = workers.map(changes.size(), c -> judge.of(changes.get(c)));
        model = fitting.withChanges(model, impacts);
        List<HeldOutCell> cells = new ArrayList<>(usual.fitted().heldOut());
        if (IntStream.range(0, feed.zones()).anyMatch(z -> neverMeasured(z, z))) {
            progress.report("Modelling the zones never measured", 0.95);
            Fitting.Checked zones = fitting.fitZones(exposure);
            heldOutZones = HeldOut.of(zones.fitted().heldOut(), zones.average(), new double[Stratum.BANDS])
                    .orElse(null);
            cells.addAll(zones.fitted().heldOut());
            model = Predictor.either(never, zones.fitted().model(), model);
        } else {
            heldOutZones = null;
        }

        situation = new Situation(
                feed,
                coverage.open,
                coverage.measured,
                Shares.of(coverage.spans(Gap::thinned), feed.zones(), feed.axis()),
                fitting.covered,
                model,
                new MeanCache(feed.pairs(), Memory.forMeans()),
                never,
                new IntervalCalibration(cells, feed.counts(), feed.axis(), drift(placebos)));
        halves = HalfKnown.any(coverage.evidence)
                ? new Apportionment(
                        situation, new HalfKnown(feed.counts(), coverage.evidence, unit, feed.axis()), workers)
                : Apportionment.NONE;
        balancing = margins.isEmpty() ? Balancing.NONE : new Balancing(situation, halves, margins, workers);
        fills = new GapFills(coverage.spans(gap -> true), feed.zones(), feed.axis());
        suspected = marked(coverage.spans(gap -> gap.thinned() && gap.detected()));
        guessed = marked(coverage.spans(gap -> gap.thinned() && !Double.isNaN(gap.expected())));
    }

    /** Earlier forecasts' squared misses, as a line that rises with the days ahead, less its mean. */
    private double[] drift(Placebos placebos) {
        double[] drift = new double[coverage.axis.size()];
        int[] day = Calendar.days(coverage.axis).classOf();
        int first = coverage.future < drift.length ? day[coverage.future] : Integer.MAX_VALUE;
        int length = day[drift.length - 1] + 1 - first;
        if (length > 1) {
            List<List<Placebos.Trial>> byLead = placebos.forecasts(length, first);
            double middle = (length - 1) / 2.0;
            double[] squares = byLead.stream()
                    .mapToDouble(trials -> trials.isEmpty() ? 0 : Math.pow(Placebos.within(trials, 0.9) / 1.645, 2))
                    .toArray();
            double slope = IntStream.range(0, length)
                            .mapToDouble(lead -> (lead - middle) * squares[lead])
                            .sum()
                    / IntStream.range(0, length)
                            .mapToDouble(lead -> (lead - middle) * (lead - middle))
                            .sum();
            // Few trials may show no rise by chance, but the last day is never as sure as the first: it has a fifth
            // more.
            double least = Arrays.stream(squares).sum() / length / 5 / (length - 1);
            IntStream.range(coverage.future, drift.length)
                    .forEach(k -> drift[k] = Math.max(least, slope) * (day[k] - first - middle));
        }
        return drift;
    }

    /** 0 in some spans, and 1 elsewhere. */
    private Shares marked(List<Span> spans) {
        return Shares.of(spans.stream().map(span -> span.sharing(0)).toList(), coverage.counts.zones(), coverage.axis);
    }

    /** The pairs that have an estimate: those with a count, and those likely to have had one that was lost. */
    public FlowCounts pairs() {
        return situation.feed().counts();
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
        return settings;
    }

    /** How many threads there was memory for, of those that were offered. */
    public int threads() {
        return threads;
    }

    /** The error in gaps like the real ones; nothing when there is too little data to tell. */
    public Optional<HeldOut> heldOut() {
        return Optional.ofNullable(heldOut);
    }

    public Influences influences() {
        return influences;
    }

    /** In trips: see {@link #unit}. */
    public Variation variation() {
        return variation;
    }

    /** One for each declared change. */
    public List<Impact> impacts() {
        return impacts;
    }

    public LostDays lostDays() {
        return lostDays;
    }

    /** The error for measured zones that were hidden for all time; nothing when every zone was measured. */
    public Optional<HeldOut> heldOutZones() {
        return Optional.ofNullable(heldOutZones);
    }

    /**
     * The control totals that the result does not meet, because they contradict each other or the counts. Each has one
     * of its two numbers, which is the result less the total.
     */
    public List<Evidence.ControlTotal> missedTotals() {
        double[] misses = balancing.misses();
        return IntStream.range(0, misses.length)
                .filter(m -> misses[m] != 0)
                .mapToObj(m -> {
                    Margin margin = margins.get(m);
                    return new Evidence.ControlTotal(
                            margin.zone(),
                            coverage.axis.start(margin.from()),
                            coverage.axis.start(margin.to()),
                            margin.leaving() ? unit * misses[m] : Double.NaN,
                            margin.leaving() ? Double.NaN : unit * misses[m]);
                })
                .toList();
    }

    public Reader reader() {
        return new Reader();
    }

    /** Reads one pair after another, on one thread. A cell's flow is its trusted count plus what is {@link #added}. */
    public final class Reader {
        private final CellEstimates cells = new CellEstimates(situation, halves, balancing);
        private final CellErrors errors = new CellErrors(cells, guessed);
        private final float[] unsuspected = new float[cells.open.length];

        private Reader() {}

        /** Moves to one of {@link #pairs}. */
        public void read(int listedPair) {
            cells.read(listedPair);
            Arrays.fill(unsuspected, 1);
            suspected.apply(cells.origin(), cells.destination(), unsuspected);
        }

        /** The model's mean count in the whole of a slot, whatever was counted in it. */
        public double estimate(int slot) {
            return cells.means()[slot] * unit;
        }

        /** The 5% point of the count in a share of a slot; never above the estimate. */
        public double low(int slot, double share) {
            return Math.min(estimate(slot) * share, point(slot, share, false));
        }

        /** The 95% point; never below the estimate. */
        public double high(int slot, double share) {
            return Math.max(estimate(slot) * share, point(slot, share, true));
        }

        private double point(int slot, double share, boolean upper) {
            float mean = cells.means()[slot];
            return unit
                    * situation.intervals().of(cells.pattern(slot), mean, slot).point(mean * share, upper);
        }

        /** Why a cell's flow is an estimate; {@link Cause#NONE} where it is a measurement. */
        public Cause cause(int slot) {
            return !cells.isEstimate(slot) ? Cause.NONE : slot >= coverage.future ? Cause.FORECAST : cells.cause(slot);
        }

        /** Whether no part of a cell was measured, so that no count in it is trusted. */
        public boolean isLost(int slot) {
            return cells.measured[slot] == 0 && cells.open[slot] > 0;
        }

        /** Whether the input gives a bound for a cell, and no count. */
        public boolean isWithheld(int slot) {
            return cells.isBounded(slot);
        }

        /** Whether a cell lies in a thinned span that nobody declared. */
        public boolean isSuspected(int slot) {
            return unsuspected[slot] < 1;
        }

        /** The trips that a cell is estimated to have beyond its trusted count. */
        public double added(int slot) {
            return cells.added(slot) * unit;
        }

        /** The lower end of the 90% interval of what is added. */
        public double addedLow(int slot) {
            return errors.low(slot) * unit;
        }

        public double addedHigh(int slot) {
            return errors.high(slot) * unit;
        }

        /** The standard deviation of the error that is the cell's own: see {@link SumInterval}. */
        public double ownSd(int slot) {
            return errors.ownSd(slot) * unit;
        }

        /** That of the error that it shares with the cells around it. */
        public double sharedSd(int slot) {
            return errors.sharedSd(slot) * unit;
        }

        /** The part of what is added that is known to have left the origin, or else to have reached the destination. */
        public double halfKnown(int slot, boolean leaving) {
            return cells.halfKnown(leaving ? 0 : 1, slot) * unit;
        }

        /** Adds what was filled into this pair to the sum of each of {@link Coverage#gaps}. */
        public void addFills(double[] byGap) {
            fills.add(cells, unit, byGap);
        }
    }
}
