package org.flowmend.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.io.Job;
import picocli.CommandLine;

@CommandLine.Command(
        name = "update",
        header = "Add records to a result, in place.",
        description =
                "The result keeps its zones, slots, settings, declared gaps and closures, so no flag is needed. A file"
                        + " that was read before is passed over.",
        footer = {"%nExample:", "  flowmend update result trips-2024-07-01.csv"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class UpdateCommand extends JobCommand {
    @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The folder of a result.")
    private Path folder;

    @CommandLine.Option(names = "--forget-gaps", description = "Drop the gaps that were declared before.")
    private boolean forgetGaps;

    @Override
    List<Option<?>> ownOptions() {
        return Stream.concat(ModelOptions.COMPLETE.stream(), Stream.of(Format.OPTION, RunningSurvey.OVERLAP))
                .toList();
    }

    @Override
    void run(Job job, Console console) throws IOException {
        if (!Files.exists(folder.resolve(".flowmend")) && !Files.exists(folder.resolve("report.json"))) {
            throw new InputException(
                    folder + " is not the folder of a result. The folder comes first, then the new files.");
        }
        // Two updates at once would each write a result without the other's records.
        try (FileChannel lock = FileChannel.open(
                folder.resolve(".flowmend-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new InputException("Another update of " + folder + " is running. Try again when it has ended.");
            }
            new Delivery(folder, given(Format.OPTION), console).update(job, forgetGaps);
        }
    }
}
