package org.flowmend.geo.survey;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.counting.Counting;
import org.flowmend.geo.survey.internal.declared.DeclaredSpans;
import org.flowmend.geo.survey.internal.engine.Engine;
import org.flowmend.geo.survey.internal.engine.LocalEngine;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Kind;
import org.flowmend.geo.survey.internal.placing.Places.Zoning;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.survey.internal.scan.Copies;
import org.flowmend.geo.survey.internal.scan.Diagnosis;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.Reading;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.time.AxisChoice;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.survey.tail.Tail;
import org.flowmend.geo.table.Table;

/** Makes a {@link Survey}: recognises the inputs, reads the movements, settles zones and axis, and counts. */
final class Surveyor {

    private final Settings settings;
    private final Limits limits;

    private final Recognition recognition;
    private final Inputs inputs;
    private final Conventions conventions;
    private final Reading reading;
    private final ZoneSystem zoneSystem;

    private final Layout layout;
    private final Continuation continuation;
    private final Context context;
    private final List<Gap> unmeasured = new ArrayList<>();
    private long step;
    private Tail tail = Tail.NONE;
    private Map<String, Map<String, Long>> stationVisits = Map.of();

    Surveyor(Inputs given, Continuation continuation, Recognition recognition, Limits limits) {
        this.continuation = continuation;
        this.settings = recognition.settings();
        this.limits = limits;

        this.recognition = recognition;
        this.inputs = continuation.completed(FolderSorter.sort(given, recognition));
        this.reading = new Reading(
                new Reading.Sources(
                        inputs.movements(), given.movements(), inputs.zones(), inputs.stations(), inputs.dated()),
                recognition,
                limits);
        this.conventions = reading.conventions;
        this.zoneSystem = reading.zoneSystem;
        this.layout = reading.layout;
        continuation.requireKind(layout.kind().words);
        this.context = new Context(inputs, zoneSystem, conventions, recognition);
    }

    /** An engine that reads all rows on this machine. */
    static LocalEngine local(Workers workers) {
        return new LocalEngine(
                tables ->
                        tables.stream().flatMap(table -> table.parts().stream()).toList(),
                SpillStore::open,
                workers);
    }

    /** Counts all rows. */
    static RunningSurvey running(
            Inputs given, Continuation continuation, Settings settings, Limits limits, Workers workers, Engine engine) {
        Surveyor surveyor = new Surveyor(given, continuation, new Recognition(settings, workers), limits);
        Survey survey = surveyor.survey(engine);

        return new RunningSurvey(
                survey,
                surveyor.context.kept(),
                List.copyOf(surveyor.unmeasured),
                surveyor.step,
                surveyor.conventions.knownOrder(),
                surveyor.stationVisits,
                surveyor.zoneSystem.idColumns(),
                surveyor.tail);
    }

    /** Counts what the engine reads of the movements, and closes it. */
    Survey survey(Engine engine) {
        AxisChoice axisChoice = new AxisChoice(recognition, conventions);
        DeclaredSpans declared = context.gaps;
        Copies copies = new Copies(inputs.movements(), layout, recognition);
        try (engine) {
            MovementScan scan = read(copies.originals(), engine);
            recognition.requireNamedColumns();
            if (!scan.anyPlaced()) {
                Diagnosis.requireMostPlaced(scan, recognition, false);
            }
            Zoning zoning = scan.settle(
                    () -> continuation.settle(scan.places, scan.placer.visits, declared.ids(), declared.shapes()));
            ZoneId zone = continuation
                    .axis()
                    .map(TimeAxis::zone)
                    .or(() -> settings.find(InputOptions.TIMEZONE))
                    .orElseGet(scan.offsets::zone);
            Timeline.Span records =
                    scan.timeline.span(Long.MIN_VALUE, Long.MAX_VALUE, false).orElseThrow();
            continuation.extend(scan.timeline, axisChoice);
            boolean staying = layout.kind().isTrace()
                    && layout.kind() != Kind.TAP
                    && settings.get(InputOptions.COUNT) == Count.SLOTS;
            TimeAxis axis =
                    axisChoice.lay(scan.timeline, zone, staying, declared.end(), context.totals.spans(), limits);
            List<Gap> gaps = new ArrayList<>(context.gaps(zoning.zones(), axis));
            step = axisChoice.step();
            axisChoice.unmeasured().ifPresent(unmeasured::add);
            scan.unmeasured.stream()
                    .filter(gap -> axis.slotOf(gap.start()) >= 0 && axis.slotOf(gap.end() - 1) >= 0)
                    .forEach(unmeasured::add);
            gaps.addAll(unmeasured);
            Counting counting = new Counting(
                    scan,
                    reading,
                    continuation.seam(
                            zoning.zones(),
                            new Timeline.Span(records.first(), Math.min(records.last(), axis.start(axis.size())))));
            Counter counter =
                    engine.count(counting, new Frame(zoning.zones().size(), zoning.zoneOfPlace(), axis, gaps), step);
            scan.tally.addAll(counter.tally);
            scan.offerExamples(axis, zoning.zoneOfPlace());
            Diagnosis.requireMostPlaced(scan, recognition, true);
            tail = counter.seam.tail();
            if (scan.tally.used() == 0 && scan.tally.dropped(Drop.REPEATED_FIX) == 0) {
                throw axisChoice.noRecords(scan.timeline);
            }
            scan.tally.addAll(copies.tally());
            FlowCounts counts = counter.counts.build();
            stationVisits = continuation.withEarlier(scan.visits.byZone(zoning));
            Context.Placed placed = context.placed(zoning.zones(), axis, stationVisits);
            Evidence evidence = counter.evidence(placed.closures(), placed.totals())
                    .withLargest(scan.profile.largest())
                    .under(placed.circumstances());
            scan.warnOfUnlisted();
            counting.warn(counts, counter);
            return new Survey(
                    placed.zones(),
                    axis,
                    counts,
                    counter.insideGaps.build(),
                    counting.absentIsMissing(),
                    List.copyOf(gaps),
                    layout.kind() == Kind.COUNT ? null : counter.activity,
                    placed.urbanFeatures(),
                    new Tally(scan.tally, false),
                    recognition.notes(),
                    recognition.warnings(),
                    layout.kind().words,
                    staying,
                    reading.countColumn(),
                    evidence,
                    counting.obstacle(),
                    placed.baseMap(),
                    counter.parts.named(scan.segments));
        }
    }

    /** Reads in the UTM zone of the first records, and once more should most turn out to lie in another. */
    private MovementScan read(List<Table> tables, Engine engine) {
        Utm first = reading.firstUtm();
        MovementScan scan = engine.read(tables, reading, continuation.utm().orElse(first));
        Utm most = scan.placer.votes.winner();
        return continuation.utm().isEmpty() && zoneSystem.followsRecords(layout) && !most.equals(first)
                ? engine.read(tables, reading, most)
                : scan;
    }
}
