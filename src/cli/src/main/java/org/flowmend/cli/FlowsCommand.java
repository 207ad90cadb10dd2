package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.io.Job;
import picocli.CommandLine;

@CommandLine.Command(
        name = "flows",
        header = "Count the flows, and fill nothing in.",
        footer = {
            "%nExample:",
            "  flowmend flows traces/ --timezone Asia/Shanghai --slot 30min --format csv --out counts"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class FlowsCommand extends JobCommand {
    @CommandLine.Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the result. Required.")
    private Path out;

    /** It takes those of {@code complete} that change nothing here, so that one line of flags serves both. */
    @Override
    List<Option<?>> ownOptions() {
        return List.of(Format.OPTION, ModelOptions.MIN_FLOW, ModelOptions.DETECT_GAPS, ModelOptions.SEED);
    }

    @Override
    void run(Job job, Console console) throws IOException {
        new Delivery(out, Format.parse(given(Format.OPTION)), console).of(job, Pipeline::flows);
    }
}
