package org.flowmend.geo.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.completion.Geography;
import org.flowmend.core.completion.Method;
import org.flowmend.core.completion.Plan;
import org.flowmend.core.evaluation.Score;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.period.Period;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.internal.incidents.Incidents;
import org.flowmend.geo.pipeline.internal.outlook.Changes;
import org.flowmend.geo.pipeline.internal.outlook.Coming;
import org.flowmend.geo.pipeline.internal.outlook.Conditions;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.breakdown.SegmentShares;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/** One job over some inputs. Its results read from the workers, which must stay open while they are used. */
public final class Pipeline {
    private static final long DAY = 86_400_000;
    private static final int HISTORY_A_HORIZON = 4;

    private final Settings settings;
    private final Workers workers;
    private final Survey read;

    /** With the times of declared clock shifts put right. */
    private final Survey survey;

    private @Nullable Coverage scanned;

    /** Reads and counts the inputs. */
    public Pipeline(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        this(Survey.of(inputs, settings, limits, workers), settings, workers);
    }

    /** Goes on from what has been counted. */
    public Pipeline(Survey survey, Settings settings, Workers workers) {
        this.read = survey;
        this.survey = survey.repaired();
        this.settings = settings;
        this.workers = workers;
    }

    /** What was read. */
    public Survey survey() {
        return read;
    }

    public Settings settings() {
        return settings;
    }

    /** The same job over other counts, such as a part of these. */
    public Pipeline over(Survey other) {
        return new Pipeline(other, settings, workers);
    }

    /** The parts of a result of these counts that was written earlier, from its rows. */
    public Result.Parts partsOf(Consumer<Consumer<FlowRow>> rows, List<Gap> gaps, List<Closure> closures) {
        ResultSums sums = new ResultSums(survey.axis().size(), Optional.of(0.0), 1);
        ZoneTotals totals = new ZoneTotals(survey.zones().size(), survey.axis().size());
        rows.accept(row -> totals.add(row, sums));
        sums.finish(survey.axis());
        totals.finish(coverage(false).knownMask(), 1);
        return new Result.Parts(rows, totals, sums.bySlot(), gaps, closures);
    }

    /** The counts alone. */
    public Result flows() {
        Result counts = unfilled(coverage(false));
        if (!counts.gaps().isEmpty()) {
            counts.report()
                    .warn("Where a declared gap holds no data there is no row, which reads as a zero."
                            + " Pass the gaps on with these flows.");
        }
        return counts;
    }

    /** The counts, with the gaps and closures that were declared and those that are found. */
    public Result findGaps() {
        return unfilled(coverage(true));
    }

    /** The counts with what was found in them, if {@link #complete} would add nothing to them in some slots. It needs no model. */
    public Optional<Result> completeAsCounted(IntPredicate slots) {
        Coverage coverage = coverage();
        TimeAxis axis = survey.axis();
        Evidence evidence = survey.evidence();
        BiPredicate<Long, Long> meets = (start, end) -> IntStream.range(0, axis.size())
                .anyMatch(slot -> axis.start(slot) < end && axis.end(slot) > start && slots.test(slot));
        BiPredicate<FlowCounts, Boolean> lists = (cells, blank) -> IntStream.range(0, cells.first(cells.pairs()))
                .anyMatch(entry -> (!blank || cells.blank(entry)) && slots.test(cells.slot(entry)));
        boolean estimates = survey.absentIsMissing()
                || settings.given(ModelOptions.AHEAD)
                || !evidence.circumstances().equals(Circumstances.NONE)
                || evidence.suppressed().absentBelow() > 0
                || Stream.concat(coverage.gaps().stream(), survey.gaps().stream())
                        .anyMatch(gap -> meets.test(
                                gap.start() - axis.slot().toMillis(),
                                gap.end() + axis.slot().toMillis()))
                || evidence.totals().stream().anyMatch(total -> meets.test(total.start(), total.end()))
                || lists.test(survey.counts(), true)
                || Stream.of(
                                evidence.noOrigin(),
                                evidence.noDestination(),
                                evidence.suppressed().rows())
                        .anyMatch(cells -> lists.test(cells, false));
        return estimates ? Optional.empty() : Optional.of(unfilled(coverage.estimated(workers)));
    }

    private Result unfilled(Coverage coverage) {
        Result result = new Result(survey, coverage, null, settings, workers);
        Reporter reporter = new Reporter(result.report(), survey).inputs(survey.records());
        new GapReporter(result.report(), survey).describe(result.gaps(), result.closures(), result.incidents());
        reporter.rows(result.sums());
        return result;
    }

    public Report findPeriod() {
        Report report = new Report();
        new Reporter(report, survey).inputs(survey.records()).period(period(coverage()));
        return report;
    }

