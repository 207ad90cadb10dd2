package org.flowmend.cli;

import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import picocli.CommandLine;

@CommandLine.Command(
        name = "complete",
        header = "Count the flows, fill the gaps, and write a GeoPackage and a map.",
        footer = {
            "%nExample:",
            "  flowmend complete trips.csv --timezone Europe/Oslo --cell 500m --pois pois.csv --out result"
        })
final class CompleteCommand extends ResultCommand {
    @Override
    List<Option<?>> ownOptions() {
        return Stream.concat(ModelOptions.COMPLETE.stream(), Stream.of(Format.OPTION))
                .toList();
    }

    @Override
    Result result(Pipeline pipeline) {
        return pipeline.complete();
    }
}
