package org.flowmend.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One {@code spark-submit} of the jar, with what Spark's event log says of its tasks. */
record SparkRun(double seconds, double taskSeconds, long shuffledBytes) {
    /** The jar is named by FLOWMEND_SPARK, and the cluster by SPARK_MASTER; without that, Spark uses this machine. */
    static SparkRun of(List<String> arguments, Path scratch) throws IOException, InterruptedException {
        Path events = Files.createTempDirectory(scratch, "events");
        Stream<String> settings = Stream.of("enabled=true", "compress=false", "rolling.enabled=false", "dir=" + events)
                .flatMap(setting -> Stream.of("--conf", "spark.eventLog." + setting));
        String master = Objects.requireNonNullElse(System.getenv("SPARK_MASTER"), "local[*]");
        Timed run = Timed.of(
                Stream.of(
                                Stream.of("spark-submit", "--master", master),
                                settings,
                                Stream.of(System.getenv("FLOWMEND_SPARK")),
                                arguments.stream())
                        .flatMap(words -> words)
                        .toList(),
                "");
        long millis = 0;
        long bytes = 0;
        ObjectMapper json = new ObjectMapper();
        try (Stream<Path> logs = Files.list(events)) {
            Path log = logs.filter(file -> !file.toString().endsWith(".crc"))
                    .findAny()
                    .orElseThrow();
            for (String line : Files.readAllLines(log)) {
                JsonNode task = json.readTree(line).path("Task Metrics");
                millis += task.path("Executor Run Time").asLong()
                        + task.path("Executor Deserialize Time").asLong();
                bytes += task.at("/Shuffle Write Metrics/Shuffle Bytes Written").asLong();
            }
        }
        return new SparkRun(run.seconds(), millis / 1000.0, bytes);
    }
}