    /** Fills the gaps. */
    public Result complete() {
        survey.requireCompletable();
        Optional<TimeAxis> longer = settings.find(ModelOptions.AHEAD).map(this::ahead);
        Coverage coverage = coverage().estimated(workers);
        Optional<Period> period = period(coverage);
        Plan plan = plan(settings.get(ModelOptions.METHOD), settings.find(ModelOptions.RANK), period);
        Progress fitting = (task, fraction) -> workers.report(task, 0.35 + 0.5 * fraction);
        // A forecast has a check of its own, so a past that lacks nothing needs none beside it.
        Completion completion = longer.isPresent()
                ? Completion.asNeeded(coverage, geography(), plan, workers, fitting)
                : new Completion(coverage, geography(), plan, workers, fitting);
        workers.report("Adding up", 0.85);
        Result result = new Result(survey, coverage, completion, settings, workers);
        Reporter reporter =
                new Reporter(result.report(), survey).inputs(survey.records().withHalfKnown());
        GapReporter gaps = new GapReporter(result.report(), survey);
        gaps.describe(result.gaps(), result.closures(), result.incidents());
        gaps.warnOfMuchAdded(result.gaps());
        reporter.period(period);
        new ModelReporter(result.report(), survey, settings)
                .describe(
                        plan,
                        completion,
                        result.sums(),
                        result.closures().stream()
                                .anyMatch(closure -> closure.alarm() || closure.reason() == Closure.Reason.NO_DATA));
        result.report().add(Conditions.of(completion, survey.evidence().circumstances(), survey.axis(), survey.noun()));
        if (!completion.impacts().isEmpty()) {
            result.report().add(Changes.of(completion.impacts(), survey.axis(), survey.noun()));
        }
        result.add(
                completion.impacts().stream()
                        .map(impact -> Changes.row(impact, survey.axis(), survey.noun()))
                        .toList(),
                longer.map(axis -> forecast(coverage.ahead(axis), plan, result.report()))
                        .orElse(null));
        return result;
    }

    /** Refuses a horizon for which the period holds no two earlier forecasts, each with as much again before it. */
    private TimeAxis ahead(Duration length) {
        TimeAxis axis = survey.axis();
        long end = axis.start(axis.size());
        long until =
                length.toMillis() % DAY == 0 ? axis.daysLater(end, (int) length.toDays()) : end + length.toMillis();
        TimeAxis longer = axis.until(
                TimeAxis.endOfSlot(axis.start(0), until - 1, axis.slot(), axis.zone()),
                Limits.standard().slots());
        if (HISTORY_A_HORIZON * Math.max(longer.size() - axis.size(), axis.slotsPerDay()) > axis.size()) {
            throw new InputException(
                    settings.spelling(ModelOptions.AHEAD) + " " + InputOptions.words(length) + " is too far for "
                            + Figures.count((end - axis.start(0)) / DAY, "day") + " of records. A forecast needs "
                            + HISTORY_A_HORIZON
                            + " times its length, and at least as many days, to be tested on.");
        }
        return longer;
    }

    /** The same model, tuned and calibrated on earlier forecasts of this length. */
    private Result.Forecast forecast(Coverage ahead, Plan plan, Report report) {
        Completion completion = new Completion(
                ahead,
                geography(),
                plan,
                workers,
                (task, fraction) -> workers.report("Forecasting", 0.85 + 0.05 * fraction));
        Result longer = new Result(survey.over(ahead.observations().axis()), ahead, completion, settings, workers);
        report.add(Coming.of(
                longer.zoneTotals()::departures,
                survey.zones(),
                longer.axis(),
                survey.axis().size(),
                survey.noun()));
        return new Result.Forecast(longer, survey.axis().size());
    }

    /** Hides exact counts, fills them by each method, and scores the estimates. */
    public Evaluation evaluate() {
        survey.requireCompletable();
        Coverage coverage = coverage();
        Evaluation evaluation = new Evaluation();
        new Reporter(evaluation.report(), survey).inputs(survey.records());
        Incidents incidents = Incidents.of(coverage.gaps(), coverage.closures(), survey, settings, false);
        new GapReporter(evaluation.report(), survey).describe(incidents.gaps(), incidents.closures(), incidents.all());
        Coverage exact = bridged(coverage.exact());
        List<List<Evaluation.Trial>> rounds = Evaluation.rounds(settings, this::shareAhead);
        for (int r = 0; r < rounds.size(); r++) {
            int done = r;
            score(
                    rounds.get(r),
                    exact,
                    evaluation,
                    (task, fraction) -> workers.report(task, 0.35 + 0.65 * (done + fraction) / rounds.size()));
        }
        return evaluation;
    }

