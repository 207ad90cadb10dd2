package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layouts;
import org.flowmend.geo.survey.internal.placing.StationVisits;
import org.flowmend.geo.survey.internal.placing.UtmVotes;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.survey.internal.time.NoRecords;
import org.flowmend.geo.table.Table;

/** How a job's movements are read. It follows from their first rows and the lists, so every machine finds the same. */
public final class Reading {
    private static final int MAX_SAMPLED_TABLES = 50;

    /**
     * The tables that have a say.
     *
     * @param movements reshaped, and in the order of their names
     * @param given all that the user gave as movements
     * @param dated the gaps, closures and control totals, whose dates may show the order of day and month
     */
    public record Sources(
            List<Table> movements, List<Table> given, List<Table> zones, List<Table> stations, List<Table> dated)
            implements Serializable {}

    public final Sources sources;
    public final Recognition recognition;
    public final Limits limits;
    public final Conventions conventions;
    public final ZoneSystem zoneSystem;
    public final Layouts layouts;
    public final Layout layout;
    private final Sample sample;

    public Reading(Sources sources, Recognition recognition, Limits limits) {
        this.sources = sources;
        this.recognition = recognition;
        this.limits = limits;
        conventions = new Conventions(
                Stream.concat(sources.movements().stream(), sources.dated().stream())
                        .toList(),
                recognition);
        sample = sample(sources.movements(), sources.given());
        zoneSystem = new ZoneSystem(sources.zones(), sources.stations(), sample, recognition, limits);
        layouts = new Layouts(sample, zoneSystem.preference(), recognition);
        layout = layouts.first();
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
                                + (tables.isEmpty() ? "no table has times." : "there are no rows."),
                new NoRecords());
    }

    /** The name of the column of counts in the first table. */
    public Optional<String> countColumn() {
        return Optional.of(layout.count()).filter(column -> column != ABSENT).map(sample.columns()::get);
    }

    /** The UTM zone of the first records. */
    public Utm firstUtm() {
        UtmVotes first = new UtmVotes();
        Position position = layout.origin().position();
        if (position != null) {
            position.examples().forEach(point -> first.add(point[0], point[1]));
        }
        return first.winner();
    }

    StationVisits stationVisits() {
        return new StationVisits(new Header(sample, recognition), zoneSystem.stations());
    }

    /** Whether fixes are logged with their rough positions, by which spikes and jitter are told. */
    public boolean logsPositions() {
        return layout.kind().isTrace() && layout.kind() != Layout.Kind.TAP;
    }

    /** Whether trips with one known end are kept for the model. */
    public boolean isSharing() {
        return recognition.settings().get(InputOptions.HALF_KNOWN) == InputOptions.HalfKnown.SHARE;
    }
}
