package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Evaluation;
import org.flowmend.io.Job;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.ErrorPlot;
import org.flowmend.io.out.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        name = "evaluate",
        header = "Hide measured cells, fill them by several methods, and compare the errors.",
        footer = {
            "%nExample:",
            "  flowmend evaluate counts.csv --hide random,zoneday --rates 40,80 --ranks 5,10 --out scores"
        })
final class EvaluateCommand extends JobCommand {
    private static final List<String> FILES = List.of("evaluation.csv", "evaluation.svg");

    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder for the table as CSV and its plot as SVG.")
    private @Nullable Path out;

    @Override
    List<Option<?>> ownOptions() {
        return ModelOptions.EVALUATE;
    }

    @Override
    void run(Job job, Console console) throws IOException {
        if (out == null) {
            evaluate(job, console);
            return;
        }
        try (OutputFolder folder = new OutputFolder(out, job.inputs())) {
            folder.expect(FILES);
            Evaluation scores = evaluate(job, console);
            CsvFiles.table(Layers.table("scores", scores.columns(), scores.rows()), folder.file(FILES.get(0)));
            ErrorPlot.write(scores, folder.file(FILES.get(1)));
            console.say(folder.commit());
            console.say(List.of("Wrote " + String.join(", ", FILES) + " in " + out + "."));
        }
    }

    private static Evaluation evaluate(Job job, Console console) throws IOException {
        Evaluation scores = job.run(console, pipeline -> {
            console.say(pipeline.survey().recognised());
            return pipeline.evaluate();
        });
        console.say(scores.report().summary());
        console.say(("\n" + scores.table()).lines().toList());
        return scores;
    }
}
