package org.flowmend.io.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;
import org.flowmend.geo.zones.Zones;
import org.flowmend.io.gpkg.Figure;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.flowmend.io.gpkg.WrittenFlows;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.page.MapPage;
import org.locationtech.jts.geom.Geometry;

/** The files of a release: the table, a note for its readers, and where the zones have a place, a GeoPackage and a page. */
public final class OpenData {
    private static final String PAGE = "index.html";
    private static final List<String> COLUMNS = List.of(
            "origin",
            "destination",
            "start",
            "end",
            "flow",
            "observed",
            "low",
            "high",
            "pooled",
            "local_start",
            "local_end",
            "origin_name",
            "destination_name");

    private final WrittenFlows flows;
    private final int least;
    private final Pools pools;

    /** Refuses a result of which nothing would be left. */
    public OpenData(WrittenFlows flows, int least) throws IOException {
        this.flows = flows;
        this.least = least;
        pools = new Pools(flows.axis(), least);
        flows.rows("flows", row -> pools.add(row.origin(), row.destination(), row.slot(), row.trips()));
        pools.finish();
        if (pools.rows.isEmpty()) {
            throw new InputException("No zone has " + least
                    + " counted trips in a month, so nothing can be released. Choose larger zones, or a lower number.");
        }
    }

    private List<Pools.Pool> pairs() {
        return pools.rows.stream()
                .filter(row -> row.key().origin() != Pools.ANYWHERE && row.key().destination() != Pools.ANYWHERE)
                .toList();
    }

    private boolean hasMap() {
        return flows.zones().hasGeometry() && !pairs().isEmpty();
    }

    public List<String> files() {
        return hasMap() ? List.of("flows.csv", "README.txt", "flows.gpkg", PAGE) : List.of("flows.csv", "README.txt");
    }

    /** Writes the {@link #files}, each to the path given for its name. {@code notices} are what every reader must know. */
    public void write(List<String> notices, Function<String, Path> paths, Workers workers) throws IOException {
        CsvFiles.table(
                Layers.table(
                        "flows", COLUMNS, pools.rows.stream().map(this::cells).toList()),
                paths.apply("flows.csv"));
        Files.writeString(
                paths.apply("README.txt"),
                Stream.concat(notices.stream(), Stream.of(note())).collect(Collectors.joining("\n\n")));
        if (hasMap()) {
            Result monthly = new Pipeline(
                            monthly(notices), Settings.parse(List.of(), Map.of(), Settings.Spelling.FLAG), workers)
                    .flows();
            GeoPackageWriter.write(monthly, paths.apply("flows.gpkg"));
            MapPage.write(monthly, paths.apply(PAGE));
        }
    }

    private List<Object> cells(Pools.Pool row) {
        Pools.Key key = row.key();
        Figure trips = row.trips();
        IntFunction<String> id =
                zone -> zone == Pools.ANYWHERE ? "" : flows.zones().id(zone);
        IntFunction<String> name = zone -> zone == Pools.ANYWHERE ? "" : flows.name(zone);
        // Estimates are whole trips, since their decimals could tell of the small counts that they were made from.
        boolean estimated = trips.estimated() >= 0.5 || Math.abs(trips.trips() - trips.observed()) >= 0.5;
        return List.of(
                id.apply(key.origin()),
                id.apply(key.destination()),
                Instant.ofEpochMilli(key.start()).toString(),
                Instant.ofEpochMilli(key.end()).toString(),
                estimated ? Math.rint(trips.trips()) : counted(trips),
                counted(trips),
                estimated ? Math.floor(trips.sum().low()) : Double.NaN,
                estimated ? Math.ceil(trips.sum().high()) : Double.NaN,
                row.level() == Pools.Level.SLOT ? "" : Option.word(row.level()),
                local(key.start()),
                local(key.end()),
                name.apply(key.origin()),
                name.apply(key.destination()));
    }

    private static double counted(Figure trips) {
        return Math.rint(trips.observed() * 1e4) / 1e4;
    }

