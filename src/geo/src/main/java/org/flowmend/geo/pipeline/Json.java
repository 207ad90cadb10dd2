package org.flowmend.geo.pipeline;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, arrays, records and plain values. GeoServer's versions differ in their JSON libraries, so the extension can rely on none. */
public final class Json {
    private final StringBuilder text = new StringBuilder();

    private final boolean forPage;

    private Json(boolean forPage) {
        this.forPage = forPage;
    }

    /** Text that is JSON already. */
    public record Raw(String json) {}

    /** On one line, and with NaN as text, from which JavaScript makes a number again. */
    public static String forPage(Object value) {
        Json json = new Json(true);
        json.write(value, "");
        return json.text.toString();
    }

    /** Indented, and with null for NaN. */
    public static String of(Object value) {
        Json json = new Json(false);
        json.write(value, "\n");
        return json.text.append('\n').toString();
    }

    /** A word, number or time at the top level of what {@link #of} wrote. */
    public static Optional<String> plainValue(String json, String key) {
        Matcher value = Pattern.compile("(?m)^  \"" + Pattern.quote(key) + "\": \"?([\\w:.+-]+)")
                .matcher(json);
        return value.find() ? Optional.of(value.group(1)) : Optional.empty();
    }

    /** An object at the top level of what {@link #of} wrote. */
    public static Optional<Raw> objectValue(String json, String key) {
        String name = "\n  \"" + key + "\": ";
        int from = json.indexOf(name + "{\n");
        int to = from < 0 ? -1 : json.indexOf("\n  }", from);
        return to < 0 ? Optional.empty() : Optional.of(new Raw(json.substring(from + name.length(), to) + "}"));
    }

    private void write(@Nullable Object value, String newLine) {
        String inner = forPage ? "" : newLine + "  ";
        if (value instanceof Map<?, ?> map) {
            String before = "{" + inner;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                text.append(before);
                quote(String.valueOf(entry.getKey()));
                text.append(": ");
                write(entry.getValue(), inner);
                before = "," + inner;
            }
            text.append(map.isEmpty() ? "{}" : newLine + "}");
        } else if (value instanceof List<?> list) {
            String before = "[" + inner;
            for (Object item : list) {
                text.append(before);
                write(item, inner);
                before = "," + inner;
            }
            text.append(list.isEmpty() ? "[]" : newLine + "]");
        } else if (value instanceof Raw raw) {
            text.append(raw.json().strip().replace("\n", newLine));
        } else if (value instanceof Record record) {
            write(components(record), newLine);
        } else if (value != null && value.getClass().isArray()) {
            write(
                    IntStream.range(0, Array.getLength(value))
                            .mapToObj(at -> Array.get(value, at))
                            .toList(),
                    newLine);
        } else if (value instanceof Double number) {
            text.append(
                    Double.isFinite(number)
                            ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                            : forPage ? "\"NaN\"" : "null");
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            text.append(value);
        } else {
            quote(value.toString());
        }
    }

    private static Map<String, @Nullable Object> components(Record record) {
        Map<String, @Nullable Object> components = new LinkedHashMap<>();
        try {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                components.put(component.getName(), component.getAccessor().invoke(record));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(record.getClass() + " is not public.", e);
        }
        return components;
    }

    private void quote(String string) {
        text.append('"');
        string.chars().forEach(c -> {
            if (c < ' ') {
                text.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        text.append('"');
    }
}
