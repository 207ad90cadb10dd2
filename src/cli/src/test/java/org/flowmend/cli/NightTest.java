package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.io.out.OutputFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A made-up feed of a trip each minute among four zones, from 1 January 2024, whose days are numbered from 0. */
class NightTest {
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @TempDir
    Path folder;

    private Path result;
    private int files;

    private static String day(double day) {
        return START.plusSeconds(Math.round(86_400 * day)).toString();
    }

    private static Stream<String> trips(double from, double to) {
        return IntStream.range((int) Math.round(1440 * from), (int) Math.round(1440 * to))
                .mapToObj(minute -> {
                    SplittableRandom random = new SplittableRandom(minute);
                    return START.plusSeconds(60L * minute + random.nextInt(60)) + "," + random.nextInt(4) + ","
                            + random.nextInt(4);
                });
    }

    private Path file(String header, Stream<String> rows) throws IOException {
        return Files.write(
                folder.resolve("file" + files++ + ".csv"),
                Stream.concat(Stream.of(header), rows).toList());
    }

    private Path file(Stream<String> trips) throws IOException {
        return file("start_time,start_station,end_station", trips);
    }

    private Run complete(Stream<String> trips, Object... flags) throws IOException {
        result = folder.resolve("result");
        Path zones = file("id,lon,lat", IntStream.range(0, 4).mapToObj(zone -> zone + ",10.7" + zone + ",59.9"));
        return Run.succeeding(Stream.concat(
                        Stream.of(
                                "complete",
                                file(trips),
                                "--zones",
                                zones,
                                "--timezone UTC --format csv,gpkg --out",
                                result),
                        Stream.of(flags))
                .toArray());
    }

    private Run night(int until, Object... more) {
        return Run.of(Stream.concat(Stream.of("update", result, "--check --until", day(until)), Stream.of(more))
                .toArray());
    }

    private List<Map<String, String>> rows(double from, double to) throws IOException {
        return Run.csv(result.resolve("flows.csv")).stream()
                .filter(row -> row.get("time").compareTo(day(from)) >= 0
                        && row.get("time").compareTo(day(to)) < 0)
                .toList();
    }

    private double flow(double from, double to) throws IOException {
        return rows(from, to).stream()
                .mapToDouble(row -> Double.parseDouble(row.get("flow")))
                .sum();
    }

    private JsonNode verdict() throws IOException {
        return Run.json(result.resolve("verdict.json"));
    }

    @Test
    void aFileCutAtNoonIsFilledAndToldOnceAndItsRestTakesThePlaceOfTheEstimates() throws IOException {
        complete(trips(0, 10));

        Run cut = night(11, file(trips(10, 10.5)));
        assertThat(cut.exit()).as(cut.err()).isEqualTo(3);
        assertThat(cut.out())
                .startsWith("Fault in the feed")
                .contains("720 trips counted")
                .hasLineCount(4);
        assertThat(verdict().at("/faults/0/start").asText()).isEqualTo(day(10.5));
        assertThat(flow(10.5, 11)).isCloseTo(720, withinPercentage(5));

        assertThat(night(12, file(trips(11, 12))).exit()).isZero();
        assertThat(verdict().path("status").asText()).isEqualTo("ok");
        assertThat(flow(10.5, 11)).isCloseTo(720, withinPercentage(5));

        assertThat(night(12, file(trips(10.5, 11))).exit()).isZero();
        assertThat(rows(10, 11)).allMatch(row -> row.get("status").equals("observed"));
        assertThat(Run.csv(result.resolve("revisions.csv")).stream()
                        .filter(row -> row.get("why").equals("late records")))
                .allMatch(row -> row.get("day").equals("2024-01-11"))
                .map(row -> Double.valueOf(row.get("after")))
                .containsExactlyElementsOf(IntStream.range(0, 4)
                        .mapToObj(zone -> (double) trips(10, 11)
                                .filter(trip -> trip.contains("Z," + zone))
                                .count())
                        .toList());
    }

    @Test
    void eachNightWithoutRecordsIsAFaultWhateverCameInstead() throws IOException {
        complete(trips(0, 10));
        Path stray = file(Stream.of("2032-01-01T08:00:00Z,1,2"));
        assertThat(Run.of("update", result, stray).err())
                .contains("2032-01-01", "stray")
                .doesNotContain("--from");

        List<Object[]> instead = List.of(
                new Object[0],
                new Object[] {folder.resolve("absent.csv")},
                new Object[] {file(Stream.empty())},
                new Object[] {stray});
        for (int each = 0; each < instead.size(); each++) {
            Run run = night(11 + each, instead.get(each));
            assertThat(run.exit()).as(run.err()).isEqualTo(3);
            assertThat(verdict().path("filled").asDouble()).isCloseTo(1440, withinPercentage(5));
        }
        assertThat(night(14).out()).contains("unchanged");
        assertThat(night(300).err()).contains("Check that date");
    }

    @Test
    void hoursThatAreAlwaysQuietAndADeclaredClosureAreNotOverdue() throws IOException {
        complete(IntStream.range(0, 10).boxed().flatMap(day -> trips(day + 0.25, day + 0.75)));

        assertThat(night(11, file(trips(10.25, 10.75))).exit()).isZero();
        assertThat(night(12, "--closures", file("start,end", Stream.of(day(11) + "," + day(12))))
                        .exit())
                .isZero();
        assertThat(flow(10, 12)).isEqualTo(720);
    }

    @Test
    void aFirstResultSaysThatItsLastDayIsCutShort() throws IOException {
        assertThat(complete(trips(0, 8.5)).out()).contains("cut short: its records end at 2024-01-09 12:00");
        assertThat(complete(trips(0, 9)).out()).doesNotContain("cut short");
        assertThat(complete(trips(0, 9), "--to", day(8.5)).out()).doesNotContain("cut short");
    }

