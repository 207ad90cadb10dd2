package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.io.Job;
import org.flowmend.io.out.OutputFolder;
import picocli.CommandLine;

@CommandLine.Command(
        name = "demo",
        header = "Make up a city with holes in its data, and mend them.",
        footer = {"%nExample:", "  flowmend demo --out demo"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand implements Callable<Integer> {
    private static final String NOTICE = "This city and its trips are synthetic: flowmend made them up for the demo.";

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "flowmend-demo",
            description = "The folder for the result. Default flowmend-demo.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        Path input = out.resolve("input");
        try (Console console =
                new Console(spec.commandLine().getOut(), spec.commandLine().getErr())) {
            try (OutputFolder folder = new OutputFolder(input, List.of())) {
                folder.expect(SyntheticCity.FILES);
                new SyntheticCity().write(folder::file);
                console.say(folder.commit());
            }
            console.say(List.of(
                    NOTICE,
                    "Its files are in " + input
                            + ". Some of its holes are declared there; the others have to be found."));
            Job trips = job(input, "trips.csv")
                    .input(Job.Input.POIS, input.resolve("pois.csv"))
                    .input(Job.Input.GAPS, input.resolve("gaps.csv"))
                    .input(Job.Input.CONTROL_TOTALS, input.resolve("gates.csv"));
            complete(trips, out, "gpkg,html,csv", console);
            console.say(List.of("", "The city also publishes a table in which small counts read <5."));
            complete(job(input, "published.csv"), out.resolve("suppressed"), "html,csv", console);
        }
        return 0;
    }

    private static Job job(Path input, String movements) {
        return new Job()
                .input(Job.Input.MOVEMENTS, input.resolve(movements))
                .input(Job.Input.ZONES, input.resolve("zones.geojson"))
                .input(Job.Input.BASEMAP, input.resolve("basemap.geojson"))
                .option("timezone", "UTC");
    }

    private static void complete(Job job, Path folder, String formats, Console console) throws IOException {
        new Delivery(folder, Optional.of(formats), console).of(job, "complete", pipeline -> {
            Result result = pipeline.complete();
            result.report().put("synthetic", true);
            result.report().warn(NOTICE);
            return result;
        });
    }
}
