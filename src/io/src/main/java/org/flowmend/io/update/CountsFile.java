package org.flowmend.io.update;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.night.Edition;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.survey.tail.Tail;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;

/** Writes and reads the zip that the package's page describes. The same counts give the same bytes. */
final class CountsFile {
    private static final int FORMAT_VERSION = 3;
    private static final String JOB = "job.properties";
    private static final String BREAKDOWN = "breakdown";
    private static final String MINUTES = "minutes";
    private static final String TAIL = "tail";
    private static final String EDITION = "edition";
    private static final String OPTION = "option.";

    private final Map<String, byte[]> entries = new LinkedHashMap<>();
    private final Properties job = new Properties();

    private CountsFile() {}

    static void write(Counts counts, Path file) throws IOException {
        CountsFile parts = new CountsFile();
        parts.putJob(counts);
        parts.putCells(counts.running().survey());
        parts.putBreakdown(counts.running().survey().breakdown());
        parts.putContext(counts.running().context());
        parts.entries.put(TAIL, TailBytes.of(counts.running().tail()));
        counts.edition().ifPresent(edition -> parts.entries.put(EDITION, edition.bytes()));
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> part : parts.entries.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        }
    }

    private void putJob(Counts counts) throws IOException {
        Survey survey = counts.running().survey();
        TimeAxis axis = survey.axis();
        put("format_version", FORMAT_VERSION);
        counts.options().forEach((name, value) -> put(OPTION + name, value));
        putAll("read", counts.checksums().stream());
        putAll("zone", IntStream.range(0, survey.zones().size()).mapToObj(survey.zones()::id));
        putAll(
                "station",
                IntStream.range(0, survey.zones().size())
                        .boxed()
                        .flatMap(
                                zone -> counts
                                        .running()
                                        .stationVisits()
                                        .getOrDefault(survey.zones().id(zone), Map.of())
                                        .entrySet()
                                        .stream()
                                        .map(station -> zone + "\t" + station.getValue() + "\t" + station.getKey())));
        put("from", Instant.ofEpochMilli(axis.start(0)));
        put("to", Instant.ofEpochMilli(axis.start(axis.size())));
        put("slot", axis.slot());
        put("timezone", axis.zone().getId());
        put("step", counts.running().step());
        put("kind", survey.kind());
        counts.running().idColumns().forEach((role, columns) -> putAll(Option.word(role), columns.stream()));
        survey.countColumn().ifPresent(column -> put("count_column", column));
        putAll("note", survey.recognised().stream());
        putAll("warning", survey.warnings().stream());
        put("counts_staying", survey.countsStaying());
        put("absent_is_missing", survey.absentIsMissing());
        survey.obstacle().ifPresent(obstacle -> put("obstacle", obstacle));
        putAll(
                "unmeasured",
                counts.running().unmeasured().stream()
                        .map(gap -> gap.start() + "\t" + gap.end() + (gap.detected() ? "\toverdue" : "")));
        Evidence.Suppressed suppressed = survey.evidence().suppressed();
        put("suppressed.absent_below", suppressed.absentBelow());
        put("suppressed.step", suppressed.step());
        putAll("suppressed.places", IntStream.of(suppressed.places()).boxed());
        put("records.read", survey.records().read());
        put("records.used", survey.records().used());
        putAll(
                "records.dropped",
                survey.records().reasons().stream()
                        .map(each -> each.words() + "\t" + each.dropped() + "\t" + each.halfKnown() + "\t"
                                + each.example()));
        StringWriter text = new StringWriter();
        job.store(text, null);
        entries.put(
                JOB,
                text.toString()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .sorted()
                        .collect(Collectors.joining("\n", "", "\n"))
                        .getBytes(StandardCharsets.UTF_8));
    }

    private void put(String key, Object value) {
        job.setProperty(key, value.toString());
    }

    private void putAll(String key, Stream<?> values) {
        List<?> all = values.toList();
        IntStream.range(0, all.size()).forEach(index -> put(key + "." + index, all.get(index)));
    }

    private void putCells(Survey survey) {
        Evidence evidence = survey.evidence();
        new TreeMap<>(Map.of(
                        "counts", survey.counts(),
                        "inside_gaps", survey.countsInsideGaps(),
                        "no_destination", evidence.noDestination(),
                        "no_origin", evidence.noOrigin(),
                        "blank_shares", evidence.blankShares(),
                        "withheld_rows", evidence.suppressed().rows(),
                        "withheld_most", evidence.suppressed().most(),
                        "listed_rows", evidence.suppressed().listedRows()))
                .forEach((name, cells) ->
                        entries.put("cells/" + name, new Packing().cells(cells).packed()));
        if (survey.activity() != null) {
            Packing minutes = new Packing();
            long[] last = {survey.axis().start(0)};
            survey.activity().forEach((time, records) -> {
                minutes.number(time - last[0]).number(records);
                last[0] = time;
            });
            entries.put(MINUTES, minutes.packed());
        }
    }

    private void putBreakdown(Breakdown breakdown) {
        if (!breakdown.equals(Breakdown.NONE)) {
            Packing all = new Packing()
                    .text(breakdown.column())
                    .number(breakdown.segments().size());
            breakdown
                    .segments()
                    .forEach((name, cells) ->
                            all.text(name).bytes(new Packing().cells(cells).packed()));
            breakdown.durations().entrySet().stream()
                    .sorted(Map.Entry.comparingByKey(Breakdown.Length.ORDER))
                    .forEach(each -> all.number(each.getKey().day())
                            .text(each.getKey().segment())
                            .number(each.getKey().minutes())
                            .number(Double.doubleToLongBits(each.getValue())));
            entries.put(BREAKDOWN, all.packed());
        }
    }

    private Breakdown breakdown(int[] zoneOf, int slots) {
        if (!entries.containsKey(BREAKDOWN)) {
            return Breakdown.NONE;
        }
        ByteBuffer in = entry(BREAKDOWN);
        Breakdown read = new Breakdown(Packing.readText(in), new TreeMap<>(), new HashMap<>());
        for (long left = Packing.readNumber(in); left > 0; left--) {
            read.segments()
                    .put(
                            Packing.readText(in),
                            Packing.readCells(ByteBuffer.wrap(Packing.readBytes(in)), zoneOf, slots));
        }
        while (in.hasRemaining()) {
            read.durations()
                    .put(
                            new Breakdown.Length(
                                    (int) Packing.readNumber(in), Packing.readText(in), (int) Packing.readNumber(in)),
                            Double.longBitsToDouble(Packing.readNumber(in)));
        }
        return read;
    }

    private void putContext(Inputs context) {
        for (InputKind kind : InputKind.context()) {
            List<Table> tables = context.get(kind);
            IntStream.range(0, tables.size())
                    .forEach(index -> entries.put(folder(kind) + index, KeptTable.bytesOf(tables.get(index))));
        }
    }

    private static String folder(InputKind kind) {
        return kind.word().replace('-', '_') + "/";
    }

    static Counts read(Path file) {
        CountsFile parts = new CountsFile();
        try {
            // The index at the end shows a file that is cut short, and the stream checks each entry's checksum.
            new ZipFile(file.toFile()).close();
            try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    parts.entries.put(entry.getName(), zip.readAllBytes());
                }
            }
            parts.job.load(new StringReader(
                    StandardCharsets.UTF_8.decode(parts.entry(JOB)).toString()));
            if (parts.number("format_version") > FORMAT_VERSION) {
                throw new InputException(file + " has format " + parts.get("format_version")
                        + " and this flowmend reads formats up to " + FORMAT_VERSION + ". Use a newer flowmend.");
            }
            return parts.counts();
        } catch (IOException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | BufferUnderflowException
                | DateTimeException
                | ArithmeticException e) {
            throw new InputException(
                    file + " is damaged, so its counts cannot be used. Restore that file,"
                            + " or count all the records again.",
                    e);
        }
    }

    private Counts counts() {
        Map<String, String> options = new TreeMap<>();
        job.stringPropertyNames().stream()
                .filter(key -> key.startsWith(OPTION))
                .forEach(key -> options.put(key.substring(OPTION.length()), get(key)));
        Inputs context = Inputs.of(this::tables);
        List<Gap> unmeasured = all("unmeasured").stream()
                .map(span -> span.split("\t", 3))
                .map(ends -> new Gap(
                        Gap.ANY,
                        Gap.ANY,
                        Gap.ANY,
                        Long.parseLong(ends[0]),
                        Long.parseLong(ends[1]),
                        ends.length > 2,
                        Double.NaN))
                .toList();
        Map<String, Map<String, Long>> visits = new TreeMap<>();
        for (String station : all("station")) {
            String[] parts = station.split("\t", 3);
            visits.computeIfAbsent(get("zone." + parts[0]), id -> new TreeMap<>())
                    .put(parts[2], Long.parseLong(parts[1]));
        }
        Map<Role, List<Integer>> idColumns = Stream.of(Role.ZONE_ID, Role.STATION_ID)
                .filter(role -> !all(Option.word(role)).isEmpty())
                .collect(Collectors.toMap(
                        role -> role,
                        role -> all(Option.word(role)).stream()
                                .map(Integer::valueOf)
                                .toList()));
        Tail tail = entries.containsKey(TAIL) ? TailBytes.read(entry(TAIL)).moved(zoneOf()) : Tail.NONE;
        return new Counts(
                new RunningSurvey(
                        survey(), context, unmeasured, number("step"), Optional.empty(), visits, idColumns, tail),
                options,
                new TreeSet<>(all("read")),
                Optional.ofNullable(entries.get(EDITION)).map(Edition::read));
    }

    private Survey survey() {
        Zones zones = Zones.named(all("zone"));
        int[] zoneOf = zoneOf();
        TimeAxis axis = TimeAxis.of(
                Instant.parse(get("from")).toEpochMilli(),
                Instant.parse(get("to")).toEpochMilli(),
                Duration.parse(get("slot")),
                ZoneId.of(get("timezone")),
                Limits.standard().slots());
        Function<String, FlowCounts> cells = name -> Packing.readCells(entry("cells/" + name), zoneOf, axis.size());
        int[] places = new int[all("suppressed.places").size()];
        IntStream.range(0, places.length)
                .forEach(zone -> places[zoneOf[zone]] = (int) number("suppressed.places." + zone));
        Evidence.Suppressed suppressed = new Evidence.Suppressed(
                cells.apply("withheld_rows"),
                cells.apply("withheld_most"),
                (int) number("suppressed.absent_below"),
                cells.apply("listed_rows"),
                places,
                number("suppressed.step"));
        List<Tally.Reason> reasons = all("records.dropped").stream()
                .map(reason -> reason.split("\t", 4))
                .map(each -> new Tally.Reason(each[0], Long.parseLong(each[1]), Long.parseLong(each[2]), each[3]))
                .toList();
        return new Survey(
                zones,
                axis,
                cells.apply("counts"),
                cells.apply("inside_gaps"),
                Boolean.parseBoolean(get("absent_is_missing")),
                List.of(),
                entries.containsKey(MINUTES) ? activity(axis) : null,
                List.of(),
                Tally.of(number("records.read"), number("records.used"), reasons),
                all("note"),
                all("warning"),
                get("kind"),
                Boolean.parseBoolean(get("counts_staying")),
                Optional.ofNullable(job.getProperty("count_column")),
                new Evidence(
                        List.of(),
                        cells.apply("blank_shares"),
                        suppressed,
                        cells.apply("no_destination"),
                        cells.apply("no_origin"),
                        List.of()),
                Optional.ofNullable(job.getProperty("obstacle")),
                BaseMap.NONE,
                breakdown(zoneOf, axis.size()));
    }

    /** Today's number of each stored zone. */
    private int[] zoneOf() {
        return all("zone").stream()
                .mapToInt(new ZoneIds(Zones.named(all("zone")))::find)
                .toArray();
    }

    private Activity activity(TimeAxis axis) {
        Activity activity = new Activity(axis);
        ByteBuffer in = entry(MINUTES);
        for (long time = axis.start(0); in.hasRemaining(); ) {
            time += Packing.readNumber(in);
            activity.add(time, (int) Packing.readNumber(in));
        }
        return activity;
    }

    private ByteBuffer entry(String name) {
        return ByteBuffer.wrap(
                Optional.ofNullable(entries.get(name)).orElseThrow(() -> new IllegalArgumentException(name)));
    }

    private String get(String key) {
        return Optional.ofNullable(job.getProperty(key)).orElseThrow(() -> new IllegalArgumentException(key));
    }

    private long number(String key) {
        return Long.parseLong(get(key));
    }

    private List<String> all(String key) {
        return IntStream.iterate(0, index -> job.containsKey(key + "." + index), index -> index + 1)
                .mapToObj(index -> get(key + "." + index))
                .toList();
    }

    private List<Table> tables(InputKind kind) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(folder(kind)))
                .<Table>map(entry -> new KeptTable(entry.getValue()))
                .toList();
    }
}
