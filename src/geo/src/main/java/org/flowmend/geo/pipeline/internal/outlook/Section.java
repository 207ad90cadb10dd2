package org.flowmend.geo.pipeline.internal.outlook;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;

/** A part of the report: its value under a key, and its lines for people. */
public record Section(String key, Object value, List<String> lines, List<String> warnings) {
    /** A map that keeps its order, from names and values in turn. */
    public static Map<String, Object> fields(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }

    /** As in "22% fewer". */
    static String moreOrFewer(double change) {
        return Math.round(100 * Math.abs(change)) + "% " + (change < 0 ? "fewer" : "more");
    }

    static String time(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }

    static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4;
    }

    /** The first slot of each local day from a slot on, and then the end. */
    static int[] days(TimeAxis axis, int from) {
        return IntStream.rangeClosed(from, axis.size())
                .filter(k -> k == from || k == axis.size() || axis.day(k) != axis.day(k - 1))
                .toArray();
    }
}
