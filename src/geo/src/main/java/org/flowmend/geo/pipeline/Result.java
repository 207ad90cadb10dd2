package org.flowmend.geo.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.BridgedSilences;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Incident;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.internal.incidents.Incidents;
import org.flowmend.geo.pipeline.internal.outlook.Changes;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/** Flows by zone and slot. The rows are made from the model each time they are asked for, and never held. */
public final class Result {
    private static final int CELLS_A_PIECE = 25_000;

    private final Survey survey;
    private final Incidents incidents;
    private final double unit;
    private final int pairCount;
    private final Workers workers;
    private final Settings settings;
    private Consumer<Consumer<FlowRow>> rows;
    private final ResultSums sums;
    private final ZoneTotals totals;
    private final Report report = new Report();
    private List<List<Object>> impacts = List.of();
    private @Nullable Forecast forecast;

    /**
     * What will come. It is a result of its own, so that it is in no total of what happened.
     *
     * @param longer goes on past the end, and only its slots from {@code first} on are to be read
     */
    public record Forecast(Result longer, int first) {}

    Result(Survey survey, Coverage coverage, @Nullable Completion completion, Settings settings, Workers all) {
        this.survey = survey;
        this.settings = settings;
        FlowCounts pairs;
        Supplier<PairCells> cells;

        if (completion == null) {
            unit = 1;
            workers = all;
            pairs = survey.counts().plus(survey.evidence().suppressed().rows().blanked());
            Mask whole = wholeTime(pairs, coverage);
            cells = () -> new CountedCells(pairs, whole);
        } else {
            unit = completion.unit();
            workers = all.limitedTo(completion.threads());
            pairs = completion.pairs();
            cells = () -> new CompletedCells(
                    survey.counts(),
                    survey.gaps().stream().anyMatch(gap -> gap.kept() > 1)
                            ? survey.counts().minus(survey.countsInsideGaps())
                            : null,
                    coverage,
                    completion);
        }
        pairCount = pairs.pairs();
        List<Gap> given = coverage.gaps();
        sums = new ResultSums(pairs.slots(), settings.find(ModelOptions.MIN_FLOW), unit);
        totals = new ZoneTotals(pairs.zones(), pairs.slots());
        double[] byGap = addUp(pairs, cells, given.size());
        totals.finish(coverage.knownMask(), unit);
        rows = sink -> forEachRow(pairs, cells, sink);
        totals.control(survey.evidence().totals(), survey.axis());
        List<Gap> gaps = Stream.concat(
                        survey.gaps().stream().filter(Gap::isRepair),
                        IntStream.range(0, given.size())
                                .mapToObj(g -> completion == null
                                        ? given.get(g)
                                        : given.get(g).expecting(byGap[g])))
                .toList();
        incidents = Incidents.of(gaps, coverage.closures(), survey, settings, completion != null);
    }

    /**
     * What a result is made of, for an update to put together from two.
     *
     * @param sums those of the whole network in each slot, whose layout is the result's own affair
     */
    public record Parts(
            Consumer<Consumer<FlowRow>> rows,
            ZoneTotals totals,
            double[][] sums,
            List<Gap> gaps,
            List<Closure> closures) {}

    private Result(Result fitted, Survey whole, Parts parts) {
        survey = whole.repaired();
        settings = fitted.settings;
        unit = fitted.unit;
        pairCount = Math.max(fitted.pairCount, whole.counts().pairs());
        workers = fitted.workers;
        rows = parts.rows();
        impacts = fitted.impacts;
        forecast = fitted.forecast;
        sums = new ResultSums(parts.sums(), fitted.sums.minFlow());
        totals = parts.totals();
        totals.control(survey.evidence().totals(), survey.axis());
        incidents = Incidents.of(parts.gaps(), parts.closures(), survey, settings, true);
    }

    public Parts parts() {
        return new Parts(rows, totals, sums.bySlot(), gaps(), closures());
    }

    /** The result of a longer period, of whose end this is the fit. Its report tells of that model, and of all the parts. */
    public Result over(Survey whole, Parts parts) {
        Result result = new Result(this, whole, parts);
        new Reporter(result.report, result.survey).inputs(whole.records().withHalfKnown());
        new GapReporter(result.report, result.survey).describe(result.gaps(), result.closures(), result.incidents());
        new ModelReporter(result.report, result.survey, settings)
                .missing(result.sums, (long) result.pairCount * whole.axis().size(), true);

        result.report.addWhatItLacks(report);
        return result;
    }

    /** Has the rows come from a copy of them from now on. */
    public void readFrom(Consumer<Consumer<FlowRow>> copy) {
        rows = copy;
    }

    /** The time of which all records are there. */
    private Mask wholeTime(FlowCounts pairs, Coverage coverage) {
        List<Gap> lost = Stream.concat(
                        coverage.gaps().stream(), survey.gaps().stream().filter(gap -> gap.kept() > 1))
                .map(gap -> gap.keeping(0))
                .toList();
        Mask mask = Mask.of(pairs, lost, survey.axis(), survey.absentIsMissing());
        return survey.kind().equals("traces")
                ? BridgedSilences.mask(new Observations(pairs, mask, survey.axis()))
                : mask;
    }

