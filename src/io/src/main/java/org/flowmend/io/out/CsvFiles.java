package org.flowmend.io.out;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.features.Segments;
import org.flowmend.geo.pipeline.Result;

/** The CSV files of a result. */
public final class CsvFiles {
    private CsvFiles() {}

    /** Streams the rows as the model gives them, by pair and then time. */
    public static void flows(Result result, Path file) throws IOException {
        write(Layers.csvFields(result), sink -> Layers.forEachFlow(result, sink), file);
    }

    /** The same for its segments. */
    public static void segments(Result result, Path file) throws IOException {
        Segments segments = new Segments(result);
        write(segments.fields(Layers.csvFields(result)), segments::forEach, file);
    }

    /** A layer's fields, without its geometry and without the end of time that only maps need. */
    public static <R> void table(Layer<R> layer, Path file) throws IOException {
        write(layer.fields(), layer.rows()::forEach, file);
    }

    private static <R> void write(List<Field<R>> all, Consumer<Consumer<R>> rows, Path file) throws IOException {
        List<Field<R>> fields =
                all.stream().filter(field -> !field.name().equals("time_last")).toList();
        // Ids, words and times come again and again, and are slow to make safe.
        Map<Object, String> texts = new HashMap<>();
        StringBuilder line = new StringBuilder();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(fields.stream().map(Field::name).collect(Collectors.joining(",", "", "\n")));
            rows.accept(row -> {
                line.setLength(0);
                for (Field<R> field : fields) {
                    Object value = field.value().apply(row);
                    line.append(
                                    value == null || value instanceof Number
                                            ? CsvText.cell(value)
                                            : texts.computeIfAbsent(value, CsvText::cell))
                            .append(',');
                }
                line.setCharAt(line.length() - 1, '\n');
                try {
                    out.append(line);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
