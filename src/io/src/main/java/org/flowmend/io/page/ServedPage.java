package org.flowmend.io.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.publish.Names;

/**
 * The map page for GeoServer's folder www, which anybody can read. So it carries only the layers' names and their slots,
 * and asks WFS for the rest.
 */
public final class ServedPage {
    /** What a browser is asked to fetch at one time. */
    private static final int MOST_ROWS = 250_000;

    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final ObjectMapper JSON = new ObjectMapper();

    private ServedPage() {}

    /** Its place in GeoServer's data directory, and its address below GeoServer's. */
    public static String path(Names names) {
        return "www/flowmend/" + names.workspace() + "/" + names.name() + "/index.html";
    }

    public static void write(StoredResult result, Names names, Path file) throws IOException {
        List<StoredResult.Slot> slots = result.slots("flows");
        ZoneId zone = result.timezone();
        List<Long> bounds = Stream.concat(
                        slots.stream().map(slot -> slot.first().toEpochMilli()),
                        Stream.of(result.lastTime().toEpochMilli() + 1))
                .toList();
        List<Long> clocks =
                bounds.stream().map(time -> TimeAxis.toClock(time, zone)).toList();
        Path beside = result.file().resolveSibling("report.json");
        JsonNode report = result.file().endsWith("flows.gpkg") && Files.isRegularFile(beside)
                ? JSON.readTree(beside.toFile())
                : JSON.createObjectNode();
        ObjectNode facts = JSON.createObjectNode();
        facts.putObject("source")
                .put("wfs", "../../../../" + names.workspace() + "/wfs")
                .put("prefix", names.workspace() + ":" + names.of(""))
                .putPOJO("bounds", bounds)
                .putPOJO("clocks", clocks)
                .putPOJO("parts", parts(slots, clocks, result.count("zones")))
                .put("slotLength", result.slot().toMillis())
                .put("timezone", zone.getId())
                .put("kind", report.path("kind").asText())
                .put("synthetic", report.path("synthetic").asBoolean())
                .put("hasBaseMap", result.hasBaseMap())
                .put("absentIsMissing", result.absentIsMissing())
                .putPOJO(
                        "statuses", Stream.of(Status.values()).map(Status::word).toList())
                .putPOJO("causes", Stream.of(Cause.values()).map(Cause::word).toList());
        String packed = Base64.getEncoder().encodeToString(Payload.gzip(JSON.writeValueAsBytes(facts)));
        MapPage.fill(
                Assets.template().replace("default-src 'none';", "default-src 'none'; connect-src 'self';"),
                Map.of("facts", packed, "totals", "", "pairs", ""),
                file);
    }

    /** The first slot of each part, then the number of slots. A part ends with the day on which it has its share. */
    static List<Integer> parts(List<StoredResult.Slot> slots, List<Long> clocks, long zones) {
        double[] weights = slots.stream()
                .mapToDouble(slot -> Math.max(
                        (double) (slot.lastRow() - slot.firstRow() + 1) / MOST_ROWS,
                        (double) zones / Payload.Room.PAGE.zoneSteps()))
                .toArray();
        double all = Arrays.stream(weights).sum();
        double share = all / Math.ceil(all);
        List<Integer> firsts = new ArrayList<>(List.of(0));
        double held = 0;
        for (int slot = 1; slot < slots.size(); slot++) {
            held += weights[slot - 1];
            boolean newDay = Math.floorDiv(clocks.get(slot), DAY) != Math.floorDiv(clocks.get(slot - 1), DAY);
            if (newDay && held >= share * firsts.size() && firsts.size() < Math.ceil(all)) {
                firsts.add(slot);
            }
        }
        firsts.add(slots.size());
        return firsts;
    }
}
