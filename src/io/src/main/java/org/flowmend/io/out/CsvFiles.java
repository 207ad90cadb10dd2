package org.flowmend.io.out;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.pipeline.Result;

/** The CSV files of a result. */
public final class CsvFiles {
    private static final int BUFFER = 1 << 16;

    private CsvFiles() {}

    /** Streams the rows as the model gives them, by pair and then time. */
    public static void flows(Result result, Path file) throws IOException {
        String[] ids = IntStream.range(0, result.zones().size())
                .mapToObj(zone -> CsvText.text(result.zones().id(zone)) + ",")
                .toArray(String[]::new);
        boolean named = result.zones().hasNames();
        String[] names = IntStream.range(0, result.zones().size())
                .mapToObj(zone -> named ? "," + CsvText.text(result.zones().name(zone)) : "")
                .toArray(String[]::new);
        String[] times = IntStream.range(0, result.axis().size())
                .mapToObj(slot -> Instant.ofEpochMilli(result.axis().start(slot)) + ",")
                .toArray(String[]::new);
        try (OutputStream out = Files.newOutputStream(file)) {
            StringBuilder text =
                    new StringBuilder("origin,destination,time,flow,observed,status,low,high,cause,sd_own,sd_shared");
            text.append(named ? ",origin_name,destination_name\n" : "\n");
            result.forEachRow(row -> {
                text.append(ids[row.origin()]).append(ids[row.destination()]).append(times[row.slot()]);
                text.append(CsvText.number(row.flow())).append(',');
                text.append(CsvText.number(row.observed())).append(',');
                text.append(row.status().word()).append(',');
                text.append(CsvText.number(row.low())).append(',');
                text.append(CsvText.number(row.high())).append(',');
                text.append(row.cause().word()).append(',');
                text.append(CsvText.number(row.ownSd())).append(',');
                text.append(CsvText.number(row.sharedSd()));
                text.append(names[row.origin()])
                        .append(names[row.destination()])
                        .append('\n');
                if (text.length() > BUFFER) {
                    drain(text, out);
                }
            });
            drain(text, out);
        }
    }

    private static void drain(StringBuilder text, OutputStream out) {
        try {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            text.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A layer's fields, without its geometry and without the end of time that only maps need. */
    public static <R> void table(Layer<R> layer, Path file) throws IOException {
        List<Field<R>> fields = layer.fields().stream()
                .filter(field -> !field.name().equals("time_last"))
                .toList();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(fields.stream().map(Field::name).collect(Collectors.joining(",", "", "\n")));
            for (R row : layer.rows()) {
                out.write(fields.stream()
                        .map(field -> CsvText.cell(field.value().apply(row)))
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
    }
}
