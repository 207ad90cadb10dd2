package org.flowmend.geo.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flowmend.geo.pipeline.internal.outlook.Section;

/** What a job read, chose and found: as values for programs, and as a few lines for people. */
public final class Report {
    /** The version of the report's format. */
    public static final int FORMAT_VERSION = 3;

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Report() {
        values.put("format_version", FORMAT_VERSION);
    }

    /** Nested maps and lists of text, numbers and booleans. A figure that could not be had is NaN. */
    public Map<String, Object> values() {
        Map<String, Object> all = new LinkedHashMap<>(values);
        all.put("summary", List.copyOf(lines));
        all.put("warnings", List.copyOf(warnings));
        return all;
    }

    /** The values as JSON, with null for NaN. */
    public String json() {
        return Json.of(values());
    }

    /** Plain lines, with the warnings last. */
    public List<String> summary() {
        return Stream.concat(lines.stream(), warnings.stream().map(warning -> "Warning: " + warning))
                .toList();
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** The values and the warnings of another that this does not have. */
    void addWhatItLacks(Report other) {
        other.values.forEach(values::putIfAbsent);
        other.warnings.stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
    }

    void add(Section section) {
        values.put(section.key(), section.value());
        lines.addAll(section.lines());
        warnings.addAll(section.warnings());
    }

    /** Adds a value at the top level. */
    public void put(String name, Object value) {
        values.put(name, value);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more library in GeoServer.
    void say(String format, Object... arguments) {
        lines.add(String.format(Locale.ROOT, format, arguments));
    }

    /** A map that keeps its order, from names and values in turn. */
    static Map<String, Object> fields(Object... namesAndValues) {
        return Section.fields(namesAndValues);
    }
}
