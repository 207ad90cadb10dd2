package org.flowmend.io.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.Counts;

/** Delivers a result: its files into their folder, and the summary to the user. */
public final class Delivery {
    /** The names under which the counts keep what a job does not know. */
    private static final String COMMAND = "command";

    private static final String COUNTS_ONLY = "flows";

    /** Marks a result of made-up records. Its value is the notice that says so. */
    public static final String SYNTHETIC = "synthetic";

    private static final List<String> ALWAYS = List.of("gaps.csv", "closures.csv", "report.json", Counts.FILE);

    private Delivery() {}

    /** Counts the call's movements, fills the gaps or not, and writes the result. {@code marks} stay with it. */
    public static void of(Call call, boolean filled, Map<String, String> marks) throws IOException {
        Path out = call.out().orElseThrow();
        try (OutputFolder folder = call.open(out)) {
            folder.expect(files(Format.chosen(call.given(Format.OPTION), true)));
            call.job().count(call.progress(), (pipeline, counted) -> {
                Counts counts = marked(counted, filled, call.given(Format.OPTION));
                for (Map.Entry<String, String> mark : marks.entrySet()) {
                    counts = counts.with(mark.getKey(), mark.getValue());
                }
                call.say(pipeline.survey().recognised());
                List<Format> formats = formats(counts);
                if (!pipeline.survey().zones().hasGeometry()
                        && call.given(Format.OPTION).isEmpty()) {
                    call.say(List.of(
                            "The zones have no place on a map, so the result is a table. Give --zones for a map."));
                }
                folder.expect(files(formats));
                Result result = result(pipeline, counts);
                call.progress().report("Writing", 0.9);
                write(result, counts, formats, folder);
                List<String> notes = folder.commit();
                call.say(result.report().summary());
                call.say(notes);
                call.sayWritten(files(formats), out);
            });
        }
    }

    /** The counts, noting whether their gaps are filled and which formats were asked for, for an update to do the same. */
    public static Counts marked(Counts counts, boolean filled, Optional<String> format) {
        Counts marked = counts.with(COMMAND, filled ? "complete" : COUNTS_ONLY);
        return format.map(text -> marked.with(Format.OPTION.name(), text)).orElse(marked);
    }

    static boolean isFilled(Counts counts) {
        return !COUNTS_ONLY.equals(counts.options().get(COMMAND));
    }

    static Result result(Pipeline pipeline, Counts counts) {
        Result result = isFilled(counts) ? pipeline.complete() : pipeline.flows();
        Optional.ofNullable(counts.options().get(SYNTHETIC)).ifPresent(notice -> {
            result.report().put(SYNTHETIC, true);
            result.report().warn(notice);
        });
        return result;
    }

    /** Those that the counts are marked with. */
    public static List<Format> formats(Counts counts) {
        return Format.chosen(
                Optional.ofNullable(counts.options().get(Format.OPTION.name())),
                counts.running().survey().zones().hasGeometry());
    }

    static List<String> files(List<Format> formats) {
        return Stream.concat(formats.stream().flatMap(format -> format.files().stream()), ALWAYS.stream())
                .toList();
    }

    /** Writes a result that a front end made itself. */
    public static void write(Result result, Counts counts, List<Format> formats, Path out) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, List.of())) {
            folder.expect(files(formats));
            write(result, counts, formats, folder);
            folder.commit();
        }
    }

    static void write(Result result, Counts counts, List<Format> formats, OutputFolder folder) throws IOException {
        counts.write(folder.file(Counts.FILE));
        result.readTogether(formats.stream()
                .<Runnable>map(format -> () -> {
                    try {
                        format.write(result, folder);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList());
        CsvFiles.table(Layers.gaps(result), folder.file("gaps.csv"));
        CsvFiles.table(Layers.closures(result), folder.file("closures.csv"));
        Files.writeString(folder.file("report.json"), result.report().json());
    }
}
