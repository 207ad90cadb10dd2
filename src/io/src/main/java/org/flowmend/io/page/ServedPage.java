package org.flowmend.io.page;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.publish.Catalogue;
import org.flowmend.io.publish.Names;

/**
 * The map page for GeoServer's folder www, which anybody can read. So it carries only the layers' names and their slots,
 * and asks WFS for the rest.
 */
public final class ServedPage {
    /** What a browser is asked to fetch at one time. */
    private static final int MOST_ROWS = 250_000;

    private static final long DAY = Duration.ofDays(1).toMillis();

    private ServedPage() {}

    /** Its place in GeoServer's data directory, and its address below GeoServer's. */
    public static String path(Names names) {
        return "www/flowmend/" + names.workspace() + "/" + names.name() + "/index.html";
    }

    /** Puts it on the server. A failure is only a warning, as the layers serve without it. */
    public static boolean publish(StoredResult result, Names names, Catalogue catalogue, Consumer<String> say) {
        try (Scratch scratch = new Scratch()) {
            Path page = scratch.folder().resolve("index.html");
            write(result, names, page);
            catalogue.upload(path(names), page);
            return true;
        } catch (IOException | InputException e) {
            say.accept("Warning: the layers are published, but their page is not: " + e.getMessage());
            return false;
        }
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
        String report = result.beside("report.json").orElse("");
        Map<String, Object> source = Payload.words();
        source.put("wfs", "../../../../" + names.workspace() + "/wfs");
        source.put("prefix", names.workspace() + ":" + names.of(""));
        source.put("bounds", bounds);
        source.put("clocks", clocks);
        source.put("parts", parts(slots, clocks, result.count("zones")));
        source.put("slotLength", result.slot().toMillis());
        source.put("timezone", zone.getId());
        Json.objectValue(report, "conditions").ifPresent(conditions -> source.put("conditions", conditions));
        source.put("kind", Json.plainValue(report, "kind").orElse(""));
        source.put("synthetic", Json.plainValue(report, "synthetic").isPresent());
        // The page is public, so it names no zone and no count of the verdict.
        result.beside("verdict.json")
                .ifPresent(verdict -> source.put(
                        "verdict",
                        new TreeMap<>(Map.of(
                                "status",
                                Json.plainValue(verdict, "status").orElse(""),
                                "checked_at",
                                Json.plainValue(verdict, "checked_at").orElse("")))));
        source.put("hasBaseMap", result.hasBaseMap());
        source.put("absentIsMissing", result.absentIsMissing());
        String packed = Base64.getEncoder().encodeToString(Payload.gzip(Map.of("source", source)));
        MapPage.fill(
                Assets.template().replace("default-src 'none';", "default-src 'none'; connect-src 'self';"),
                Map.of("facts", packed, "totals", "", "pairs", "", "segments", ""),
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
