package org.flowmend.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.flowmend.core.completion.internal.cp.SweepTimer;
import org.flowmend.core.evaluation.Scenario;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.survey.Survey;
import org.flowmend.io.Job;

/** Takes the launcher, the folder of real data, T-Drive's folder, and the names of cases; without names, runs all. */
final class Benchmarks {
    private static final List<String> CASES =
            List.of("flows", "sweep", "complete", "urban-cp", "accuracy", "records", "slots", "weeks");
    private static final int RUNS = 3;

    private final String launcher;
    private final Path data;
    private final Path traces;
    private final Path scratch;
    private double onceSeconds = Double.NaN;

    private Benchmarks(String launcher, Path data, Path traces, Path scratch) {
        this.launcher = launcher;
        this.data = data;
        this.traces = traces;
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> cases = Stream.of(arguments).skip(3).toList();
        if (arguments.length < 3 || !Files.isDirectory(Path.of(arguments[2])) || !CASES.containsAll(cases)) {
            System.err.println("Usage: benchmarks/run TDRIVE_FOLDER [" + String.join("] [", CASES) + "]");
            System.exit(2);
        }
        Path scratch = Files.createTempDirectory("flowmend-benchmarks");
        try {
            Benchmarks benchmarks = new Benchmarks(arguments[0], Path.of(arguments[1]), Path.of(arguments[2]), scratch);
            say("%d cores, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
            for (String name : cases.isEmpty() ? CASES : cases) {
                benchmarks.run(name);
            }
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private void run(String name) throws IOException, InterruptedException {
        switch (name) {
            case "flows" -> flows();
            case "sweep" -> sweeps();
            case "complete" -> once();
            case "urban-cp" -> {
                complete(
                        "urban-cp, rank 5, lambda and beta given",
                        traces,
                        "2g",
                        "--slot 30min --method urban-cp --rank 5 --lambda 0.1 --beta 0.01");
                complete(
                        "urban-cp, rank 5, lambda and beta tuned",
                        traces,
                        "2g",
                        "--slot 30min --method urban-cp --rank 5");
            }
            case "accuracy" ->
                say(
                        "%s",
                        flowmend(
                                        "evaluate",
                                        traces,
                                        "4g",
                                        "--slot 30min --hide random --rates 40 --methods auto,average")
                                .output()
                                .replaceFirst("(?s).*\\R\\R", ""));
            case "records" ->
                scaled(
                        "ten times the records",
                        TenTimes.theFleet(traces, scratch.resolve("copies")),
                        "2g",
                        "--slot 30min");
            case "weeks" ->
                scaled("ten weeks", TenTimes.theWeek(traces, scratch.resolve("copies")), "8g", "--slot 30min");
            default -> scaled("ten times the slots", traces, "8g", "--slot 3min");
        }
    }

    /** The three take turns, so that a change in the machine's pace meets them alike. */
    private void flows() throws IOException, InterruptedException {
        Timed[] peer = new Timed[RUNS];
        Timed[] table = new Timed[RUNS];
        Timed[] usual = new Timed[RUNS];
        for (int run = 0; run < RUNS; run++) {
            peer[run] = Timed.of(
                    List.of(
                            "java",
                            "-cp",
                            System.getProperty("java.class.path"),
                            DuckDbCount.class.getName(),
                            traces.toString(),
                            zones().toString(),
                            scratch.resolve("peer.csv").toString()),
                    "");
            table[run] = flowmend("flows", traces, "2g", "--slot 30min --count slots --format csv");
            usual[run] = flowmend("flows", traces, "2g", "--slot 30min --count slots");
        }
        double duck = Timed.median(peer).seconds();
        say("DuckDB to CSV: %.1f s; %s", duck, Timed.median(peer).output().strip());
        say(
                "flows to CSV: %.1f s, %.2f x DuckDB; total %,d",
                Timed.median(table).seconds(),
                Timed.median(table).seconds() / duck,
                report().at("/flow/total").asLong());
        say(
                "flows to GeoPackage and map: %.1f s, %.2f x DuckDB",
                Timed.median(usual).seconds(), Timed.median(usual).seconds() / duck);
    }

    private void sweeps() throws IOException {
        Survey survey = new Job()
                .input(Job.Input.MOVEMENTS, data.resolve("od/nyc/counts.csv.gz"))
                .option("timezone", "UTC")
                .run(Progress.NONE, Pipeline::survey);
        Observations whole = new Observations(
                survey.counts(), Mask.of(survey.counts(), List.of(), survey.axis(), false), survey.axis());
        for (Scenario scenario : List.of(Scenario.RANDOM, Scenario.ZONEDAY, Scenario.BLACKOUT)) {
            double rate = scenario == Scenario.BLACKOUT ? 0.3 : 0.4;
            say(
                    "one sweep of cp, rank 30, nyc/%s%.0f: %.3f s",
                    Option.word(scenario), 100 * rate, SweepTimer.seconds(scenario.hide(whole, rate, 1), 30));
        }
    }

    private double once() throws IOException, InterruptedException {
        if (Double.isNaN(onceSeconds)) {
            onceSeconds = complete("auto", traces, "2g", "--slot 30min");
        }
        return onceSeconds;
    }

    private void scaled(String title, Path input, String heap, String flags) throws IOException, InterruptedException {
        double base = once();
        say("  %.1f x the time", complete(title, input, heap, flags) / base);
    }

    private double complete(String title, Path input, String heap, String flags)
            throws IOException, InterruptedException {
        double seconds = flowmend("complete", input, heap, flags).seconds();
        JsonNode report = report();
        say(
                "complete, %s: %.1f s in a heap of %s; %,d records, %,d slots, %d gaps found, held-out error %s",
                title,
                seconds,
                heap,
                report.at("/records/read").asLong(),
                report.at("/time/slots").asInt(),
                report.at("/gaps/detected").size(),
                report.at("/held_out/error").asText("unknown"));
        return seconds;
    }

    private Timed flowmend(String command, Path input, String heap, String flags)
            throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                launcher,
                command,
                input.toString(),
                "--zones",
                zones().toString(),
                "--timezone",
                "Asia/Shanghai",
                "--out",
                scratch.resolve("out").toString()));
        if (!command.equals("flows")) {
            words.addAll(List.of("--pois", data.resolve("raw/beijing/pois.csv").toString()));
        }
        words.addAll(List.of(flags.split(" ", -1)));
        return Timed.of(words, "-Xmx" + heap);
    }

    private Path zones() {
        return data.resolve("raw/beijing/zones.geojson");
    }

    private JsonNode report() throws IOException {
        return new ObjectMapper().readTree(scratch.resolve("out/report.json").toFile());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
