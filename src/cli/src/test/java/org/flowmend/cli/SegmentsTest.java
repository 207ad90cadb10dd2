package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentsTest {
    private static final Instant START = Instant.parse("2021-03-01T00:00:00Z");
    private static final String HEAD = "start_time,origin,destination,operator,duration_sec";

    @TempDir
    Path folder;

    /** Six pairs, on which red and blue have 4 trips an hour and green 2. Green sends nothing on the days from 10 to before 12. */
    private static List<String> trips(int fromDay, int toDay) {
        List<String> rows = new ArrayList<>();
        for (int hour = 24 * fromDay; hour < 24 * toDay; hour++) {
            SplittableRandom random = new SplittableRandom(hour);
            for (int chance = 0; chance < 600; chance++) {
                String operator = List.of("red", "red", "blue", "blue", "green").get(random.nextInt(5));
                if (random.nextInt(10) == 0 && !(operator.equals("green") && hour / 48 == 5)) {
                    rows.add(START.plusSeconds(3600L * hour + random.nextInt(3600)) + "," + random.nextInt(2) + ","
                            + random.nextInt(3) + "," + operator + "," + (30 + random.nextInt(1200)));
                }
            }
        }
        return rows;
    }

    private Path file(String name, String head, List<String> rows) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(head), rows.stream()).toList());
    }

    private Run run(String command, Path movements, String flags) throws IOException {
        return Run.of(
                command,
                movements,
                "--zones",
                file("zones.csv", "id,lon,lat", List.of("0,10.70,59.9", "1,10.72,59.9", "2,10.74,59.9")),
                "--timezone Europe/Oslo --format csv,gpkg,html " + flags + " --out",
                folder.resolve("out"));
    }

    private Map<String, Double> sums(String file, Function<Map<String, String>, String> key, String field)
            throws IOException {
        return Run.csv(folder.resolve("out").resolve(file)).stream()
                .collect(Collectors.groupingBy(
                        key,
                        Collectors.summingDouble(
                                row -> row.get(field).isEmpty() ? 0 : Double.parseDouble(row.get(field)))));
    }

    private void assertSegmentsAddUp() throws IOException {
        Function<Map<String, String>, String> cell =
                row -> row.get("origin") + row.get("destination") + row.get("time");
        for (String field : List.of("flow", "observed")) {
            Map<String, Double> parts = sums("segments.csv", cell, field);
            assertThat(sums("flows.csv", cell, field))
                    .hasSameSizeAs(parts)
                    .allSatisfy((key, whole) -> assertThat(parts.get(key)).isCloseTo(whole, within(1e-6)));
        }
    }

    @Test
    void oneOperatorsSilenceIsFilledForItAloneAndItsRowCanBePassedBack() throws Exception {
        Path trips = file("trips.csv", HEAD, trips(0, 28));
        assertThat(run("complete", trips, "--by operator").out()).contains("No records came with the operator 'green'");
        assertSegmentsAddUp();
        Map<String, Double> flow = sums("segments.csv", row -> row.get("segment"), "flow");
        Map<String, Double> observed = sums("segments.csv", row -> row.get("segment"), "observed");
        // 48 hours of 12 trips.
        assertThat(flow.get("green") - observed.get("green")).isCloseTo(576, within(60.0));
        assertThat(flow.get("red")).isEqualTo(observed.get("red"));
        assertThat(Run.csv(folder.resolve("out/gaps.csv")))
                .singleElement()
                .satisfies(gap -> assertThat(gap)
                        .containsEntry("segment", "green")
                        .containsEntry("local_start", "2021-03-11 01:00:00"));
        assertThat(Run.number(
                        folder.resolve("out/flows.gpkg"), "SELECT sum(flow) FROM segments WHERE segment = 'green'"))
                .isCloseTo(flow.get("green"), within(1e-3));

        Path gaps = file("gaps.csv", "segment,start,end", List.of("green,2021-03-11T00:00Z,2021-03-13T00:00Z"));
        assertThat(run("complete", trips, "--by operator --no-detect-gaps --gaps " + gaps)
                        .err())
                .isEmpty();
        assertThat(sums("segments.csv", row -> row.get("segment"), "flow"))
                .containsEntry("red", observed.get("red"))
                .hasEntrySatisfying("green", sum -> assertThat(sum).isCloseTo(flow.get("green"), within(150.0)));
    }

    @Test
    void anUpdateThatOverlapsCountsOnceAndANewValueJoins() throws Exception {
        run("complete", file("a.csv", HEAD, trips(12, 32)), "--by operator");
        List<String> later = new ArrayList<>(trips(31, 33));
        later.add("2021-04-02T12:00:01Z,0,1,,100");
        Run.succeeding("update", folder.resolve("out"), file("b.csv", HEAD, later));
        assertSegmentsAddUp();
        Map<String, Double> expected = new HashMap<>(trips(12, 33).stream()
                .collect(Collectors.groupingBy(row -> row.split(",", -1)[3], Collectors.summingDouble(row -> 1))));
        expected.put("", 1.0);
        assertThat(sums("segments.csv", row -> row.get("segment"), "observed")).isEqualTo(expected);
        for (String query : List.of("SELECT sum(observed) FROM segments", "SELECT sum(trips) FROM durations")) {
            assertThat(Run.number(folder.resolve("out/flows.gpkg"), query))
                    .isCloseTo(trips(12, 33).size() + 1, within(0.1));
        }
    }

    @Test
    void whereAndDurationsDropRecordsAndCountThem() throws Exception {
        Path trips = file(
                "trips.csv",
                "start_time,end_time,origin,destination,mode,rider",
                List.of(
                        "2021-11-30T23:10:00Z,2021-11-30T23:21:07Z,0,1,bike,member",
                        "2021-11-30T23:11:00Z,2021-11-30T23:11:20Z,0,1,bike,member",
                        "2021-11-30T23:12:00Z,2021-12-01T09:00:01Z,0,1,Scooter,member",
                        "2021-11-30T23:13:00Z,2021-11-30T23:21:00Z,0,1,car,member",
                        "2021-11-30T23:14:00Z,2021-11-30T23:21:00Z,0,1,bike,staff"));
        assertThat(run(
                                "flows",
                                trips,
                                "--where mode=bike,scooter --where rider!=staff --min-duration 1min --max-duration 3h")
                        .out())
                .contains(
                        "Dropped 2: not among the values asked for",
                        "Dropped 1: shorter than",
                        "Dropped 1: longer than");
        assertThat(Run.csv(folder.resolve("out/flows.csv")))
                .singleElement()
                .satisfies(row ->
                        assertThat(row).containsEntry("flow", "1").containsEntry("local_time", "2021-12-01 00:00:00"));
        assertThat(Run.number(
                        folder.resolve("out/flows.gpkg"), "SELECT minutes FROM durations WHERE day = '2021-12-01'"))
                .isEqualTo(11);
        assertThat(run("flows", trips, "--by kind").err()).contains("--by names the column 'kind'", "mode, rider");
    }

    @Test
    void tracesAndCountTablesHaveSegmentsToo() throws Exception {
        run(
                "flows",
                file(
                        "fixes.csv",
                        "id,time,lon,lat,fleet",
                        List.of(
                                "a,2021-03-01T07:00Z,10.70,59.9,x",
                                "a,2021-03-01T07:05Z,10.72,59.9,x",
                                "b,2021-03-01T07:00Z,10.70,59.9,y",
                                "b,2021-03-01T07:05Z,10.72,59.9,y")),
                "--by fleet");
        assertThat(sums("segments.csv", row -> row.get("segment"), "flow")).isEqualTo(Map.of("x", 1.0, "y", 1.0));
        run(
                "flows",
                file(
                        "counts.csv",
                        "origin,destination,date,mode,count",
                        List.of("0,1,2021-03-01,bus,5", "0,1,2021-03-01,tram,7", "0,1,2021-03-01,Total,12")),
                "--by mode");
        assertThat(sums("segments.csv", row -> row.get("segment"), "flow")).isEqualTo(Map.of("bus", 5.0, "tram", 7.0));
    }

    @Test
    void inspectPointsToAColumnAndTooManyValuesAreRefused() throws Exception {
        Path trips = file("trips.csv", HEAD, trips(0, 1));
        assertThat(Run.succeeding("inspect", trips).out()).contains("--by could split the flows by operator.");
        assertThat(run("flows", trips, "--by duration_sec").err()).contains("more than 50 values");
    }
}