    /** The share of the period that a trial forecast hides: the length that is given, else a day, or a week of daily slots. */
    private double shareAhead() {
        TimeAxis axis = survey.axis();
        Duration usual = axis.slotsPerDay() > 1
                ? Duration.ofDays(1)
                : axis.slot().multipliedBy(axis.slot().toDays() == 1 ? 7 : 1);
        return (double) (ahead(settings.find(ModelOptions.AHEAD).orElse(usual)).size() - axis.size()) / axis.size();
    }

    /** Runs the trials that share a scenario and a rate. */
    private void score(List<Evaluation.Trial> trials, Coverage exact, Evaluation evaluation, Progress progress) {
        Coverage kept = trials.get(0).scenario().hide(exact, trials.get(0).rate(), settings.get(ModelOptions.SEED));
        boolean hasCounts = kept.observations().hasCounts();
        Optional<Period> period = hasCounts ? Period.find(kept.observations(), workers) : Optional.empty();
        for (int t = 0; t < trials.size(); t++) {
            Evaluation.Trial trial = trials.get(t);
            int done = t;
            if (!hasCounts) {
                evaluation.report().warn(trial.title() + " left no count to learn from, and is not scored.");
            } else if (kept.evidence().suppressed().any() && !trial.method().fitsBounds()) {
                evaluation.report().warn(trial.title() + " is not scored: that method cannot fit bounds.");
            } else {
                Completion completion = new Completion(
                        kept,
                        geography(),
                        plan(trial.method(), Optional.ofNullable(trial.rank()), period),
                        workers,
                        (task, fraction) -> progress.report(trial.title(), (done + fraction) / trials.size()));
                evaluation.add(
                        trial, completion, Score.of(exact.observations(), kept.observations(), completion, workers));
            }
        }
    }

    private Coverage coverage() {
        workers.report("Looking for gaps", 0.3);
        scanned = scanned != null ? scanned : coverage(settings.get(ModelOptions.DETECT_GAPS));
        return scanned;
    }

    private Coverage coverage(boolean detect) {
        Coverage declared = Coverage.declared(
                survey.counts().minus(survey.countsInsideGaps()),
                survey.axis(),
                survey.absentIsMissing(),
                Stream.concat(survey.gaps().stream(), detect ? silentSegments() : Stream.empty())
                        .toList(),
                survey.evidence());
        return bridged(
                detect ? declared.searched(survey.activity(), survey.countsStaying(), geography(), workers) : declared);
    }

    /** The gaps of single segments, as the shares that they leave of all trips. One is scanned only if it is ever silent while the others run. */
    private Stream<Gap> silentSegments() {
        SegmentShares shares =
                new SegmentShares(survey.breakdown(), survey.zones().size(), survey.axis());
        Evidence none = Evidence.none(survey.zones().size(), survey.axis().size());
        Evidence closed = new Evidence(
                survey.evidence().closures(),
                none.blankShares(),
                none.suppressed(),
                none.noDestination(),
                none.noOrigin(),
                List.of());
        return IntStream.range(0, shares.names.size())
                .filter(shares::isEverSilent)
                .boxed()
                .flatMap(segment -> Coverage.declared(
                                Objects.requireNonNull(
                                        survey.breakdown().segments().get(shares.names.get(segment))),
                                survey.axis(),
                                survey.absentIsMissing(),
                                survey.gaps().stream()
                                        .map(gap -> gap.isRepair() ? gap : gap.keeping(0))
                                        .toList(),
                                closed)
                        .searched(null, survey.countsStaying(), geography(), workers)
                        .gaps()
                        .stream()
                        .filter(gap -> gap.detected()
                                && !gap.thinned()
                                && shares.silentIn(gap).contains(segment))
                        .flatMap(gap -> shares.asThinning(segment, gap).stream()));
    }

    private Coverage bridged(Coverage coverage) {
        return survey.kind().equals("traces") ? coverage.bridged() : coverage;
    }

    private Optional<Period> period(Coverage coverage) {
        workers.report("Finding the period", 0.33);
        return Period.find(coverage.observations(), workers);
    }

    private Plan plan(Method method, Optional<Integer> rank, Optional<Period> period) {
        return new Plan(
                method,
                rank.orElse(null),
                settings.find(ModelOptions.LAMBDA).orElse(null),
                settings.find(ModelOptions.BETA).orElse(null),
                period.map(Period::slots).orElse(1),
                settings.get(ModelOptions.SEED));
    }

    private Geography geography() {
        Zones zones = survey.zones();
        return zones.hasGeometry()
                ? new Geography(zones.size(), zones.eastKm(), zones.northKm(), survey.urbanFeatures())
                : Geography.unknown(zones.size());
    }
}
