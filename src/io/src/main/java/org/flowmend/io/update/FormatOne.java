package org.flowmend.io.update;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.Grid;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.flowmend.io.in.Tables;

/**
 * Recovers the counts of a result of format 1 from its flows, its gaps and its report. What those do not say must be given
 * again, once. The records by minute are lost, so each slot's are spread evenly, around the silences that were found.
 */
final class FormatOne {
    private static final long MINUTE = 60_000;

    private final Path folder;
    private final Map<String, String> given;
    private final JsonNode report;
    private final String recognised;
    private final String kind;

    FormatOne(Path folder, Map<String, String> given) throws IOException {
        this.folder = folder;
        this.given = given;
        Path file = folder.resolve("report.json");
        try {
            report = Files.isRegularFile(file) ? new ObjectMapper().readTree(file.toFile()) : MissingNode.getInstance();
        } catch (JacksonException e) {
            throw new InputException(file + " is damaged.", e);
        }
        if (report.path("format_version").asInt() != 1 || !report.has("flow")) {
            throw new InputException(
                    folder + " has no " + Counts.FILE + (report.isMissingNode() ? " and no report.json" : "")
                            + ". Records can be added only to a whole result of complete or flows.");
        }
        recognised = report.path("recognised").toString();
        kind = report.path("kind").asText();
    }

    Counts counts() {
        requireFlags();
        try {
            Table flows = table("flows")
                    .orElseThrow(
                            () -> new InputException(
                                    folder
                                            + " is a result of format 1 with a map page alone, so it has no counts to add to. Count all the records again."));
            Zones zones = zones(flows);
            JsonNode time = report.path("time");
            TimeAxis axis = TimeAxis.of(
                    millis(time.path("from").asText()),
                    millis(time.path("to").asText()),
                    InputOptions.SLOT.parser().apply(time.path("slot").asText()),
                    ZoneId.of(time.path("timezone").asText()),
                    Limits.standard().slots());
            RunningSurvey running = new RunningSurvey(
                    survey(flows, zones, axis), context(), List.of(), 0, Optional.empty(), Map.of(), Map.of());
            return new Counts(running, options(zones), new TreeSet<>());
        } catch (IllegalArgumentException | DateTimeException | IndexOutOfBoundsException e) {
            throw new InputException(
                    "The files in " + folder + " have been changed, so its counts cannot be recovered.", e);
        }
    }

    private boolean says(String pattern) {
        return Pattern.compile(pattern).matcher(recognised).find();
    }

    private boolean hadZones() {
        return says(": [\\d,]+ zones\\b");
    }

    private void requireFlags() {
        List<String> needed = new ArrayList<>();
        Map.of(
                        "zones", hadZones() && table("zones").isEmpty(),
                        "stations", says(": [\\d,]+ stations\\b"),
                        "pois", says(" POIs in the zones"),
                        "crs", says("GCJ-02|BD-09|LAT-LON|swapped"),
                        "count", kind.equals("traces"),
                        "absent", kind.equals("counts"))
                .forEach((flag, lost) -> {
                    if (lost && !given.containsKey(flag)) {
                        needed.add("--" + flag);
                    }
                });
        if (!needed.isEmpty()) {
            throw new InputException(folder + " is a result of format 1, which did not store "
                    + String.join(", ", needed.stream().sorted().toList())
                    + ". Give what it was made with, this once, and also any --bbox, --crs, --columns or --max-pause.");
        }
    }

