package org.flowmend.cli;

import java.util.List;
import org.flowmend.geo.options.Option;
import org.flowmend.io.Job;
import picocli.CommandLine;

@CommandLine.Command(
        name = "inspect",
        header = "Say how the files would be read, from a sample. Write nothing.",
        footer = {"%nExample:", "  flowmend inspect trips.xlsx --stations stations.csv --timezone Europe/Oslo"})
final class InspectCommand extends JobCommand {
    @Override
    List<Option<?>> ownOptions() {
        return List.of();
    }

    @Override
    void run(Job job, Console console) {
        console.say(job.inspect());
    }
}
