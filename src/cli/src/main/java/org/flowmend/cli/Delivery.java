package org.flowmend.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.zones.Zones;
import org.flowmend.io.Job;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.Counts;

/** Runs a job and delivers its result: the files into their folder, and the summary to the user. */
final class Delivery {
    private static final List<Format> DEFAULT = List.of(Format.GPKG, Format.HTML);
    private static final List<String> ALWAYS = List.of("gaps.csv", "closures.csv", "report.json", Counts.FILE);

    /** The names under which the counts keep what only the command line knows. */
    private static final String COMMAND = "command";

    private static final String COUNTS_ONLY = "flows";

    private final Path out;
    private final Optional<String> format;
    private final Console console;

    /** {@code format} is the text of that flag. */
    Delivery(Path out, Optional<String> format, Console console) {
        this.out = out;
        this.format = format;
        this.console = console;
    }

    /** {@code command} is the one whose work an update does again. */
    void of(Job job, String command, Function<Pipeline, Result> work) throws IOException {
        List<Format> expected = Format.parse(format).orElse(DEFAULT);
        try (OutputFolder folder = new OutputFolder(out, job.inputs())) {
            folder.expect(files(expected));
            job.count(
                    console,
                    (pipeline, counts) ->
                            deliver(pipeline, work, withFormat(counts).with(COMMAND, command), folder));
        }
    }

    /** Adds the job's records to the result in the folder. */
    void update(Job job, boolean forgetGaps) throws IOException {
        // Opening the folder first finishes an update that was killed while it moved its files into place.
        try (OutputFolder folder = new OutputFolder(out, job.inputs())) {
            Counts earlier = withFormat(job.countsOf(out));
            Function<Pipeline, Result> work =
                    COUNTS_ONLY.equals(earlier.options().get(COMMAND)) ? Pipeline::flows : Pipeline::complete;
            if (!job.addTo(
                    forgetGaps ? earlier.withoutGaps() : earlier,
                    console,
                    (pipeline, counts) -> deliver(pipeline, work, counts, folder))) {
                console.say(List.of("All these files were read before, so " + out
                        + " is unchanged, and no flag has taken effect."));
            }
        }
    }

    private Counts withFormat(Counts counts) {
        return format.map(text -> counts.with(Format.OPTION.name(), text)).orElse(counts);
    }

    private void deliver(Pipeline pipeline, Function<Pipeline, Result> work, Counts counts, OutputFolder folder)
            throws IOException {
        console.say(pipeline.survey().recognised());
        List<Format> formats = formats(
                pipeline.survey().zones(),
                Format.parse(Optional.ofNullable(counts.options().get(Format.OPTION.name()))));
        folder.expect(files(formats));
        counts.write(folder.file(Counts.FILE));
        write(work.apply(pipeline), formats, folder);
    }

    private static List<String> files(List<Format> formats) {
        return Stream.concat(formats.stream().flatMap(format -> format.files().stream()), ALWAYS.stream())
                .toList();
    }

    private List<Format> formats(Zones zones, Optional<List<Format>> asked) {
        if (zones.hasGeometry() || asked.orElse(DEFAULT).stream().noneMatch(Format::isMap)) {
            return asked.orElse(DEFAULT);
        }
        if (asked.isPresent()) {
            throw new InputException(
                    "The zones have no place on a map. Give their shapes with --zones, or ask for --format csv or omx.");
        }
        console.say(List.of("The zones have no place on a map, so the result is a table. Give --zones for a map."));
        return List.of(Format.CSV);
    }

    private void write(Result result, List<Format> formats, OutputFolder folder) throws IOException {
        console.report("Writing", 0.9);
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
        List<String> notes = folder.commit();
        console.say(result.report().summary());
        console.say(notes);
        console.say(List.of("Wrote " + String.join(", ", files(formats)) + " in " + out + "."));
        if (formats.contains(Format.HTML)) {
            console.say(List.of("Open " + out.resolve("index.html") + " in a browser to see the map."));
        }
    }
}