    private Optional<Table> table(String layer) {
        return Stream.of("flows.gpkg", layer + ".csv", layer + ".geojson")
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> open(file, layer));
    }

    private static Table open(Path file, String layer) {
        Settings settings = Settings.parse(InputOptions.FILES, Map.of("layer", layer), Settings.Spelling.FLAG);
        return Tables.open(List.of(file), settings).get(0);
    }

    private static void forEach(Table table, Consumer<Rows> action) {
        try (Rows rows = table.open()) {
            while (rows.next()) {
                action.accept(rows);
            }
        }
    }

    private static String text(Rows rows, String column) {
        return rows.cell(rows.columns().indexOf(column)).toString();
    }

    private static long millis(String time) {
        return Instant.parse(time).toEpochMilli();
    }

    private Zones zones(Table flows) {
        Set<String> ids = new HashSet<>();
        table("zones")
                .ifPresentOrElse(
                        zones -> forEach(zones, zone -> ids.add(text(zone, "id"))),
                        () -> forEach(
                                flows, flow -> ids.addAll(List.of(text(flow, "origin"), text(flow, "destination")))));
        return Zones.named(ids);
    }

    private Survey survey(Table flows, Zones zones, TimeAxis axis) {
        ZoneIds ids = new ZoneIds(zones);
        FlowCounts.Builder cells = new FlowCounts.Builder(zones.size(), axis.size());
        double[] bySlot = new double[axis.size()];
        boolean table = kind.equals("counts");
        forEach(flows, row -> {
            int origin = Objects.checkIndex(ids.find(text(row, "origin")), zones.size());
            int destination = Objects.checkIndex(ids.find(text(row, "destination")), zones.size());
            int slot = Objects.checkIndex(axis.slotOf(millis(text(row, "time"))), axis.size());
            double count = text(row, "observed").isEmpty() ? Double.NaN : Double.parseDouble(text(row, "observed"));
            String status = text(row, "status");
            if (count > 0 || (count == 0 && table && status.equals("observed"))) {
                cells.add(origin, destination, slot, count);
                bySlot[slot] += count;
            }
            if (table && !status.equals("suspected") && !status.equals("modelled") && !status.equals("observed")) {
                cells.addBlank(origin, destination, slot);
            }
        });
        JsonNode records = report.path("records");
        List<Tally.Reason> reasons = new ArrayList<>();
        records.path("dropped")
                .fieldNames()
                .forEachRemaining(words -> reasons.add(new Tally.Reason(
                        words,
                        records.path("dropped").path(words).asLong(),
                        0,
                        records.path("examples").path(words).asText())));
        long used = records.path("used").asLong();
        return new Survey(
                zones,
                axis,
                cells.build(),
                new FlowCounts.Builder(zones.size(), axis.size()).build(),
                table && "missing".equals(given.get("absent")),
                List.of(),
                table
                        ? null
                        : activity(
                                axis,
                                bySlot,
                                kind.equals("traces")
                                        ? used
                                                / Math.max(
                                                        1, Arrays.stream(bySlot).sum())
                                        : 1),
                List.of(),
                Tally.of(records.path("read").asLong(), used, reasons),
                List.of(),
                List.of(),
                kind,
                kind.equals("traces") && "slots".equals(given.get("count")),
                Optional.empty());
    }

    private Activity activity(TimeAxis axis, double[] bySlot, double recordsOfEach) {
        List<long[]> silences = new ArrayList<>();
        forEach(open(folder.resolve("gaps.csv"), ""), gap -> {
            if ((text(gap, "zone") + text(gap, "origin") + text(gap, "destination")).isEmpty()) {
                silences.add(new long[] {millis(text(gap, "start")), millis(text(gap, "end"))});
            }
        });
        Activity activity = new Activity(axis);
        for (int slot = 0; slot < axis.size(); slot++) {
            long end = axis.end(slot);
            long[] minutes = LongStream.iterate(axis.start(slot), time -> time < end, time -> time + MINUTE)
                    .filter(time -> silences.stream().noneMatch(span -> time >= span[0] && time < span[1]))
                    .toArray();
            double each = bySlot[slot] * recordsOfEach / minutes.length;
            for (int minute = 0; minute < minutes.length; minute++) {
                activity.add(minutes[minute], (int) (Math.round(each * (minute + 1)) - Math.round(each * minute)));
            }
        }
        return activity;
    }

    private Inputs context() {
        List<Table> zones = table("zones").filter(table -> hadZones()).stream()
                .<Table>map(table -> new KeptTable(KeptTable.bytesOf(table, "id"::equals, row -> true)))
                .toList();
        Table declared = new KeptTable(KeptTable.bytesOf(
                open(folder.resolve("gaps.csv"), ""),
                List.of("zone", "origin", "destination", "start", "end")::contains,
                gap -> text(gap, "source").equals("declared")));
        return new Inputs(List.of(), zones, List.of(), List.of(), List.of(declared));
    }

    private Map<String, String> options(Zones zones) {
        Map<String, String> options = new TreeMap<>();
        Counts.options(Option.Scope.FIXED).stream()
                .map(Option::name)
                .filter(given::containsKey)
                .forEach(name -> options.put(name, given.get(name)));
        options.remove(InputOptions.FROM.name());
        if (!says("as the times suggest")) {
            options.put(
                    InputOptions.TIMEZONE.name(), report.at("/time/timezone").asText());
        }
        Grid.ofId(zones.id(0)).filter(grid -> !hadZones()).ifPresent(grid -> {
            options.put(InputOptions.CELL.name(), grid.size());
            options.put(InputOptions.SHAPE.name(), Option.word(grid.shape()));
        });
        Matcher order = Pattern.compile("--date-order (dmy|mdy)").matcher(recognised);
        if (order.find()) {
            options.put(InputOptions.DATE_ORDER.name(), order.group(1));
        }
        // A rank or a penalty in the report may have been tuned, and is tuned again.
        for (String name : List.of("method", "seed", "min_flow", "detect_gaps")) {
            if (report.path("settings").has(name)) {
                options.put(
                        name.replace('_', '-'),
                        report.path("settings").path(name).asText());
            }
        }
        options.put("command", report.has("settings") ? "complete" : "flows");
        options.put(
                "format",
                Stream.of("flows.gpkg", "index.html", "flows.csv", "flows.geojson")
                        .filter(file -> Files.exists(folder.resolve(file)))
                        .map(file -> file.substring(file.indexOf('.') + 1))
                        .collect(Collectors.joining(",")));
        return options;
    }
}
