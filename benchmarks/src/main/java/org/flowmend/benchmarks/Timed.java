package org.flowmend.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One process that ran to its end, timed from outside. */
record Timed(double seconds, String output) {
    static Timed of(List<String> command, String javaOptions) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return new Timed((System.nanoTime() - start) / 1e9, output);
    }

    static Timed median(Timed[] runs) {
        return Arrays.stream(runs)
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs.length / 2);
    }
}
