package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On two weeks in which each of four pairs counts 20 an hour, so that every right answer is plain. */
class CompleteTest {
    private static final Instant START = Instant.parse("2024-01-08T00:00:00Z");
    private static final int HOURS = 14 * 24;
    private static final List<String> IDS = List.of("0012", "=1+1", "c'; DROP TABLE flows;--");

    @TempDir
    Path folder;

    private Path out;

    private interface Cell {
        String at(int origin, int destination, int hour);
    }

    @BeforeEach
    void name() {
        out = folder.resolve("out");
    }

    private static String time(int hour) {
        return START.plus(Duration.ofHours(hour)).toString();
    }

    /** A null is an absent row. */
    private Path counts(Cell cell) throws IOException {
        List<String> lines = new ArrayList<>(List.of("origin,destination,time,count"));
        for (int hour = 0; hour < HOURS; hour++) {
            for (int pair = 0; pair < 9; pair++) {
                String count = cell.at(pair / 3, pair % 3, hour);
                if (count != null) {
                    lines.add('"' + IDS.get(pair / 3) + "\",\"" + IDS.get(pair % 3) + "\"," + time(hour) + "," + count);
                }
            }
        }
        return Files.write(folder.resolve("counts.csv"), lines);
    }

    private Path zones() throws IOException {
        return Files.write(
                folder.resolve("zones.csv"),
                Stream.concat(
                                Stream.of("id,lon,lat"),
                                IntStream.range(0, 3).mapToObj(z -> '"' + IDS.get(z) + "\",10.0" + z + ",60"))
                        .toList());
    }

    private Map<String, String> row(int hour) throws IOException {
        return Run.csv(out.resolve("flows.csv")).stream()
                .filter(row -> row.get("origin").equals("0012")
                        && row.get("destination").equals("0012")
                        && row.get("time").equals(time(hour)))
                .findFirst()
                .orElse(Map.of());
    }

    private static void isAbout20(Map<String, String> row, String status, String observed) {
        assertThat(row).containsEntry("status", status).containsEntry("observed", observed);
        assertThat(Double.valueOf(row.get("flow")))
                .isCloseTo(20, within(1.0))
                .isStrictlyBetween(Double.valueOf(row.get("low")), Double.valueOf(row.get("high")));
    }

    @Test
    void eachCellSaysWhereItsValueComesFrom() throws IOException {
        Path counts = counts((i, j, hour) -> (i == 0 || j == 0) && hour / 24 == 9
                ? null
                : i + j > 0 ? "20" : hour == 5 ? "" : hour == 6 ? null : hour == 7 ? "20.123456789" : "20");
        Path gaps = Files.writeString(
                folder.resolve("gaps.csv"), "zone,start,end\n0012," + time(30) + "," + time(31) + "\n");

        Run run = Run.succeeding("complete", counts, "--gaps", gaps, "--format csv --out", out);

        isAbout20(row(5), "imputed", "");
        assertThat(row(6)).as("an absent row is a measured zero").isEmpty();
        assertThat(row(7).values())
                .endsWith("20.123456789", "20.123456789", "observed", "", "", "", "", "", "2024-01-08 07:00:00");
        isAbout20(row(30), "imputed", "20");
        isAbout20(row(9 * 24 + 12), "suspected", "0");
        assertThat(Run.csv(out.resolve("gaps.csv")))
                .extracting(gap -> gap.get("zone") + " " + gap.get("start") + " " + gap.get("source"))
                .containsExactly("0012 " + time(30) + " declared", "0012 " + time(9 * 24) + " detected");
        assertThat(run.out()).contains("Zone 0012 had no trips on Wed 17 Jan 2024", "historical average");
    }

    @Test
    void theGapsThatWereFoundCanBePassedBack() throws IOException {
        Path counts = counts((i, j, hour) -> (i == 1 || j == 1) && hour / 24 == 9 ? null : "20");
        Run.succeeding("complete", counts, "--no-detect-gaps --format csv --out", out);
        assertThat(Run.csv(out.resolve("flows.csv")))
                .extracting(row -> row.get("status"))
                .containsOnly("observed");

        Run.succeeding("complete", counts, "--format csv --out", out);
        Run.succeeding(
                "complete", counts, "--gaps", out.resolve("gaps.csv"), "--no-detect-gaps --format csv --out", out);

        assertThat(Run.csv(out.resolve("flows.csv")))
                .filteredOn(row -> row.get("status").equals("imputed"))
                .hasSize(5 * 24);
    }

    @Test
    void absentRowsCanMeanMissing() throws IOException {
        Run.succeeding(
                "complete",
                counts((i, j, hour) -> hour == 6 ? null : hour == 7 && i + j == 0 ? "0" : "20"),
                "--absent missing --format csv --out",
                out);

        isAbout20(row(6), "imputed", "");
        assertThat(row(7)).containsEntry("flow", "0").containsEntry("status", "observed");
    }

