package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.io.Job;
import picocli.CommandLine;

@CommandLine.Command(
        name = "complete",
        header = "Count the flows, fill the gaps, and write a GeoPackage and a map.",
        footer = {
            "%nExample:",
            "  flowmend complete trips.csv --timezone Europe/Oslo --cell 500m --pois pois.csv --out result"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class CompleteCommand extends JobCommand {
    @CommandLine.Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the result. Required.")
    private Path out;

    @Override
    List<Option<?>> ownOptions() {
        return Stream.concat(ModelOptions.COMPLETE.stream(), Stream.of(Format.OPTION))
                .toList();
    }

    @Override
    void run(Job job, Console console) throws IOException {
        new Delivery(out, Format.parse(given(Format.OPTION)), console).of(job, Pipeline::complete);
    }
}
