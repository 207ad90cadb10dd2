package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.flowmend.core.testing.Needs;
import org.flowmend.io.gpkg.StoredResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is one run over all the records. */
class UpdateTest {
    private static final String TRIPS = "time,origin,destination";

    @TempDir
    Path folder;

    /** Thirty trips an hour among four zones, from 4 to 13 March 2024. One in twenty has no destination. */
    private static List<String> trips() {
        Random random = new Random(1);
        return IntStream.range(0, 10 * 24 * 30)
                .mapToObj(k -> Instant.parse("2024-03-04T00:00:00Z").plusSeconds(120L * k + random.nextInt(120)) + ","
                        + "abcd".charAt(random.nextInt(4)) + ","
                        + (random.nextInt(20) == 0 ? "" : "abcd".charAt(random.nextInt(4))))
                .toList();
    }

    private Path file(String name, String header, List<String> rows, Predicate<String> kept) throws IOException {
        return Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(header), rows.stream().filter(kept)).toList());
    }

    private Path file(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines));
    }

    private Path days(String name, String pattern) throws IOException {
        return file(name, TRIPS, trips(), row -> row.substring(8, 10).matches(pattern));
    }

    private Path result(String name, Object... arguments) {
        Run.succeeding(Stream.concat(Stream.of(arguments), Stream.of("--format csv --out", folder.resolve(name)))
                .toArray());
        return folder.resolve(name);
    }

    private static List<String> lines(Path result, String name) throws IOException {
        return Files.readAllLines(result.resolve(name));
    }

    private static void assertSame(Path updated, Path whole) throws IOException {
        for (String name : List.of("flows.csv", "gaps.csv", "closures.csv")) {
            assertThat(lines(updated, name)).as(name).isEqualTo(lines(whole, name));
        }
    }

    private static void assertSameTally(Path updated, Path whole) throws IOException {
        for (String name : List.of("read", "used", "dropped")) {
            assertThat(Run.json(updated.resolve("report.json")).at("/records/" + name))
                    .isEqualTo(Run.json(whole.resolve("report.json")).at("/records/" + name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"13", "04", "08"})
    void aLaterAnEarlierOrALateDayGivesTheResultOfOneRun(String day) throws IOException {
        Path gaps = file(
                "outage.csv",
                "zone,start,end",
                "a,2024-03-06T10:20Z,2024-03-06T14:00Z",
                "b,2024-03-13T03:00Z,2024-03-13T05:30Z");
        Path closures = file("works.csv", "zone,start,end", "c,2024-03-13T10:00Z,2024-03-13T12:00Z");
        Object[] flags = {"--slot 2h --seed 7 --timezone Asia/Kolkata --gaps", gaps, "--closures", closures};
        Path whole = result("whole", "complete", days("all.csv", ".."), flags[0], gaps, flags[2], closures);
        Path part =
                result("part", "complete", days("most.csv", "(?!" + day + ").."), flags[0], gaps, flags[2], closures);
        Files.delete(gaps);
        Files.delete(closures);

        Run.succeeding("update", part, days("day.csv", day), "--settle never");
        assertSame(part, whole);
        assertSameTally(part, whole);
    }

    @Test
    void theFolderOfAResultStandsForItsRecords() throws IOException {
        Path all = days("all.csv", "(?!08)..");
        Path gaps = file("outage.csv", "zone,start,end", "a,2024-03-06T10:00Z,2024-03-06T14:00Z");
        Path counts = result("counts", "flows", all, "--slot 2h");
        Path whole = result("whole", "complete", all, "--slot 2h --gaps", gaps);

        Path resumed = result("resumed", "complete", counts, "--gaps", gaps);

        assertSame(resumed, whole);
        assertSameTally(resumed, whole);
        assertSame(result("again", "flows", counts.resolve("counts.flowmend")), counts);
        assertThat(Run.of("complete", counts, "--slot 1h --out", folder.resolve("finer"))
                        .err())
                .contains("was counted with --slot");
    }

    @Test
    void aFileGivenTwiceCountsOnceUnderAnyName() throws IOException {
        Path part = result("part", "flows", days("most.csv", "0.|1[012]"));
        Path day = days("day.csv", "13");
        Run.succeeding("update", part, day, Files.copy(day, folder.resolve("day (1).csv")));
        byte[] counts = Files.readAllBytes(part.resolve("counts.flowmend"));

        assertThat(Run.succeeding(
                                "update",
                                part,
                                Files.copy(day, folder.resolve("again.csv")),
                                folder.resolve("most.csv"))
                        .out())
                .contains("unchanged");
        assertThat(part.resolve("counts.flowmend")).hasBinaryContent(counts);
        assertSame(part, result("whole", "flows", days("all.csv", "..")));
    }

    @Test
    void aDownloadThatHasGrownCountsOnce() throws IOException {
        Path part = result(
                "part", "complete", file("month.csv", TRIPS, trips(), row -> row.compareTo("2024-03-11T07:30") < 0));
        assertThat(Run.succeeding("update", part, days("month.csv", "..")).out())
                .contains("taken as repeats");
        assertSame(part, result("whole", "complete", folder.resolve("month.csv")));
    }

    @Test
    void otherRecordsOfTheSameDaysAreAdded() throws IOException {
        Path part = result("part", "flows", file("even.csv", TRIPS, trips(), row -> row.charAt(18) % 2 == 0));
        Run.succeeding("update", part, file("odd.csv", TRIPS, trips(), row -> row.charAt(18) % 2 == 1));
        assertSame(part, result("whole", "flows", days("all.csv", "..")));
    }

    @Test
    void recordsThatMayBeRepeatsAreRefusedUntilTheUserSays() throws IOException {
        Path part = result("part", "flows", file("thin.csv", TRIPS, trips(), row -> row.charAt(18) > '1'));
        Path all = days("all.csv", "..");
        assertThat(Run.of("update", part, all).err()).contains("--overlap once", "--overlap add");
        Run.succeeding("update", part, all, "--overlap once");
        assertSame(part, result("whole", "flows", all));
    }

    @Test
    void lateRecordsInADeclaredGapCountOnceItIsForgotten() throws IOException {
        Path gaps = file("outage.csv", "start,end", "2024-03-08T00:00Z,2024-03-09T00:00Z");
        Path part = result("part", "complete", days("most.csv", "0[4-79]|1[012]"), "--gaps", gaps);
        assertThat(Run.succeeding("update", part, days("late.csv", "08")).out()).contains("lie in declared gaps");
        Run.succeeding("update", part, days("day.csv", "13"), "--forget-gaps");
        assertSame(part, result("whole", "complete", days("all.csv", "..")));
    }

    @Test
    void aLateCountFillsABlankAndDatesKeepTheirOrder() throws IOException {
        String header = "origin,destination,date,count";
        Path part = result(
                "part",
                "flows",
                file("march.csv", header, "a,b,30/03/2024,4", "a,b,31/03/2024,", "b,a,31/03/2024,"),
                "--timezone UTC");
        Run.succeeding("update", part, file("april.csv", header, "a,b,01/04/2024,6", "a,c,01/04/2024,2.5"));
        Run.succeeding("update", part, file("late.csv", header, "a,b,31/03/2024,5"));
        assertThat(Run.csv(part.resolve("flows.csv")))
                .map(row -> row.get("origin") + row.get("destination") + " "
                        + row.get("time").substring(5, 10) + " " + row.get("flow"))
                .containsExactlyInAnyOrder("ab 03-30 4", "ab 03-31 5", "ab 04-01 6", "ac 04-01 2.5", "ba 03-31 ");
    }

    @Test
    void aStrayDateDoesNotStretchThePeriod() throws IOException {
        Path part = result("part", "flows", days("most.csv", "0.|1[012]"));
        List<String> rows = new ArrayList<>(trips());
        rows.add("2024-04-13T10:00:00Z,a,b");
        Run.succeeding("update", part, file("day.csv", TRIPS, rows, row -> row.startsWith("13", 8)));
        assertThat(Run.json(part.resolve("report.json")).at("/time/to").asText())
                .isEqualTo("2024-03-14T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"moves, 4, 47", "slots, 4, 7", "ends, 4, 1", "moves, 3, 47", "slots, 2, 7", "ends, 3, 1"})
    void aTraceGoesOnInTheNextFileWhichMayRepeatItsEnd(String count, char from, double flow) throws IOException {
        // A taxi changes cell every ten minutes for eight hours: 47 moves, 7 from slot to slot, or one trip.
        List<String> fixes = IntStream.range(0, 48)
                .mapToObj(k -> Instant.parse("2024-03-04T00:00:00Z").plusSeconds(600L * k) + ",7,59.9,"
                        + (10.7 + 0.03 * (k % 5)))
                .toList();
        String header = "time,taxi_id,lat,lon";
        Path part = result(
                "part", "flows", file("one.csv", header, fixes, row -> row.charAt(12) < '4'), "--count " + count);

        Run.succeeding("update", part, file("two.csv", header, fixes, row -> row.charAt(12) >= from));

        assertThat(Run.json(part.resolve("report.json")).at("/flow/total").asDouble())
                .isEqualTo(flow);
        assertSame(part, result("whole", "flows", file("all.csv", header, fixes, row -> true), "--count " + count));
    }

    @Test
    void whatCannotBeAddedChangesNothing() throws IOException {
        Path part = result("part", "flows", days("most.csv", "0."));
        List<String> before = lines(part, "flows.csv");
        Path day = days("day.csv", "10");
        assertThat(Run.of("update", part, day, "--slot 30min").err()).contains("counted with --slot 1h");
        assertThat(Run.of("update", part, file("table.csv", TRIPS + ",count", "2024-03-10T00:00Z,a,b,12"))
                        .err())
                .contains("made from trips");
        assertThat(Run.of("update", day, part).err()).contains("The folder comes first");
        byte[] counts = Files.readAllBytes(part.resolve("counts.flowmend"));
        Files.write(part.resolve("counts.flowmend"), Arrays.copyOf(counts, counts.length / 2));
        assertThat(Run.of("update", part, day).err()).contains("is damaged");
        assertThat(lines(part, "flows.csv")).isEqualTo(before);
    }

    /** The release of each format made it from the days up to the 12th, with the stations and the gap below, in cells of 500 m. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aResultOfAnEarlierFormatNamesWhatItLacksAndThenGoesOn(int format) throws IOException, SQLException {
        Path old = Files.createDirectory(folder.resolve("old"));
        try (InputStream in =
                        Objects.requireNonNull(getClass().getResourceAsStream("result-format-" + format + ".zip"));
                ZipInputStream zip = new ZipInputStream(in)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, old.resolve(entry.getName()));
            }
        }
        assertThat(StoredResult.open(old.resolve("flows.gpkg"))
                        .servedCopy(folder.resolve("served.gpkg"))
                        .count("flows"))
                .isEqualTo(lines(old, "flows.csv").size() - 1);
        Path stations =
                file("stations.csv", "id,lon,lat", "a,10.70,59.90", "b,10.72,59.91", "c,10.74,59.92", "d,10.76,59.93");
        Path gaps = file("outage.csv", "start,end", "2024-03-06T10:00Z,2024-03-06T14:00Z");
        Predicate<String> known = row -> !row.endsWith(",");
        Path morning = file("13.csv", TRIPS, trips(), known.and(row -> row.startsWith("2024-03-13T0")));
        List<Map<String, String>> published = Run.csv(old.resolve("flows.csv"));
        String totals = "SELECT sum(departures) + sum(filled_arrivals) FROM zone_totals WHERE time < '2024-03-07'";
        double total = Run.number(old.resolve("flows.gpkg"), totals);
        if (format == 1) {
            assertThat(Run.of("update", old, morning).err()).contains("did not store --stations.");
            Run.succeeding("update", old, morning, "--settle 2d --stations", stations);
        } else {
            Run.succeeding("update", old, morning, "--settle 2d");
        }
        assertThat(Run.csv(old.resolve("flows.csv")).stream()
                        .filter(row -> row.get("time").compareTo("2024-03-13") < 0))
                .zipSatisfy(published, (now, then) -> assertThat(now).containsAllEntriesOf(then));
        assertThat(Run.number(old.resolve("flows.gpkg"), totals)).isEqualTo(total);
        assertThat(StoredResult.open(old.resolve("flows.gpkg")).format()).isEqualTo(3);
        Run.succeeding(
                "update",
                old,
                file("14.csv", TRIPS, trips(), known.and(row -> row.compareTo("2024-03-13T1") > 0)),
                "--settle never");
        Path whole = result(
                "whole",
                "complete",
                file("all.csv", TRIPS, trips(), known),
                "--cell 500m --stations",
                stations,
                "--gaps",
                gaps);
        assertSame(old, whole);
        assertSameTally(old, whole);
        assertThat(old.resolve("flows.gpkg")).exists();
    }

    @Test
    void oslosLastDayCompletesItsMonth() throws IOException {
        Path raw = Needs.shared("data/raw/oslo");
        List<String> rows;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(raw.resolve("trips-2016-06.csv.gz"))),
                StandardCharsets.UTF_8))) {
            rows = in.lines().toList();
        }
        Predicate<String> last = Pattern.compile("^[^,]*,2016-06-30").asPredicate();
        List<String> trips = rows.subList(1, rows.size());
        Object[] flags = {"--cell 500m --timezone Europe/Oslo --stations", raw.resolve("stations.csv")};
        Path part = result("part", "flows", file("29.csv", rows.get(0), trips, last.negate()), flags[0], flags[1]);
        Run.succeeding("update", part, file("30.csv", rows.get(0), trips, last));
        Path whole = result("whole", "flows", raw.resolve("trips-2016-06.csv.gz"), flags[0], flags[1]);
        assertSame(part, whole);
        assertSameTally(part, whole);
    }
}
