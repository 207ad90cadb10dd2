package org.flowmend.io.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Geometry;

/** The figures of a result as its GeoPackage has them, for the tools that pass them on. */
public final class WrittenFlows {
    /**
     * A row of flows or of segments, or with the destination -1 what left a zone.
     *
     * @param segment blank for all
     */
    public record Row(int origin, int destination, int slot, String segment, Figure trips) {}

    /** A gap or a closure. {@code reason} is blank for a gap, and {@code story} in results older than format 3. */
    public record Span(boolean wholeNetwork, long start, long end, String reason, int incident, String story) {}

    /** So many counted trips of a local day took from {@code minutes} to below {@code until}. */
    public record Durations(LocalDate day, String segment, double minutes, double until, double trips) {}

    /** The trips that are forecast for a day. */
    public record Expected(LocalDate day, double trips, double low, double high) {}

    private static final Pattern EXPECTED = Pattern.compile(
            "\\{\\s*\"start\": \"([^\"]+)\",\\s*\"end\": \"[^\"]+\",\\s*\"trips\": ([\\d.]+),\\s*\"low\": ([\\d.]+),\\s*\"high\": ([\\d.]+)");

    private interface Reader {
        void read(StoredRows row) throws SQLException;
    }

    private final StoredResult stored;
    private final TimeAxis axis;
    private final Zones zones;
    private final List<String> names;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, Integer> slots = new HashMap<>();

    public WrittenFlows(StoredResult stored) throws IOException {
        this.stored = stored;
        axis = TimeAxis.of(
                stored.firstTime().toEpochMilli(),
                stored.lastTime().toEpochMilli() + 1,
                stored.slot(),
                stored.timezone(),
                Integer.MAX_VALUE);
        Map<String, String> named = new HashMap<>();
        Map<String, Geometry> shapes = new HashMap<>();
        read("zones", row -> {
            named.put(text(row, "id"), text(row, "name"));
            Geometry shape = row.geometry();
            if (shape != null) {
                shapes.put(text(row, "id"), shape);
            }
        });
        if (named.isEmpty()) {
            throw new InputException(stored.file() + " has no layer zones, so it is not a whole result.");
        }
        zones = shapes.size() == named.size() ? Zones.of(shapes) : Zones.named(named.keySet());
        IntStream.range(0, zones.size()).forEach(zone -> numbers.put(zones.id(zone), zone));
        names = IntStream.range(0, zones.size())
                .mapToObj(zone ->
                        named.getOrDefault(zones.id(zone), "").isEmpty() ? zones.name(zone) : named.get(zones.id(zone)))
                .toList();
    }

    public TimeAxis axis() {
        return axis;
    }

    public Zones zones() {
        return zones;
    }

    public String name(int zone) {
        return names.get(zone);
    }

    /** Whether its records were made up. */
    public boolean isSynthetic() throws IOException {
        return fact("synthetic").isPresent();
    }

    /** A word or a number at the top of its {@code report.json}, if that is at hand. */
    public Optional<String> fact(String key) throws IOException {
        return stored.beside("report.json").flatMap(json -> Json.plainValue(json, key));
    }

    /** What its {@code report.json} expects for each day after the end. A forecast is in none of the rows. */
    public List<Expected> forecast() throws IOException {
        Matcher section = Pattern.compile("(?ms)^  \"forecast\": \\{(.*?)^    \"zones\"")
                .matcher(stored.beside("report.json").orElse(""));
        String text = section.find() ? section.group(1) : "";
        return EXPECTED.matcher(text)
                .results()
                .map(each -> new Expected(
                        LocalDate.ofInstant(Instant.parse(each.group(1)), axis.zone()),
                        Double.parseDouble(each.group(2)),
                        Double.parseDouble(each.group(3)),
                        Double.parseDouble(each.group(4))))
                .toList();
    }

    /** {@code layer} is flows or segments. */
    public void rows(String layer, Consumer<Row> sink) throws IOException {
        read(layer, row -> {
            FlowRow flow = new FlowRow(
                    0,
                    0,
                    0,
                    number(row, "flow"),
                    number(row, "observed"),
                    Status.OBSERVED,
                    number(row, "low"),
                    number(row, "high"));
            SumInterval sum = Double.isNaN(number(row, "sd_own"))
                    ? flow.sum()
                    : SumInterval.of(
                            flow.flow(),
                            flow.low() < flow.observed() ? 0 : flow.observed(),
                            number(row, "sd_own"),
                            number(row, "sd_shared"));
            sink.accept(new Row(
                    zone(row, "origin"),
                    zone(row, "destination"),
                    slot(row),
                    text(row, "segment"),
                    Figure.of(sum, flow.observed())));
        });
    }

    /** These hold the estimates that were too small for a row of flows, too. */
    public void departures(Consumer<Row> sink) throws IOException {
        read("zone_totals", row -> {
            double flow = number(row, "departures");
            double filled = number(row, "filled_departures");
            // Format 1 has no standard deviations: chance alone is the least that is uncertain.
            double own = Double.isNaN(number(row, "sd_own_departures"))
                    ? Math.sqrt(filled)
                    : number(row, "sd_own_departures");
            // A trip of which only the origin is known is a counted departure, although its pair is filled in.
            double observed = number(row, "observed_departures");
            double counted = Math.max(flow - (filled > 0 ? filled : 0), observed > 0 ? Math.min(flow, observed) : 0);
            sink.accept(new Row(
                    zone(row, "zone"),
                    -1,
                    slot(row),
                    "",
                    Figure.of(SumInterval.of(flow, counted, own, number(row, "sd_shared_departures")), observed)));
        });
    }

    public List<Span> spans() throws IOException {
        List<Span> spans = new ArrayList<>();
        for (String layer : List.of("gaps", "closures")) {
            read(
                    layer,
                    row -> spans.add(new Span(
                            (text(row, "zone") + text(row, "origin") + text(row, "destination") + text(row, "kept"))
                                    .isEmpty(),
                            Instant.parse(text(row, "start")).toEpochMilli(),
                            Instant.parse(text(row, "end")).toEpochMilli(),
                            text(row, "reason"),
                            (int) number(row, "incident"),
                            text(row, "story"))));
        }
        return spans;
    }

    public void durations(Consumer<Durations> sink) throws IOException {
        read(
                "durations",
                row -> sink.accept(new Durations(
                        LocalDate.parse(text(row, "day")),
                        text(row, "segment"),
                        number(row, "minutes"),
                        number(row, "until"),
                        number(row, "trips"))));
    }

    private void read(String layer, Reader reader) throws IOException {
        if (!stored.has(layer)) {
            return;
        }
        try {
            stored.read(layer, rows -> {
                while (rows.next()) {
                    reader.read(rows);
                }
            });
        } catch (SQLException | DateTimeException e) {
            throw new InputException(stored.file() + " is damaged, or was edited: " + e.getMessage(), e);
        }
    }

    private int zone(StoredRows row, String field) throws SQLException {
        Integer zone = numbers.get(text(row, field));
        if (zone == null) {
            throw new SQLException("it names the zone '" + text(row, field) + "', which its zones lack.");
        }
        return zone;
    }

    private int slot(StoredRows row) throws SQLException {
        return slots.computeIfAbsent(
                text(row, "time"), time -> axis.slotOf(Instant.parse(time).toEpochMilli()));
    }

    private static String text(StoredRows row, String field) throws SQLException {
        return row.fields().containsKey(field) ? Objects.toString(row.value(field), "") : "";
    }

    private static double number(StoredRows row, String field) throws SQLException {
        return row.fields().containsKey(field) && row.value(field) instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }
}
