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

/** Runs a job and delivers its result: the files into their folder, and the summary to the user. */
final class Delivery {
    private static final List<Format> DEFAULT = List.of(Format.GPKG, Format.HTML);
    private static final List<String> ALWAYS = List.of("gaps.csv", "closures.csv", "report.json");

    private final Path out;
    private final Optional<List<Format>> asked;
    private final Console console;

    Delivery(Path out, Optional<List<Format>> asked, Console console) {
        this.out = out;
        this.asked = asked;
        this.console = console;
    }

    void of(Job job, Function<Pipeline, Result> work) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, job.inputs())) {
            folder.expect(files(asked.orElse(DEFAULT)));
            job.run(console, pipeline -> {
                console.say(pipeline.survey().recognised());
                List<Format> formats = formats(pipeline.survey().zones());
                folder.expect(files(formats));
                write(work.apply(pipeline), formats, folder);
                return formats;
            });
        }
    }

    private static List<String> files(List<Format> formats) {
        return Stream.concat(formats.stream().flatMap(format -> format.files().stream()), ALWAYS.stream())
                .toList();
    }

    private List<Format> formats(Zones zones) {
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