    /** Gives what was filled into each gap. */
    private double[] addUp(FlowCounts pairs, Supplier<PairCells> cells, int gapCount) {
        record Piece(double[] byGap, ZoneTotals.Notes notes) {}
        double[] byGap = new double[gapCount];
        inPieces(
                pairs,
                cells,
                () -> new Piece(new double[gapCount], new ZoneTotals.Notes()),
                (source, pair, piece) -> {
                    source.forEach(pair, cell -> piece.notes().add(cell, source));
                    source.addFills(piece.byGap());
                },
                piece -> {
                    Arrays.setAll(byGap, gap -> byGap[gap] + piece.byGap()[gap]);
                    totals.add(piece.notes(), sums);
                });
        sums.finish(axis());
        return byGap;
    }

    void add(List<List<Object>> ofChanges, @Nullable Forecast ahead) {
        impacts = ofChanges;
        forecast = ahead;
    }

    /** A row for each declared change: see {@link #impactColumns}. NaN is a blank. */
    public List<List<Object>> impacts() {
        return impacts;
    }

    public static List<String> impactColumns() {
        return Changes.COLUMNS;
    }

    public Optional<Forecast> forecast() {
        return Optional.ofNullable(forecast);
    }

    public Zones zones() {
        return survey.zones();
    }

    public TimeAxis axis() {
        return survey.axis();
    }

    /** One for each zone; empty without POIs. */
    public List<UrbanFeatures> urbanFeatures() {
        return survey.urbanFeatures();
    }

    /** The declared gaps, then the detected ones. */
    public List<Gap> gaps() {
        return incidents.gaps();
    }

    /** The odd counts that were left as they were counted: the declared closures, then those that were found. */
    public List<Closure> closures() {
        return incidents.closures();
    }

    /** Each fault once: those that were found, the worst first, and then those that were declared. */
    public List<Incident> incidents() {
        return incidents.all();
    }

    /** Whether a cell without a row was not measured, rather than measured as zero. */
    public boolean absentIsMissing() {
        return survey.absentIsMissing();
    }

    /** The count that stands for one trip: 1 unless the table was scaled. */
    public double unit() {
        return unit;
    }

    public Report report() {
        return report;
    }

    public ZoneTotals zoneTotals() {
        return totals;
    }

    /** How many rows {@link #forEachRow} gives. */
    public long rowCount() {
        return sums.rowCount();
    }

    /** Gives the rows in order of origin, destination and slot, on the caller's thread. */
    public void forEachRow(Consumer<FlowRow> sink) {
        rows.accept(sink);
    }

    private void forEachRow(FlowCounts pairs, Supplier<PairCells> cells, Consumer<FlowRow> sink) {
        double minFlow = sums.minFlow();
        this.<List<FlowRow>>inPieces(
                pairs,
                cells,
                ArrayList::new,
                (source, pair, made) -> source.forEach(pair, cell -> {
                    if (cell.isAlwaysRow() || cell.flow >= minFlow) {
                        made.add(source.row(cell));
                    }
                }),
                made -> made.forEach(sink));
    }

    /** Runs some readers of this result side by side, on the job's threads. */
    public void readTogether(List<Runnable> readers) {
        workers.forEach(readers.size(), reader -> readers.get(reader).run());
    }

    ResultSums sums() {
        return sums;
    }

    private interface PairWork<T> {
        void run(PairCells source, int pair, T piece);
    }

    /** Works on pieces of pairs side by side, and hands them over in order. */
    private <T> void inPieces(
            FlowCounts pairs, Supplier<PairCells> cells, Supplier<T> fresh, PairWork<T> work, Consumer<T> sink) {
        int size = Math.max(1, CELLS_A_PIECE / pairs.slots());
        workers.inOrder(
                (pairs.pairs() + size - 1) / size,
                i -> {
                    T piece = fresh.get();
                    PairCells source = cells.get();
                    for (int pair = i * size; pair < Math.min(pairs.pairs(), (i + 1) * size); pair++) {
                        work.run(source, pair, piece);
                    }
                    return piece;
                },
                sink);
    }

    /** The counts by segment, and their durations. */
    public Breakdown breakdown() {
        return survey.breakdown();
    }

    /** The same result with only a part of each row, such as one segment's. Its report stays that of the whole. */
    public Result part(Consumer<Consumer<FlowRow>> own) {
        ZoneTotals ownTotals = totals.emptied();
        ResultSums ownSums = new ResultSums(axis().size(), Optional.of(0.0), unit);
        own.accept(row -> ownTotals.add(row, ownSums));
        ownSums.finish(axis());
        Result part = new Result(this, survey, new Parts(own, ownTotals, ownSums.bySlot(), gaps(), closures()));
        part.report.addWhatItLacks(report);
        return part;
    }

    /** Empty when none was given. */
    public BaseMap baseMap() {
        return survey.baseMap();
    }
}