    @Test
    void countingAloneLeavesABlankBlank() throws IOException {
        Run.succeeding("flows", counts((i, j, hour) -> hour == 5 ? "NA" : "20"), "--format csv --out", out);

        assertThat(row(5))
                .containsEntry("flow", "")
                .containsEntry("observed", "")
                .containsEntry("status", "missing");
        assertThat(row(6)).containsEntry("flow", "20").containsEntry("observed", "20");
    }

    @Test
    void aSlotThatIsPartlyLostKeepsItsCountAndGainsTheRest() throws IOException {
        List<String> trips = new ArrayList<>(List.of("origin,destination,time"));
        IntStream.range(0, 20 * HOURS)
                .filter(n -> n < 20 * 100 || n >= 20 * 100 + 5)
                .forEach(n -> trips.add("0012,0012," + START.plusSeconds(180L * n)));
        Path gaps = Files.writeString(
                folder.resolve("gaps.csv"),
                "zone,start,end\n," + time(100) + "," + Instant.parse(time(100)).plusSeconds(900) + "\n");

        Run.succeeding(
                "complete", Files.write(folder.resolve("trips.csv"), trips), "--gaps", gaps, "--format csv --out", out);

        isAbout20(row(100), "partial", "15");
    }

    @Test
    void totalsIncludeTheRowsThatAreLeftOut() throws IOException, SQLException {
        Run.succeeding(
                "complete",
                counts((i, j, hour) -> hour == 5 ? "" : "20"),
                "--zones",
                zones(),
                "--method average --min-flow 21 --format gpkg --out",
                out);

        Path file = out.resolve("flows.gpkg");
        assertThat(Run.number(file, "SELECT sum(flow) FROM flows")).isEqualTo(9 * 20 * (HOURS - 1));
        assertThat(Run.number(file, "SELECT sum(departures) FROM zone_totals")).isEqualTo(9 * 20 * HOURS);
        assertThat(Run.json(out.resolve("report.json")).at("/flow/left_out").asDouble())
                .isEqualTo(9 * 20);
    }

    @Test
    void idsStayTextInEveryFormat() throws IOException, SQLException {
        Run.succeeding(
                "flows", counts((i, j, hour) -> "20"), "--zones", zones(), "--format gpkg,csv,geojson --out", out);

        assertThat(Run.csv(out.resolve("flows.csv")))
                .extracting(row -> row.get("origin"))
                .containsOnly("0012", "'=1+1", IDS.get(2));
        assertThat(Run.json(out.resolve("zones.geojson")).findValues("properties"))
                .extracting(zone -> zone.get("id").textValue())
                .containsExactlyInAnyOrderElementsOf(IDS);
        assertThat(Run.json(out.resolve("flows.geojson")).get("features")).hasSize(9 * HOURS);
        assertThat(Run.number(
                        out.resolve("flows.gpkg"),
                        "SELECT count(*) FROM flows WHERE origin = '=1+1' AND destination = '0012'"))
                .isEqualTo(HOURS);
    }

    @Test
    void aBadRowLeavesTheEarlierResult() throws IOException {
        Run.succeeding("flows", counts((i, j, hour) -> "20"), "--format csv --out", out);
        String before = Files.readString(out.resolve("flows.csv"));

        Run run = Run.of("flows", counts((i, j, hour) -> hour == 300 ? "-1" : "21"), "--format csv --out", out);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(out.resolve("flows.csv")).hasContent(before);
    }

    @Test
    void thinDataGetsAWarningThatSuggestsCoarserSlots() throws IOException {
        Run run = Run.succeeding(
                "complete",
                counts((i, j, hour) -> hour == 5 ? "" : (hour * 7 + i + 3 * j) % 11 == 0 ? "1" : null),
                "--slot 1h --format csv --out",
                out);
        assertThat(run.out()).contains("The data is thin", "Try --slot");
    }

    @Test
    void evaluateComparesMethodsAtTheRanksAskedFor() throws IOException {
        Run run = Run.succeeding(
                "evaluate",
                counts((i, j, hour) -> String.valueOf((1 + i) * (1 + j) * (1 + hour % 24))),
                "--methods cp,average --ranks 1,2 --lambda 0.001 --hide random,zoneday --rates 20,40 --out",
                out);

        List<Map<String, String>> scores = Run.csv(out.resolve("evaluation.csv"));
        assertThat(scores).hasSize(2 * 2 * 3);
        // The tensor has rank 1 and repeats daily, so single cells can be had exactly.
        assertThat(scores)
                .filteredOn(row -> row.get("hide").equals("random")
                        && row.get("rate").equals("0.2")
                        && !row.get("rank").equals("2"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(Double.valueOf(row.get("re"))).isLessThan(0.01));
        assertThat(run.out()).contains("re_whole", "s_log", "coverage");
        assertThat(Files.readString(out.resolve("evaluation.svg"))).contains("<svg", "cp rank 2", "zoneday");
    }
}
