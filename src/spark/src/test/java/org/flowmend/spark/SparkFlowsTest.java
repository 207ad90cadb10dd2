package org.flowmend.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.flowmend.cli.Main;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.io.Job;
import org.flowmend.spark.internal.DatasetTable;
import org.flowmend.spark.internal.SparkCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is {@code flows} on one machine. Spark runs in this process; tests/test_spark.py has a cluster. */
class SparkFlowsTest {
    private static final String FIXES = "id,time,lon,lat";
    private static final Instant START = Instant.parse("2024-03-04T00:00:00Z");

    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "OFF")
                .config("spark.sql.shuffle.partitions", 3)
                .config("spark.sql.adaptive.coalescePartitions.enabled", false)
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** Random walks in random order, with pauses, spikes, repeats and fixes without a place. */
    private static List<String> fixes(int objects, int each) {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (int object = 0; object < objects; object++) {
            long seconds = 0;
            double lon = 10.7;
            double lat = 59.9;
            for (int k = 0; k < each; k++) {
                seconds += random.nextInt(200) == 0 ? 2000 : 5 + random.nextInt(20);
                lon += random.nextGaussian() * 0.001 - (lon - 10.7) / 300;
                lat += random.nextGaussian() * 0.0005 - (lat - 59.9) / 300;
                String where = random.nextInt(300) == 0
                        ? ","
                        : String.format(Locale.ROOT, "%.5f,%.5f", lon + (random.nextInt(100) == 0 ? 0.06 : 0), lat);
                rows.addAll(Collections.nCopies(
                        random.nextInt(50) == 0 ? 2 : 1,
                        "car" + object + "," + START.plusSeconds(seconds) + "," + where));
            }
        }
        Collections.shuffle(rows, random);
        return rows;
    }

    /** Ten days of trips among five zones, on Oslo's clock and over its change. One in twenty has no destination. */
    private static List<String> trips() {
        Random random = new Random(2);
        return IntStream.range(0, 10 * 24 * 60)
                .filter(minute -> minute < 5000 || minute > 5200)
                .mapToObj(minute -> LocalDateTime.parse("2024-10-21T00:00:01").plusMinutes(minute) + ","
                        + "abcde".charAt(random.nextInt(minute < 9000 ? 4 : 5)) + ","
                        + (random.nextInt(20) == 0 ? "" : "abcde".charAt(random.nextInt(5))))
                .toList();
    }

    /** A folder of five files, each with a fifth of the rows. */
    private Path files(String header, List<String> rows) throws IOException {
        Path files = Files.createDirectory(folder.resolve("records"));
        for (int part = 0; part < 5; part++) {
            Files.write(
                    files.resolve(part + ".csv"),
                    Stream.concat(
                                    Stream.of(header),
                                    rows.subList(part * rows.size() / 5, (part + 1) * rows.size() / 5).stream())
                            .toList());
        }
        return files;
    }

    private List<String> flags(String name, String more) {
        return Stream.concat(
                        Stream.of(
                                "--format", "csv", "--out", folder.resolve(name).toString()),
                        Stream.of(more.split(" ")))
                .toList();
    }

    private String run(String name, String flags, Consumer<Job> movements) {
        StringWriter err = new StringWriter();
        Main.flows(
                "flows",
                Stream.concat(Stream.of("input"), flags(name, flags).stream()).toList(),
                (job, words) -> movements.accept(job),
                new PrintWriter(err));
        return err.toString();
    }

    private String here(Path files, String flags) {
        return run("here", flags, job -> job.input(Job.Input.MOVEMENTS, files));
    }

    private String spread(Path files, String flags) {
        return run("spread", flags, job -> job.on(new SparkCluster(spark)).input(Job.Input.MOVEMENTS, files));
    }

    private JsonNode records(String name) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(name).resolve("report.json").toFile())
                .get("records");
    }

    private void assertSame(String name) throws IOException {
        assertThat(folder.resolve(name + "/flows.csv"))
                .hasSameBinaryContentAs(folder.resolve("here/flows.csv"))
                .content()
                .contains("observed");
        for (String field : List.of("read", "used", "dropped")) {
            assertThat(records(name).get(field))
                    .isNotNull()
                    .isEqualTo(records("here").get(field));
        }
    }

    private static List<FlowRow> completed(Job job) throws IOException {
        List<FlowRow> rows = new ArrayList<>();
        return job.run(Progress.NONE, pipeline -> {
            pipeline.complete().forEachRow(rows::add);
            return rows;
        });
    }

    private static Dataset<Row> typed(Path files) {
        return spark.read()
                .option("header", true)
                .schema("id STRING, time TIMESTAMP, lon DOUBLE, lat DOUBLE")
                .csv(files.toString());
    }

    @Test
    void countsAMoveBetweenTwoPartitionsOnce() throws IOException {
        // A car drives 3 km east at 8:00 and back at 8:05. Each fix lies in a partition of its own.
        Dataset<Row> fixes =
                spark.sql("SELECT 'car' id, TIMESTAMP '2024-03-04 08:00:00Z' + make_dt_interval(0, 0, 5 * n) time,"
                        + " 10.7 + 0.054 * (n % 2) lon, 59.9 lat FROM range(0, 3, 1, 3) AS steps(n)");

        SparkFlows.count(fixes, flags("spread", "--slot 1h"));

        assertThat(Files.readAllLines(folder.resolve("spread/flows.csv")))
                .hasSize(3)
                .last()
                .asString()
                .contains("2024-03-04T08:00:00", ",1,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"moves", "slots", "ends"})
    void countsTracesThatAreScatteredOverFiles(String count) throws IOException {
        Path files = files(FIXES, fixes(8, 2000));

        assertThat(here(files, "--count " + count)).isEmpty();
        assertThat(spread(files, "--count " + count)).isEmpty();

        assertSame("spread");
        assertThat(records("spread").get("dropped").size()).isGreaterThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"moves", "slots", "ends"})
    void countsAHugeObjectOfADatasetInPieces(String count) throws IOException {
        Path files = files(FIXES, fixes(1, 150_000));

        assertThat(here(files, "--slot 6h --count " + count)).isEmpty();
        SparkFlows.count(typed(files), flags("spread", "--slot 6h --count " + count));

        assertSame("spread");
    }

    @Test
    void readsSparksParquetByAddressAndByPathAsInstants() throws IOException {
        Path files = files(FIXES, fixes(3, 1000));
        Path parquet = folder.resolve("parquet");
        typed(files).write().parquet(parquet.toString());
        String flags = "--timezone Asia/Shanghai";

        assertThat(here(files, flags)).isEmpty();
        assertThat(spread(parquet, flags)).isEmpty();
        assertThat(run(
                        "address",
                        flags,
                        job -> job.on(new SparkCluster(spark))
                                .table(
                                        Job.Input.MOVEMENTS,
                                        DatasetTable.ofParquet(
                                                spark, List.of(parquet.toUri().toString())))))
                .isEmpty();

        assertSame("spread");
        assertSame("address");
    }

    @Test
    void keepsAllThatCompletingNeeds() throws IOException {
        Path files = files("time,origin,destination", trips());

        assertThat(here(files, "--timezone Europe/Oslo")).isEmpty();
        assertThat(spread(files, "--timezone Europe/Oslo")).isEmpty();

        assertSame("spread");
        assertThat(completed(new Job().input(Job.Input.MOVEMENTS, folder.resolve("spread"))))
                .isEqualTo(completed(new Job().input(Job.Input.MOVEMENTS, files).option("timezone", "Europe/Oslo")))
                .anyMatch(row -> row.flow() > row.observed());
    }

    @Test
    void readsTimestampsWithoutAZoneOnTheLocalClock() throws IOException {
        Path files = files("time,origin,destination", trips());

        assertThat(here(files, "--timezone Europe/Oslo")).isEmpty();
        SparkFlows.count(
                spark.read()
                        .option("header", true)
                        .schema("time TIMESTAMP_NTZ, origin STRING, destination STRING")
                        .csv(files.toString()),
                flags("spread", "--timezone Europe/Oslo"));

        assertSame("spread");
    }

    @Test
    void countsALineThatSeveralFilesRepeatOnce() throws IOException {
        Path files = files(
                "TRIP_ID,TIMESTAMP,POLYLINE",
                IntStream.range(0, 100)
                        .map(row -> row % 70)
                        .mapToObj(trip -> String.format(
                                Locale.ROOT,
                                "%d,%d,\"[[-8.61,41.14],[-8.612,41.141],[-8.6%d,41.15]]\"",
                                trip,
                                START.getEpochSecond() + 600L * trip,
                                2 + trip % 3))
                        .toList());

        assertThat(here(files, "--fix-interval 5min")).isEmpty();
        assertThat(spread(files, "--fix-interval 5min")).isEmpty();

        assertSame("spread");
        assertThat(records("spread").get("used").asInt()).isEqualTo(70);
    }

    @Test
    void passesOnWhatAWorkerRefuses() throws IOException {
        Path files = files(FIXES, fixes(2, 1000));
        String rows = String.join("\n", fixes(2, 1000));
        Files.writeString(files.resolve("9.csv"), FIXES + "\n" + rows + "\ncar0,\"2024\n" + rows + "\n");

        assertThat(spread(files, "--slot 1h")).contains("9.csv", "quote").isEqualTo(here(files, "--slot 1h"));
        assertThat(folder.resolve("spread/flows.csv")).doesNotExist();
    }

    @Test
    void namesAFileThatAWorkerCannotReadToItsEnd() throws IOException {
        Path files = files(FIXES, fixes(2, 1000));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write((FIXES + "\n" + String.join("\n", fixes(2, 20_000))).getBytes(StandardCharsets.UTF_8));
        }
        Files.write(files.resolve("9.csv.gz"), Arrays.copyOf(packed.toByteArray(), packed.size() - 1000));

        assertThat(spread(files, "--slot 1h")).contains("9.csv.gz").isEqualTo(here(files, "--slot 1h"));
    }

    @Test
    void refusesADatasetWithoutTimesAndAnAddressWithoutParquet() throws IOException {
        Path files = files(FIXES, fixes(1, 100));

        assertThatThrownBy(() -> SparkFlows.count(typed(files).drop("time"), flags("spread", "--slot 1h")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time");
        assertThatThrownBy(() ->
                        DatasetTable.ofParquet(spark, List.of(files.toUri().toString())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot be read as Parquet");
    }

    @Test
    void aDayThatCameTwiceCountsOnce() throws IOException {
        List<String> rows = new ArrayList<>(trips());
        rows.addAll(trips().subList(1440, 2880));
        Path files = files("time,origin,destination", rows);
        assertThat(here(files, "--timezone UTC")).isEmpty();
        assertThat(spread(files, "--timezone UTC")).isEmpty();
        assertSame("spread");
        assertThat(records("spread").get("dropped").toString()).contains("repeated row", "1440");
    }

    @Test
    void arraysAndStructsReadAsTheyDoOnOneMachine() throws IOException {
        Dataset<Row> trips = spark.sql("SELECT named_struct('time', TIMESTAMP '2024-03-04 08:00:00Z') start,"
                + " array(array(10.7D, 59.9D), array(10.75D + id / 10, 59.9D)) polyline FROM range(3)");
        Path parquet = folder.resolve("parquet");
        trips.write().parquet(parquet.toString());
        assertThat(here(parquet, "--slot 1h")).isEmpty();
        SparkFlows.count(trips, flags("spread", "--slot 1h"));
        assertSame("spread");
        assertThat(records("spread").get("used").asInt()).isEqualTo(3);

        Files.createDirectory(parquet.resolve("_delta_log"));
        assertThatThrownBy(() ->
                        DatasetTable.ofParquet(spark, List.of(parquet.toUri().toString())))
                .hasMessageContaining("is a Delta table");
    }

    @Test
    void countsSegments() throws IOException {
        Path files = files(
                "time,origin,destination,rider,duration_sec",
                trips().stream()
                        .map(row ->
                                row + "," + (row.contains("T0") ? "early" : row.contains("T1") ? "" : "late") + ",300")
                        .toList());
        assertThat(here(files, "--timezone UTC --by rider --where rider!=late")).isEmpty();
        assertThat(spread(files, "--timezone UTC --by rider --where rider!=late"))
                .isEmpty();
        assertSame("spread");
        assertThat(folder.resolve("spread/segments.csv"))
                .hasSameBinaryContentAs(folder.resolve("here/segments.csv"))
                .content()
                .contains("early");
    }
}
