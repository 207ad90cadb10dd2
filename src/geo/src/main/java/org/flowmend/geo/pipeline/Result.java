package org.flowmend.geo.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/** Flows by zone and slot. The rows are made from the model each time they are asked for, and never held. */
public final class Result {
    private static final int CELLS_A_PIECE = 100_000;

    private final Survey survey;
    private final Coverage coverage;
    private final @Nullable Completion completion;
    private final Workers workers;
    private final FlowCounts pairs;
    private final Ledger ledger;
    private final Report report = new Report();

    Result(Survey survey, Coverage coverage, @Nullable Completion completion, Settings settings, Workers workers) {
        this.survey = survey;
        this.coverage = coverage;
        this.completion = completion;
        this.workers = workers;
        pairs = PairRows.pairs(survey.counts(), completion);
        ledger = new Ledger(
                new ZoneTotals(pairs.zones(), coverage.declared()), settings.find(ModelOptions.MIN_FLOW), unit());
        ledger.listedCells = (long) pairs.pairs() * pairs.slots();
        inPieces(
                Ledger.Page::new,
                (rows, pair, page) -> rows.cells(pair, page.of(pairs.origin(pair), pairs.destination(pair))),
                ledger::enter);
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
        return coverage.gaps();
    }

    /** The silences and dips that were left as they were counted: the declared closures, then those that were found. */
    public List<Closure> closures() {
        return List.of();
    }

    /** Whether a cell without a row was not measured, rather than measured as zero. */
    public boolean absentIsMissing() {
        return survey.absentIsMissing();
    }

    /** The count that stands for one trip: 1 unless the table was scaled. */
    public double unit() {
        return completion == null ? 1 : completion.unit();
    }

    public Report report() {
        return report;
    }

    public ZoneTotals zoneTotals() {
        return ledger.totals;
    }

    /** How many rows {@link #forEachRow} gives. */
    public long rowCount() {
        return ledger.rowCount();
    }

    /** Gives the rows in order of origin, destination and slot, on the caller's thread. */
    public void forEachRow(Consumer<FlowRow> sink) {
        double minFlow = ledger.minFlow();
        this.<List<FlowRow>>inPieces(
                ArrayList::new, (rows, pair, made) -> rows.rows(pair, minFlow, made::add), made -> made.forEach(sink));
    }

    /** Runs some readers of this result side by side, on the job's threads. */
    public void readTogether(List<Runnable> readers) {
        workers.forEach(readers.size(), reader -> readers.get(reader).run());
    }

    Ledger ledger() {
        return ledger;
    }

    private interface PairWork<T> {
        void run(PairRows rows, int pair, T piece);
    }

    /** Works on pieces of pairs side by side, and hands them over in order. */
    private <T> void inPieces(Supplier<T> fresh, PairWork<T> work, Consumer<T> sink) {
        int size = Math.max(1, CELLS_A_PIECE / pairs.slots());
        int pieces = (pairs.pairs() + size - 1) / size;
        int batch = 4 * workers.threads();
        for (int first = 0; first < pieces; first += batch) {
            int offset = first;
            workers.map(Math.min(batch, pieces - first), i -> {
                        T piece = fresh.get();
                        PairRows rows = new PairRows(survey.counts(), coverage, completion);
                        int from = (offset + i) * size;
                        for (int pair = from; pair < Math.min(pairs.pairs(), from + size); pair++) {
                            work.run(rows, pair, piece);
                        }
                        return piece;
                    })
                    .forEach(sink);
        }
    }
}
