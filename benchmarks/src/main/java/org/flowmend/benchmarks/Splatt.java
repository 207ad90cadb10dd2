package org.flowmend.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.flowmend.core.gaps.Observations;

/** SPLATT's completion by alternating least squares, from its branch sc16. */
final class Splatt {
    private static final Pattern EPOCH = Pattern.compile("epoch:\\s*(\\d+).*time: ([\\d.]+)s");

    private Splatt() {}

    /** The mean time of a sweep over the measured cells, zeros included, as SPLATT itself reports it. */
    static double seconds(String program, Observations data, int rank, Path scratch)
            throws IOException, InterruptedException {
        List<String> cells = new ArrayList<>();
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        for (int p = 0; p < data.pairs(); p++) {
            data.read(p, values, measured);
            for (int k = 0; k < values.length; k++) {
                if (measured[k] > 0) {
                    cells.add((data.counts().origin(p) + 1) + " "
                            + (data.counts().destination(p) + 1) + " " + (k + 1) + " " + values[k]);
                }
            }
        }
        // It insists on cells to validate on. A few keep their cost out of the time.
        Path training = Files.write(scratch.resolve("training.tns"), cells);
        Path validation = Files.write(scratch.resolve("validation.tns"), cells.subList(0, 100));
        String output = Timed.of(
                        List.of(
                                program,
                                "complete",
                                training.toString(),
                                validation.toString(),
                                "--alg=als",
                                "--rank=" + rank,
                                "--iters=20",
                                "--nowrite",
                                "--threads=" + Runtime.getRuntime().availableProcessors()),
                        "")
                .output();
        MatchResult last = EPOCH.matcher(output)
                .results()
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IOException("SPLATT printed no sweep:\n" + output));
        return Double.parseDouble(last.group(2)) / Integer.parseInt(last.group(1));
    }
}
