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

/** Takes the launcher, the folder of real data, T-Drive's folder, and the names of cases; without names, all but Spark. */
final class Benchmarks {
    private static final List<String> CASES =
            List.of("flows", "sweep", "small", "urban-cp", "paper", "suppressed", "records", "slots", "weeks", "spark");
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
            for (String name : cases.isEmpty() ? CASES.subList(0, CASES.indexOf("spark")) : cases) {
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
            case "small" -> smallJobs();
            case "suppressed" -> suppressed();
            case "spark" -> spark();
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
            case "paper" -> {
                evaluate("--hide random --ranks 5 --beta 0.1");
                evaluate("--hide pairday --ranks 3 --beta 0.01");
            }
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

    /** They take turns, so that a change in the machine's pace meets them alike. */
    private void flows() throws IOException, InterruptedException {
        Timed[] peer = new Timed[RUNS];
        Timed[] table = new Timed[RUNS];
        Timed[] usual = new Timed[RUNS];
        Timed[] completed = new Timed[RUNS];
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
            completed[run] = flowmend("complete", traces, "1g", "--slot 30min");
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
        say(
                "complete in a heap of 1 GB: %.1f s, %.2f x DuckDB",
                Timed.median(completed).seconds(), Timed.median(completed).seconds() / duck);
    }

    private void spark() throws IOException, InterruptedException {
        Path counts = scratch.resolve("spark");
        for (String count : List.of("slots", "ends", "moves")) {
            String flags = "--slot 30min --format csv --count " + count;
            onSpark("--count " + count, traces.toString(), flags, counts);
            flowmend("flows", traces, "2g", flags);
            say("  flows.csv is that of flows: %s", isSame("flows.csv", counts));
        }
        flowmend("complete", counts, "1g", "--slot 30min --format csv");
        for (String name : List.of("flows.csv", "gaps.csv")) {
            Files.move(scratch.resolve("out").resolve(name), scratch.resolve(name));
        }
        complete("from the files", traces, "1g", "--slot 30min --format csv");
        say(
                "  from Spark's counts, the same gaps: %s; the same flows: %s",
                isSame("gaps.csv", scratch), isSame("flows.csv", scratch));
        Path parquet = DuckDbCount.toParquet(traces, scratch.resolve("fixes.parquet"));
        onSpark("from Parquet by address", parquet.toUri().toString(), "--slot 30min --format csv", counts);
        flowmend("flows", traces, "2g", "--slot 30min --format csv");
        say("  flows.csv is that of flows: %s", isSame("flows.csv", counts));
    }

    private void onSpark(String title, String input, String flags, Path out) throws IOException, InterruptedException {
        SparkRun run = SparkRun.of(arguments(input, out, flags), scratch);
        long records = report(out).at("/records/read").asLong();
        say(
                "Spark, %s: %.1f s for %,d records; each took %.2f microseconds in tasks and %.1f bytes of shuffle",
                title,
                run.seconds(),
                records,
                1e6 * run.taskSeconds() / records,
                (double) run.shuffledBytes() / records);
    }

    private boolean isSame(String name, Path other) throws IOException {
        return Files.mismatch(scratch.resolve("out").resolve(name), other.resolve(name)) < 0;
    }

    private void smallJobs() throws IOException, InterruptedException {
        Path tiny = Files.writeString(
                scratch.resolve("tiny.csv"),
                "start_time,start_lon,start_lat,end_lon,end_lat\n2024-03-01T08:00:00Z,10.7,59.9,10.75,59.92\n");
        String trips = data.resolve("raw/oslo/trips-2016-06.csv.gz").toString();
        String stations = data.resolve("raw/oslo/stations.csv").toString();
        String out = scratch.resolve("out").toString();
        small("complete on Oslo at 1 km", "complete", trips, "--stations", stations, "--out", out);
        small("inspect on Oslo", "inspect", trips, "--stations", stations);
        small("flows on one trip", "flows", tiny.toString(), "--out", out);
    }

    private void small(String title, String... words) throws IOException, InterruptedException {
        List<String> command = Stream.of(List.of(launcher), List.of(words), List.of("--timezone", "Europe/Oslo"))
                .flatMap(List::stream)
                .toList();
        Timed[] runs = new Timed[RUNS];
        for (int run = 0; run < RUNS; run++) {
            runs[run] = Timed.of(command, "");
        }
        say("%s: %.2f s", title, Timed.median(runs).seconds());
    }

    /** T-Drive as a publisher would give it: a count table in which every count below 5 has no row. */
    private void suppressed() throws IOException, InterruptedException {
        flowmend("flows", traces, "2g", "--slot 30min --format csv");
        long total = report().at("/flow/total").asLong();
        try (Stream<String> lines = Files.lines(scratch.resolve("out/flows.csv"))) {
            Stream<String> large = lines.skip(1)
                    .map(line -> List.of(line.split(",", -1)).subList(0, 4))
                    .filter(row -> Double.parseDouble(row.get(3)) >= 5)
                    .map(row -> String.join(",", row));
            Files.write(
                    scratch.resolve("published.csv"),
                    Stream.concat(Stream.of("origin,destination,time,count"), large)
                            .toList());
        }
        complete(
                "every absent row suppressed",
                scratch.resolve("published.csv"),
                "2g",
                "--slot 30min --suppressed-below 5");
        say(
                "  added %,d, for a total of %,d of %,d",
                report().at("/flow/added").asLong(), report().at("/flow/total").asLong(), total);
    }

    /** The paper's experiment on Beijing, at its own settings. */
    private void evaluate(String flags) throws IOException, InterruptedException {
        String common = "--slot 30min --rates 20,80 --lambda 0.1 --methods cp,urban-cp-printed,urban-cp,auto ";
        say("%s", flowmend("evaluate", traces, "4g", common + flags).output().replaceFirst("(?s).*\\R\\R", ""));
    }

    private void sweeps() throws IOException, InterruptedException {
        Survey survey = new Job()
                .input(Job.Input.MOVEMENTS, data.resolve("od/nyc/counts.csv.gz"))
                .option("timezone", "UTC")
                .run(Progress.NONE, Pipeline::survey);
        Observations whole = new Observations(
                survey.counts(), Mask.of(survey.counts(), List.of(), survey.axis(), false), survey.axis());
        for (Scenario scenario : List.of(Scenario.RANDOM, Scenario.ZONEDAY, Scenario.BLACKOUT)) {
            double rate = scenario == Scenario.BLACKOUT ? 0.3 : 0.4;
            Observations left = scenario.hide(whole, rate, 1);
            double own = SweepTimer.seconds(left, 30);
            say("one sweep of cp, rank 30, nyc/%s%.0f: %.3f s", Option.word(scenario), 100 * rate, own);
            String splatt = System.getenv("SPLATT");
            if (splatt != null) {
                double peer = Splatt.seconds(splatt, left, 30, scratch);
                say("  SPLATT: %.3f s; cp takes %.2f x that", peer, own / peer);
            }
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
        List<String> words = new ArrayList<>(List.of(launcher, command));
        words.addAll(arguments(input.toString(), scratch.resolve("out"), flags));
        if (!command.equals("flows")) {
            words.addAll(List.of("--pois", data.resolve("raw/beijing/pois.csv").toString()));
        }
        return Timed.of(words, "-Xmx" + heap);
    }

    private List<String> arguments(String input, Path out, String flags) {
        return Stream.concat(
                        Stream.of(input, "--zones", zones(), "--timezone", "Asia/Shanghai", "--out", out)
                                .map(String::valueOf),
                        Stream.of(flags.split(" ", -1)))
                .toList();
    }

    private Path zones() {
        return data.resolve("raw/beijing/zones.geojson");
    }

    private JsonNode report() throws IOException {
        return report(scratch.resolve("out"));
    }

    private static JsonNode report(Path result) throws IOException {
        return new ObjectMapper().readTree(result.resolve("report.json").toFile());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
