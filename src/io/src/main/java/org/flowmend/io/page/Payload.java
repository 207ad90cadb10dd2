package org.flowmend.io.page;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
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

    private static final ObjectMapper JSON = new ObjectMapper();

    private Payload() {}

    /** The blocks by name, in Base64, which no browser can take for markup. */
    static Map<String, String> of(Result result, Room room) throws IOException {
        Steps steps = Steps.of(result.axis(), room.zoneSteps() / result.zones().size());
        ZoneBlock zones = new ZoneBlock(result, steps);
        PairBlock pairs = new PairBlock(steps, room.pairBytes());
        result.forEachRow(pairs::add);
        byte[] totals = gzip(zones.bytes());
        ObjectNode facts = facts(result, steps, room);
        pairs.finish((long) room.bytes() - totals.length - gzip(JSON.writeValueAsBytes(facts)).length);
        facts.putObject("kept")
                .put("pairs", pairs.pairsKept())
                .put("of", pairs.pairsSeen())
                .put("rows", pairs.rowsKept())
                .put("flow", Packed.rounded(pairs.flowKept()));
        Base64.Encoder base64 = Base64.getEncoder();
        return Map.of(
                "facts", base64.encodeToString(gzip(JSON.writeValueAsBytes(facts))),
                "totals", base64.encodeToString(totals),
                "pairs", base64.encodeToString(gzip(pairs.bytes())));
    }

    private static ObjectNode facts(Result result, Steps steps, Room room) throws IOException {
        Zones zones = result.zones();
        ObjectNode facts = JSON.createObjectNode();
        facts.set("report", report(result));
        if (!result.baseMap().isEmpty()) {
            facts.putObject("basemap")
                    .put("credit", result.baseMap().credit())
                    .putPOJO("shapes", Outlines.of(result.baseMap()));
        }
        return facts.putPOJO(
                        "ids",
                        IntStream.range(0, zones.size()).mapToObj(zones::id).toList())
                .putPOJO(
                        "names",
                        IntStream.range(0, zones.size()).mapToObj(zones::name).toList())
                .putPOJO(
                        "centres",
                        IntStream.range(0, zones.size())
                                .mapToObj(zone -> Outlines.position(zones.centre(zone)))
                                .toList())
                .putPOJO("outlines", Outlines.of(zones, room.points()))
                .putPOJO("urban", result.urbanFeatures())
                .putPOJO("gaps", result.gaps())
                .putPOJO(
                        "statuses", Stream.of(Status.values()).map(Status::word).toList())
                .putPOJO(
                        "closures",
                        result.closures().stream()
                                .map(closure ->
                                        List.of(closure.span(), closure.reason().word()))
                                .toList())
                .putPOJO("causes", Stream.of(Cause.values()).map(Cause::word).toList())
                .putPOJO("bounds", steps.bounds())
                .putPOJO("clocks", steps.clocks())
                .put("stepLength", steps.length().toMillis())
                .put("slotLength", result.axis().slot().toMillis())
                .put("absentIsMissing", result.absentIsMissing());
    }

    /** A page gets passed around, so it leaves out the lines that quote raw records or list the input files. */
    private static ObjectNode report(Result result) throws IOException {
        ObjectNode report = (ObjectNode) JSON.readTree(result.report().json());
        report.withObjectProperty("records").remove("examples");
        return report.remove(List.of("recognised", "summary"));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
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
