package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.io.Job;
import picocli.CommandLine;

/** A command that writes a result into a folder. */
@SuppressWarnings("NullAway.Init") // picocli fills the field.
abstract class ResultCommand extends JobCommand {
    @CommandLine.Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the result. Required.")
    private Path out;

    abstract Result result(Pipeline pipeline);

    @Override
    final void run(Job job, Console console) throws IOException {
        new Delivery(out, given(Format.OPTION), console).of(job, name(), this::result);
    }
}
