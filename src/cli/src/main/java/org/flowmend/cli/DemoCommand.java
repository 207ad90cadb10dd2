package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.flowmend.geo.options.InputKind;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.tools.Call;
import org.flowmend.io.tools.Delivery;
import org.flowmend.io.tools.Format;
import org.flowmend.io.tools.Tools;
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
            Call trips = call(input, "trips.csv", console);
            trips.job()
                    .input(InputKind.POIS, input.resolve("pois.csv"))
                    .input(InputKind.GAPS, input.resolve("gaps.csv"))
                    .input(InputKind.CONTROL_TOTALS, input.resolve("gates.csv"))
                    .input(InputKind.WEATHER, input.resolve("weather.csv"))
                    .input(InputKind.HOLIDAYS, input.resolve("holidays.csv"))
                    .input(InputKind.CHANGES, input.resolve("changes.csv"));
            trips.option("ahead", "3d");
            complete(trips.option("by", "rider"), out, "gpkg,html,csv");
            new Call(Tools.YEARLY_REPORT, console, console::say)
                    .option("title", "Trips in a made-up city")
                    .on(out)
                    .into(out.resolve("report"))
                    .run();
            console.say(List.of("", "The city also publishes a table in which small counts read <5."));
            complete(call(input, "published.csv", console), out.resolve("suppressed"), "html,csv");
        }
        return 0;
    }

    private static Call call(Path input, String movements, Console console) {
        Call call = new Call(Tools.COMPLETE, console, console::say).option("timezone", "UTC");
        call.job()
                .input(InputKind.MOVEMENTS, input.resolve(movements))
                .input(InputKind.ZONES, input.resolve("zones.geojson"))
                .input(InputKind.BASEMAP, input.resolve("basemap.geojson"));
        return call;
    }

    private static void complete(Call call, Path folder, String formats) throws IOException {
        Delivery.of(call.into(folder).option(Format.OPTION.name(), formats), true, Map.of(Delivery.SYNTHETIC, NOTICE));
    }
}
