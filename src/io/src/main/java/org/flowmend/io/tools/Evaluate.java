package org.flowmend.io.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.pipeline.Evaluation;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.ErrorPlot;
import org.flowmend.io.out.OutputFolder;

/** Scores the methods, and writes the table and its plot where a folder is named. */
final class Evaluate {
    private static final List<String> FILES = List.of("evaluation.csv", "evaluation.svg");

    private Evaluate() {}

    static void run(Call call) throws IOException {
        Path out = call.out().orElse(null);
        if (out == null) {
            evaluate(call);
            return;
        }
        try (OutputFolder folder = call.open(out)) {
            folder.expect(FILES);
            Evaluation scores = evaluate(call);
            CsvFiles.table(Layers.table("scores", scores.columns(), scores.rows()), folder.file(FILES.get(0)));
            ErrorPlot.write(scores, folder.file(FILES.get(1)));
            call.say(folder.commit());
            call.sayWritten(FILES, out);
        }
    }

    private static Evaluation evaluate(Call call) throws IOException {
        Evaluation scores = call.job().run(call.progress(), pipeline -> {
            call.say(pipeline.survey().recognised());
            return pipeline.evaluate();
        });
        call.say(scores.report().summary());
        call.say(("\n" + scores.table()).lines().toList());
        return scores;
    }
}
