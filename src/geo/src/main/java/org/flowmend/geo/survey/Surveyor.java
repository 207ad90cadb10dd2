package org.flowmend.geo.survey;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapIndex;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Absent;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Counter.Frame;
import org.flowmend.geo.survey.Layout.Kind;
import org.flowmend.geo.survey.Places.Zoning;
import org.flowmend.geo.table.Table;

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
    private final Geography geography;
    private final Layouts layouts;
    private final Layout layout;

    Surveyor(Inputs given, Settings settings, Limits limits, Workers workers) {
        this.settings = settings;
        this.limits = limits;
        this.workers = workers;
        this.recognition = new Recognition(settings, workers);
        this.inputs = Sorting.sort(given, recognition);
        this.conventions = new Conventions(
                Stream.concat(inputs.movements().stream(), inputs.gaps().stream())
                        .toList(),
                recognition);
        this.sample = sample(inputs.movements(), given.movements());
        this.geography = new Geography(inputs, sample, recognition, limits);
        this.layouts = new Layouts(sample, geography.preference(), recognition);
        this.layout = layouts.first();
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

    Survey survey() {
        AxisChoice axisChoice = new AxisChoice(recognition, conventions);
        DeclaredGaps declared = new DeclaredGaps(inputs.gaps(), conventions, recognition);
        Pois pois = new Pois(inputs.pois(), recognition);
        try (Intake intake = read()) {
            recognition.requireNamedColumns();
            if (intake.placer.visits.length == 0) {
                Diagnosis.requireMostPlaced(intake, recognition, false);
            }
            Zoning zoning = intake.places.settle(intake.placer.visits, declared.ids(), declared.shapes());
            ZoneId zone = settings.find(InputOptions.TIMEZONE).orElseGet(intake.offsets::zone);
            boolean staying = layout.kind().isTrace() && settings.get(InputOptions.COUNT) == Count.SLOTS;
            TimeAxis axis = axisChoice.lay(intake.timeline, zone, staying, declared.end(), limits);
            List<Gap> gaps = Stream.concat(
                            declared.resolve(zoning.zones(), geography.stations(), axis).stream(),
                            axisChoice.unmeasured().stream())
                    .toList();
            Counter counter = count(
                    intake,
                    new Frame(zoning, axis, new GapIndex(gaps, zoning.zones().size())),
                    axisChoice.step());
            intake.tally.addAll(counter.tally);
            intake.offerExamples(axis, zoning.zoneOfPlace());
            Diagnosis.requireMostPlaced(intake, recognition, true);
            if (intake.tally.used() == 0) {
                throw axisChoice.noRecords(intake.timeline);
            }
            FlowCounts counts = counter.counts.build();
            List<UrbanFeatures> features = pois.features(zoning.zones());
            warn(intake, counts);
            return new Survey(
                    zoning.zones(),
                    axis,
                    counts,
                    counter.insideGaps.build(),
                    absentIsMissing(),
                    gaps,
                    layout.kind() == Kind.COUNT ? null : counter.activity,
                    features,
                    intake.tally,
                    recognition.notes(),
                    recognition.warnings(),
                    layout.kind().words,
                    staying,
                    Optional.of(layout.count())
                            .filter(column -> column != ABSENT)
                            .map(sample.columns()::get));
        }
    }

    /** Reads in the UTM zone of the first records, and once more should most turn out to lie in another. */
    private Intake read() {
        List<Table> parts = inputs.movements().stream()
                .flatMap(table -> table.parts().stream())
                .toList();
        UtmVotes first = new UtmVotes();
        Position position = layout.origin().position();
        if (position != null) {
            position.examples().forEach(point -> first.add(point[0], point[1]));
        }
        Intake intake = read(parts, first.winner());
        Utm most = intake.placer.votes.winner();
        if (geography.followsRecords(layout) && !most.equals(first.winner())) {
            intake.close();
            return read(parts, most);
        }
        return intake;
    }

    private Intake read(List<Table> parts, Utm utm) {
        Intake intake = new Intake(parts, geography.places(layout, utm), geography.stations(), workers);
        try {
            intake.read(layouts, conventions, recognition);
            return intake;
        } catch (RuntimeException e) {
            intake.close();
            throw e;
        }
    }

    private Counter count(Intake intake, Frame frame, long step) {
        boolean table = layout.kind() == Kind.COUNT;
        List<Counter> counters = workers.map(workers.threads(), thread -> {
            Counter counter = layout.kind().isTrace()
                    ? new TraceCounter(
                            frame,
                            intake.movers,
                            settings.get(InputOptions.COUNT),
                            settings.get(InputOptions.MAX_PAUSE).toMillis(),
                            layout.trip() != ABSENT)
                    : new PairCounter(
                            frame,
                            table,
                            absentIsMissing() && step < frame.axis().slot().toMillis() ? step : 0);
            for (Track track = new Track(table); intake.log.takeNext(track); workers.checkpoint()) {
                counter.count(track);
            }
            return counter;
        });
        counters.subList(1, counters.size()).forEach(counters.get(0)::addAll);
        return counters.get(0);
    }

    private boolean absentIsMissing() {
        return layout.kind() == Kind.COUNT && settings.get(InputOptions.ABSENT) == Absent.MISSING;
    }

    private void warn(Intake intake, FlowCounts counts) {
        if (intake.inRepeatedHour > 0) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%,d times have no offset and lie in an hour that the clock showed twice. They count in the first,"
                            + " and none in the second.",
                    intake.inRepeatedHour));
        }
        if (counts.pairs() == 0 && layout.kind().isTrace()) {
            recognition.warn(
                    "The traces give no flow. Check the column of object ids, " + settings.spelling(InputOptions.COUNT)
                            + " and " + settings.spelling(InputOptions.MAX_PAUSE) + ".");
        }
        if (settings.get(InputOptions.COUNT) != Count.MOVES && !layout.kind().isTrace()) {
            recognition.warn(settings.spelling(InputOptions.COUNT) + " is for traces, and these are "
                    + layout.kind().words + ".");
        }
        if (settings.get(InputOptions.ABSENT) == Absent.MISSING && layout.kind() != Kind.COUNT) {
            recognition.warn(settings.spelling(InputOptions.ABSENT) + " is for count tables, and these are "
                    + layout.kind().words + ".");
        }
    }
}