    private String local(long time) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(time), flows.axis().zone())
                .toString()
                .replace('T', ' ');
    }

    /** The counted trips of the rows with both ends, by month. A zone that is in none is left out: a cell of a grid exists because someone went there. */
    private Survey monthly(List<String> notices) {
        List<Pools.Pool> pairs = pairs();
        Map<String, Geometry> shapes = new HashMap<>();
        Map<String, String> names = new HashMap<>();
        pairs.stream()
                .flatMap(row -> Stream.of(row.key().origin(), row.key().destination()))
                .forEach(zone -> {
                    shapes.put(flows.zones().id(zone), flows.zones().geometry(zone));
                    names.put(flows.zones().id(zone), flows.name(zone));
                });
        Zones zones = Zones.of(shapes).keeping(names);
        Map<String, Integer> numbers =
                IntStream.range(0, zones.size()).boxed().collect(Collectors.toMap(zones::id, zone -> zone));
        IntUnaryOperator number =
                zone -> Objects.requireNonNull(numbers.get(flows.zones().id(zone)));
        TimeAxis own = flows.axis();
        Duration slot = own.slot().toHours() > 24 ? own.slot() : ChronoUnit.MONTHS.getDuration();
        long from = own.slot().toHours() > 24
                ? own.start(0)
                : TimeAxis.floor(pairs.get(0).key().start(), slot, own.zone());
        TimeAxis axis = TimeAxis.of(
                from,
                TimeAxis.endOfSlot(from, pairs.get(pairs.size() - 1).key().start(), slot, own.zone()),
                slot,
                own.zone(),
                Integer.MAX_VALUE);
        FlowCounts.Builder counts = new FlowCounts.Builder(zones.size(), axis.size());
        pairs.forEach(row -> counts.add(
                number.applyAsInt(row.key().origin()),
                number.applyAsInt(row.key().destination()),
                axis.slotOf(row.key().start()),
                row.trips().observed()));
        String warning =
                "This is open data: the counted trips of the released rows that have both ends. Pairs with under "
                        + least + " trips and all estimates are left out, so the true numbers are higher.";
        return new Survey(
                zones,
                axis,
                counts.build(),
                new FlowCounts.Builder(zones.size(), axis.size()).build(),
                false,
                List.of(),
                null,
                List.of(),
                Tally.of(pairs.size(), pairs.size(), List.of()),
                List.of(),
                Stream.concat(notices.stream(), Stream.of(warning)).toList(),
                "counts",
                false,
                Optional.empty());
    }

    /** For the publisher and the readers alike. Its shares are of the released trips, and what is withheld is rounded up to ten times the least count. */
    public List<String> summary() {
        Map<Pools.Level, Double> trips = pools.rows.stream()
                .collect(Collectors.groupingBy(
                        Pools.Pool::level,
                        TreeMap::new,
                        Collectors.summingDouble(row -> row.trips().observed())));
        double released =
                trips.values().stream().mapToDouble(Double::doubleValue).sum();
        List<String> lines = new ArrayList<>(List.of(String.format(
                Locale.ROOT,
                "Released %,.0f counted trips in %,d rows, each of at least %d.",
                released,
                pools.rows.size(),
                least)));
        trips.forEach((level, count) -> lines.add(String.format(
                Locale.ROOT,
                "  %5.1f%% %s",
                100 * count / released,
                switch (level) {
                    case SLOT -> "are as they were counted";
                    case DAY, WEEK, MONTH -> "are pooled by " + Option.word(level);
                    case ORIGIN -> "have only their origin";
                    case DESTINATION -> "have only their destination";
                })));
        double step = 10.0 * least;
        lines.add(String.format(
                Locale.ROOT,
                "Fewer than %,.0f counted trips are withheld.",
                step * (Math.floor(pools.withheld / step) + 1)));
        return lines;
    }

    private String note() {
        return """
            Trips between zones, as open data

            The records run from %s to %s, by the clock of %s.
            %s

            No row of flows.csv stands for fewer than %d counted trips, and no trip is in two rows, so rows can be added up.
            Where a pair of zones had fewer, its trips are pooled with its other small counts of the same day, then of the
            week, then of the month. What is still too small is pooled by origin, then by destination, and the rest is
            withheld. A pooled row holds only the trips that are in no finer row. A missing row is therefore not a zero,
            and the rows by the hour show the busy hours alone.

            origin, destination   the zones; a blank is anywhere
            start, end            in UTC, and the end is not included; local_start and local_end are by the local clock
            flow                  the trips, with estimates for records that were lost
            observed              the trips that were counted
            low, high             hold the true number nine times in ten; blank where nothing is estimated
            pooled                what the row was pooled into; blank where it was not

            The map, where there is one, adds up the counted trips of the rows with both ends, by month.
            """.formatted(
                        local(flows.axis().start(0)).substring(0, 10),
                        local(flows.axis().start(flows.axis().size()) - 1).substring(0, 10),
                        flows.axis().zone(),
                        String.join("\n", summary()),
                        least);
    }
}
