package org.flowmend.geo.survey;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapIndex;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.counting.Counting;
import org.flowmend.geo.survey.internal.declared.ControlTotals;
import org.flowmend.geo.survey.internal.declared.DeclaredSpans;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Kind;
import org.flowmend.geo.survey.internal.layout.Layouts;
import org.flowmend.geo.survey.internal.placing.Places.Zoning;
import org.flowmend.geo.survey.internal.placing.StationVisits;
import org.flowmend.geo.survey.internal.placing.UtmVotes;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.survey.internal.scan.Copies;
import org.flowmend.geo.survey.internal.scan.Diagnosis;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.time.AxisChoice;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;

/** Makes a {@link Survey}: recognises the inputs, reads the movements, settles zones and axis, and counts. */
final class Surveyor {
    private static final int MAX_SAMPLED_TABLES = 50;

    private final Settings settings;
    private final Limits limits;
    private final Workers workers;
    private final Recognition recognition;
    private final Inputs inputs;
    private final Conventions conventions;
    private final Sample sample;
    private final ZoneSystem zoneSystem;
    private final Layouts layouts;
    private final Layout layout;
    private final Continuation continuation;
    private final Surroundings surroundings;
    private final List<Gap> unmeasured = new ArrayList<>();
    private long step;
    private Map<String, Map<String, Long>> stationVisits = Map.of();

    Surveyor(Inputs given, Continuation continuation, Recognition recognition, Limits limits, Workers workers) {
        this.continuation = continuation;
        this.settings = recognition.settings();
        this.limits = limits;
        this.workers = workers;
        this.recognition = recognition;
        this.inputs = continuation.completed(FolderSorter.sort(given, recognition));
        this.conventions = new Conventions(
                Stream.of(inputs.movements(), inputs.gaps(), inputs.closures(), inputs.controlTotals())
                        .flatMap(List::stream)
                        .toList(),
                recognition);
        this.sample = sample(inputs.movements(), given.movements());
        this.zoneSystem = new ZoneSystem(inputs.zones(), inputs.stations(), sample, recognition, limits);
        this.layouts = new Layouts(sample, zoneSystem.preference(), recognition);
        this.layout = layouts.first();
        continuation.requireKind(layout.kind().words);
        this.surroundings = new Surroundings(inputs, recognition);
    }

    /** Counts all rows. */
    static RunningSurvey running(
            Inputs given, Continuation continuation, Settings settings, Limits limits, Workers workers) {
        Surveyor surveyor = new Surveyor(given, continuation, new Recognition(settings, workers), limits, workers);
        Survey survey = surveyor.survey(tables ->
                tables.stream().flatMap(table -> table.parts().stream()).toList());
        Inputs context = surveyor.surroundings.context(surveyor.inputs);
        return new RunningSurvey(
                survey,
                context,
                List.copyOf(surveyor.unmeasured),
                surveyor.step,
                surveyor.conventions.knownOrder(),
                surveyor.stationVisits);
    }

    /** The first rows of the movements, from several tables when the first are short. */
    private static Sample sample(List<Table> tables, List<Table> given) {
        for (int first = 0; first < tables.size(); first++) {
            Sample sample = new Sample(tables.get(first));
            int end = Math.min(tables.size(), first + MAX_SAMPLED_TABLES);
            for (int next = first + 1; next < end && !sample.isEmpty() && !sample.isFull(); next++) {
                sample.extend(tables.get(next));
            }
            if (!sample.isEmpty()) {
                return sample;
            }
        }
        throw new InputException(
                given.isEmpty()
                        ? "No movements were given."
                        : given.get(0).name() + (given.size() > 1 ? " and the other inputs hold" : " holds")
                                + " no movements: "
                                + (tables.isEmpty() ? "no table has times." : "there are no rows."));
    }

