package org.flowmend.io.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Incident;
import org.flowmend.geo.features.Segments;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.table.Packed;
import org.flowmend.geo.zones.Zones;

/** What the page is told of a result. */
final class Payload {
    /**
     * How much of a result a page takes.
     *
     * @param bytes of the three blocks together, before Base64 adds a third
     * @param pairBytes of the pairs' rows before they are compressed, which bounds the browser's work too
     * @param zoneSteps zones times steps
     * @param points of the zones' outlines
     */
    record Room(int bytes, int pairBytes, int zoneSteps, int points) {
        static final Room PAGE = new Room(17_000_000, 9_000_000, 500_000, 250_000);
    }

    /** The page offers the largest so many segments. */
    private static final int MOST_SEGMENTS = 8;

    private Payload() {}

    /** The blocks by name, in Base64, which no browser can take for markup. */
    static Map<String, String> of(Result result, Room room) throws IOException {
        Steps steps = Steps.of(result.axis(), room.zoneSteps() / result.zones().size());
        ZoneBlock zones = new ZoneBlock(result, steps);
        PairBlock pairs = new PairBlock(steps, room.pairBytes());
        result.forEachRow(pairs::add);
        byte[] totals = gzip(zones.bytes());
        Map<String, Object> facts = facts(result, steps, room);
        pairs.finish((long) room.bytes() - totals.length - gzip(facts).length);
        facts.put("kept", kept(pairs));
        Segments segments = new Segments(result);
        List<String> shown = segments.names().stream().limit(MOST_SEGMENTS).toList();
        facts.put("segments", shown);
        Base64.Encoder base64 = Base64.getEncoder();
        return Map.of(
                "facts",
                base64.encodeToString(gzip(facts)),
                "totals",
                base64.encodeToString(totals),
                "pairs",
                base64.encodeToString(gzip(pairs.bytes())),
                "segments",
                shown.isEmpty() ? "" : base64.encodeToString(gzip(segments(segments, shown, steps, room))));
    }

    private static Map<String, Object> kept(PairBlock pairs) {
        return new TreeMap<>(Map.of(
                "pairs",
                pairs.pairsKept(),
                "of",
                pairs.pairsSeen(),
                "rows",
                pairs.rowsKept(),
                "flow",
                Packed.rounded(pairs.flowKept())));
    }

    /** By name, what takes the place of the whole's blocks. Together they have as much room for pairs as the whole. */
    private static Map<String, Object> segments(Segments segments, List<String> names, Steps steps, Room room)
            throws IOException {
        Map<String, Object> all = new TreeMap<>();
        for (String name : names) {
            Result part = segments.only(name);
            PairBlock pairs = new PairBlock(steps, room.pairBytes() / names.size());
            part.forEachRow(pairs::add);
            pairs.finish(Long.MAX_VALUE);
            all.put(
                    name,
                    new TreeMap<>(Map.of(
                            "kept",
                            kept(pairs),
                            "totals",
                            Base64.getEncoder().encodeToString(gzip(new ZoneBlock(part, steps).bytes())),
                            "pairs",
                            Base64.getEncoder().encodeToString(gzip(pairs.bytes())))));
        }
        return all;
    }

    private static Map<String, Object> facts(Result result, Steps steps, Room room) {
        Zones zones = result.zones();
        Map<String, Object> facts = words();
        facts.put("report", report(result));
        if (!result.baseMap().isEmpty()) {
            facts.put(
                    "basemap",
                    new TreeMap<>(
                            Map.of("credit", result.baseMap().credit(), "shapes", Outlines.of(result.baseMap()))));
        }
        facts.put("ids", IntStream.range(0, zones.size()).mapToObj(zones::id).toList());
        facts.put(
                "names", IntStream.range(0, zones.size()).mapToObj(zones::name).toList());
        facts.put(
                "centres",
                IntStream.range(0, zones.size())
                        .mapToObj(zone -> Outlines.position(zones.centre(zone)))
                        .toList());
        facts.put("outlines", Outlines.of(zones, room.points()));
        facts.put("urban", result.urbanFeatures());
        facts.put("gaps", result.gaps());
        facts.put(
                "stories",
                result.incidents().stream()
                        .collect(Collectors.toMap(
                                Incident::number, Incident::story, (one, other) -> one, TreeMap::new)));
        facts.put(
                "closures",
                result.closures().stream()
                        .map(closure -> List.of(closure.span(), closure.reason().word()))
                        .toList());
        facts.put("bounds", steps.bounds());
        facts.put("clocks", steps.clocks());
        facts.put("stepLength", steps.length().toMillis());
        facts.put("slotLength", result.axis().slot().toMillis());
        facts.put("absentIsMissing", result.absentIsMissing());
        return facts;
    }

    /** Facts that hold the words of the statuses and the causes, in the order of their numbers. */
    static Map<String, Object> words() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("statuses", Stream.of(Status.values()).map(Status::word).toList());
        facts.put("causes", Stream.of(Cause.values()).map(Cause::word).toList());
        return facts;
    }

    /** A page gets passed around, so it leaves out the lines that quote raw records or list the input files. */
    private static Json.Raw report(Result result) {
        Map<String, Object> report = result.report().values();
        report.keySet().removeAll(List.of("recognised", "summary"));
        if (report.get("records") instanceof Map<?, ?> all) {
            Map<?, ?> records = new LinkedHashMap<>(all);
            records.remove("examples");
            report.put("records", records);
        }
        return new Json.Raw(Json.of(report));
    }

    static byte[] gzip(Map<String, Object> facts) throws IOException {
        return gzip(Json.forPage(facts).getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream small = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(small)) {
            out.write(bytes);
        }
        return small.toByteArray();
    }

    /** The default level takes several times as long on packed numbers, and saves little more. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