    @Test
    void settledEstimatesStayInEveryOutputUntilTheirTimeIsTouched() throws IOException, SQLException {
        complete(
                Stream.concat(trips(0, 3), trips(4, 75)),
                "--gaps",
                file("start,end", Stream.of(day(3) + "," + day(4))));
        Path gpkg = result.resolve("flows.gpkg");
        String totals = "SELECT sum(departures + high_arrivals) FROM zone_totals WHERE time < '2024-01-05'";
        List<Map<String, String>> rows = rows(0, 75);
        List<String> gaps = Files.readAllLines(result.resolve("gaps.csv"));
        double before = Run.number(gpkg, totals);

        assertThat(night(76, file(trips(75, 76)), "--settle 2d --method average")
                        .exit())
                .isZero();

        JsonNode report = Run.json(result.resolve("report.json"));
        assertThat(report.at("/settings/method").asText())
                .as("no model was needed")
                .isEqualTo("auto");
        assertThat(rows(0, 75)).isEqualTo(rows);
        assertThat(Files.readAllLines(result.resolve("gaps.csv"))).isEqualTo(gaps);
        assertThat(Run.number(gpkg, totals)).isEqualTo(before);
        assertThat(Run.csv(result.resolve("revisions.csv"))).isEmpty();
        assertThat(report.at("/flow/total").asDouble()).isCloseTo(75 * 1440 + flow(3, 4), within(0.1));
        assertThat(
                        Run.number(
                                gpkg,
                                "SELECT sum(f.flow) FROM flowmend_slots s JOIN flows f ON f.fid BETWEEN first_fid AND last_fid AND f.time = s.time WHERE layer = 'flows'"))
                .isCloseTo(flow(0, 76), within(1e-6));

        night(76, "--closures", file("zone,start,end", Stream.of("1," + day(3) + "," + day(3.5))));
        assertThat(rows(3.5, 75))
                .isEqualTo(rows.stream()
                        .filter(row -> row.get("time").compareTo(day(3.5)) >= 0)
                        .toList());
        assertThat(rows(3, 3.5)).isNotEmpty().noneMatch(row -> row.get("origin").equals("1"));
        assertThat(Run.csv(result.resolve("revisions.csv")))
                .hasSize(4)
                .allMatch(row -> row.get("why").contains("closure"));
        assertThat(Run.csv(result.resolve("gaps.csv")))
                .singleElement()
                .matches(gap -> gap.get("end").equals(day(4)));

        night(77);
        assertThat(Run.json(result.resolve("report.json")).path("fitted_from").asText())
                .isEqualTo(day(77 - 42));
        assertThat(flow(76, 77)).isCloseTo(1440, withinPercentage(5));
        assertThat(Run.number(gpkg, "SELECT sum(flow) FROM flows")).isCloseTo(flow(0, 77), within(1e-6));

        night(77, "--settle never");
        assertThat(rows(3.5, 4)).doesNotContainAnyElementsOf(rows);
    }

    @Test
    void anExportThatOverlapsTheLastCountsOnce() throws IOException {
        complete(trips(0, 3));

        // Half an hour comes again, with one trip that had not ended when the first export was made.
        Run run = night(4, file(Stream.concat(Stream.of(day(2.9999) + ",1,1"), trips(3 - 1 / 48.0, 4))));

        assertThat(run.out()).contains("30 came before as well");
        assertThat(flow(0, 4)).isEqualTo(4 * 1440 + 1);
        assertThat(Run.json(result.resolve("report.json")).at("/records/used").asInt())
                .isEqualTo(4 * 1440 + 1);
    }

    @Test
    void aZoneKeepsItsNameWhenAnotherStationBecomesItsBusiest() throws IOException {
        result = folder.resolve("result");
        String header = "start_time,start_station_name,start_lon,start_lat,end_lon,end_lat";
        Run.succeeding(
                "flows",
                file(header, Stream.of(day(0.1) + ",Old Mill,10.7,59.9,10.7,59.9")),
                "--format csv --out",
                result);

        Run.succeeding(
                "update",
                result,
                file(header, Stream.of(1.1, 1.2).map(time -> day(time) + ",New Quay,10.7,59.9,10.7,59.9")));

        assertThat(rows(0, 2)).hasSize(3).allMatch(row -> row.get("origin_name").equals("Old Mill"));
    }

    @Test
    void noRunWritesAFolderThatIsLockedAndAnIncompleteOneIsToldWhatItLacks() throws IOException {
        Path trips = file(trips(0, 1));
        result = folder.resolve("result");
        Run.succeeding("flows", trips, "--out", result);
        try (OutputFolder running = new OutputFolder(result, List.of())) {
            assertThat(running.file("flows.csv")).doesNotExist();
            for (String command : List.of("flows", "complete")) {
                assertThat(Run.of(command, trips, "--out", result).err()).contains("is running");
            }
            assertThat(Run.of("update", result, trips).err()).contains("is running");
        }

        Files.delete(result.resolve("report.json"));
        Run.succeeding("update", result, file(trips(1, 2)));
        Files.delete(result.resolve("report.json"));
        Files.delete(result.resolve(".flowmend"));
        assertThat(Run.of("update", result, trips).err())
                .contains("lacks report.json")
                .doesNotContain("comes first");
    }

    @Test
    void theDemoStaysSynthetic() throws IOException {
        Run.succeeding("demo --out", folder);

        assertThat(Run.succeeding("update", folder, "--forget-gaps --method average")
                        .out())
                .contains("synthetic");
        assertThat(Run.json(folder.resolve("report.json")).path("synthetic").asBoolean())
                .isTrue();
    }
}