    /** Counts the tables that {@code parts} makes of those of the movements: all their rows, or a sample. */
    Survey survey(UnaryOperator<List<Table>> parts) {
        AxisChoice axisChoice = new AxisChoice(recognition, conventions);
        DeclaredSpans declared = DeclaredSpans.gaps(inputs.gaps(), conventions, recognition);
        DeclaredSpans closures = DeclaredSpans.closures(inputs.closures(), conventions, recognition);
        ControlTotals totals = new ControlTotals(inputs.controlTotals(), conventions, recognition);
        Copies copies = new Copies(inputs.movements(), layout, recognition);
        try (MovementScan scan = read(parts.apply(copies.originals()))) {
            recognition.requireNamedColumns();
            if (!scan.anyPlaced()) {
                Diagnosis.requireMostPlaced(scan, recognition, false);
            }
            Zoning zoning = continuation.settle(scan.places, scan.placer.visits, declared.ids(), declared.shapes());
            ZoneId zone = continuation
                    .axis()
                    .map(TimeAxis::zone)
                    .or(() -> settings.find(InputOptions.TIMEZONE))
                    .orElseGet(scan.offsets::zone);
            continuation.extend(scan.timeline, axisChoice);
            boolean staying = layout.kind().isTrace() && settings.get(InputOptions.COUNT) == Count.SLOTS;
            TimeAxis axis = axisChoice.lay(scan.timeline, zone, staying, declared.end(), totals.spans(), limits);
            List<Gap> gaps = new ArrayList<>(resolve(declared, zoning.zones(), axis));
            step = axisChoice.step();
            axisChoice.unmeasured().ifPresent(unmeasured::add);
            scan.unmeasured.stream()
                    .filter(gap -> axis.slotOf(gap.start()) >= 0 && axis.slotOf(gap.end() - 1) >= 0)
                    .forEach(unmeasured::add);
            gaps.addAll(unmeasured);
            Counting counting = new Counting(scan, layout, recognition);
            Counter counter = counting.count(
                    new Frame(zoning, axis, new GapIndex(gaps, zoning.zones().size())), axisChoice.step(), workers);
            scan.tally.addAll(counter.tally);
            scan.offerExamples(axis, zoning.zoneOfPlace());
            Diagnosis.requireMostPlaced(scan, recognition, true);
            if (scan.tally.used() == 0) {
                throw axisChoice.noRecords(scan.timeline);
            }
            scan.tally.addAll(copies.tally());
            FlowCounts counts = counter.counts.build();
            stationVisits = continuation.withEarlier(scan.visits.byZone(zoning));
            ZoneNames names = stationNames(zoning.zones());
            List<UrbanFeatures> features = surroundings.urbanFeatures(zoning.zones(), names);
            BaseMap baseMap = surroundings.baseMap(zoning.zones(), names);
            Evidence evidence =
                    counter.evidence(resolve(closures, zoning.zones(), axis), totals.resolve(zoning.zones(), axis));
            scan.warnOfUnlisted(recognition);
            counting.warn(counts, counter);
            return new Survey(
                    named(names),
                    axis,
                    counts,
                    counter.insideGaps.build(),
                    counting.absentIsMissing(),
                    List.copyOf(gaps),
                    layout.kind() == Kind.COUNT ? null : counter.activity,
                    features,
                    new Tally(scan.tally, false),
                    recognition.notes(),
                    recognition.warnings(),
                    layout.kind().words,
                    staying,
                    Optional.of(layout.count())
                            .filter(column -> column != ABSENT)
                            .map(sample.columns()::get),
                    evidence,
                    counting.obstacle(),
                    baseMap);
        }
    }

    private ZoneNames stationNames(Zones zones) {
        ZoneNames names = new ZoneNames(zones);
        for (int each = 0; each < zones.size(); each++) {
            int zone = each;
            stationVisits
                    .getOrDefault(zones.id(zone), Map.of())
                    .forEach((name, trips) -> names.offer(zone, ZoneNames.Source.STATION, (double) trips, name));
        }
        Optional.ofNullable(zoneSystem.stations()).ifPresent(stations -> stations.offerNames(zones, names));
        return names;
    }

    private Zones named(ZoneNames names) {
        String sources = Stream.of(ZoneNames.Source.values())
                .filter(source -> names.count(source) > 0)
                .map(source -> String.format(Locale.ROOT, "%,d after %s", names.count(source), source.words))
                .collect(Collectors.joining(", "));
        if (!sources.isEmpty()) {
            recognition.note("Named zones: " + sources + ".");
        }
        return names.named();
    }

    private List<Gap> resolve(DeclaredSpans spans, Zones zones, TimeAxis axis) {
        return spans.resolve(zones, zoneSystem.stations(), zoneSystem.isGiven(), axis);
    }

    /** Reads in the UTM zone of the first records, and once more should most turn out to lie in another. */
    private MovementScan read(List<Table> parts) {
        UtmVotes first = new UtmVotes();
        Position position = layout.origin().position();
        if (position != null) {
            position.examples().forEach(point -> first.add(point[0], point[1]));
        }
        MovementScan scan = read(parts, continuation.utm().orElseGet(first::winner));
        Utm most = scan.placer.votes.winner();
        if (continuation.utm().isEmpty() && zoneSystem.followsRecords(layout) && !most.equals(first.winner())) {
            scan.close();
            return read(parts, most);
        }
        return scan;
    }

    private MovementScan read(List<Table> parts, Utm utm) {
        MovementScan scan = new MovementScan(
                parts,
                zoneSystem.places(layout, utm),
                zoneSystem.stations(),
                new StationVisits(new Header(sample, recognition), zoneSystem.stations()),
                SpillStore::open,
                workers);
        try {
            scan.read(layouts, conventions, recognition);
            return scan;
        } catch (RuntimeException e) {
            scan.close();
            throw e;
        }
    }
}
