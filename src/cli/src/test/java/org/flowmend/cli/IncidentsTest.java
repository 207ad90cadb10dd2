package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault is told once in words, and its row repairs it. */
class IncidentsTest {
    private static final Instant START = Instant.parse("2024-01-08T00:00:00Z");

    @TempDir
    Path folder;

    private interface Count {
        int at(int origin, int destination, int hour);
    }

    /** 11 an hour, but 31 at eight o'clock and 21 at five. */
    private static int usual(int hour) {
        return hour % 24 == 8 ? 31 : hour % 24 == 17 ? 21 : hour % 24 < 6 ? 1 : 11;
    }

    private Path counts(int days, Count count) throws IOException {
        List<String> lines = new ArrayList<>(List.of("origin,destination,time,count"));
        for (int cell = 0; cell < 16 * 24 * days; cell++) {
            int trips = count.at(cell % 4, cell / 4 % 4, cell / 16);
            if (trips > 0) {
                lines.add("z" + cell % 4 + ",z" + cell / 4 % 4 + "," + START.plusSeconds(3600L * (cell / 16)) + ","
                        + trips);
            }
        }
        return Files.write(folder.resolve("counts.csv"), lines);
    }

    private List<Map<String, String>> table(String name) throws IOException {
        return Run.csv(folder.resolve("out/" + name + ".csv"));
    }

    private Run complete(Path counts, Object... more) {
        return Run.succeeding(Stream.concat(
                        Stream.of("complete", counts, "--timezone UTC --format csv --out", folder.resolve("out")),
                        Stream.of(more))
                .toArray());
    }

    private void repairs(Path counts) throws IOException {
        complete(counts, "--gaps", Files.copy(folder.resolve("out/closures.csv"), folder.resolve("repairs.csv")));
        assertThat(table("closures")).isEmpty();
        assertThat(table("flows"))
                .hasSize(16 * 24 * 21)
                .allSatisfy(row -> assertThat(Double.valueOf(row.get("flow")))
                        .isCloseTo(
                                usual((int) Duration.between(START, Instant.parse(row.get("time")))
                                        .toHours()),
                                within(1e-3)));
    }

    @Test
    void recordsThatCameTwiceAreToldAndLeftAndTheirRowRepairsThem() throws IOException {
        Path counts = counts(21, (i, j, hour) -> usual(hour) * ((i == 2 || j == 2) && hour / 24 == 9 ? 2 : 1));
        Run run = complete(counts);

        assertThat(table("closures"))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsAllEntriesOf(Map.of("zone", "z2", "reason", "surplus", "kept", "2", "incident", "1")));
        assertThat(table("flows")).allMatch(row -> row.get("status").equals("observed"));
        // Seven pairs of 6 + 16 x 11 + 31 + 21 trips.
        assertThat(run.out())
                .contains(
                        "Zone z2 had 2 times the usual trips on Wed 17 Jan 2024, about 1,638 trips more than expected",
                        "--gaps");

        repairs(counts);
        assertThat(table("flows"))
                .filteredOn(row -> !row.get("status").equals("observed"))
                .hasSize(7 * 24)
                .allMatch(row -> row.get("cause").equals("surplus")
                        && Double.parseDouble(row.get("observed")) == 2 * Double.parseDouble(row.get("flow")));
    }

    @Test
    void aWrongClockIsToldAndItsHoleIsNotFilled() throws IOException {
        // The trips of days 9 to 11 bear times eight hours late.
        Count late = (i, j, hour) -> (hour / 24 >= 9 && hour / 24 < 12 ? 0 : usual(hour))
                + (hour - 8 >= 9 * 24 && hour - 8 < 12 * 24 ? usual(hour - 8) : 0);
        Run run = complete(counts(21, late));

        assertThat(table("gaps")).isEmpty();
        assertThat(table("closures"))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsAllEntriesOf(Map.of(
                                "reason",
                                "clock-shift",
                                "shift",
                                "8",
                                "kept",
                                "",
                                "start",
                                "2024-01-17T08:00:00Z",
                                "end",
                                "2024-01-20T08:00:00Z")));
        assertThat(run.out()).contains("The clock seems to have been 8 hours ahead from Wed 17 Jan 2024, 08:00");
    }

    @Test
    void aDeclaredShiftMovesTheTripsBack() throws IOException {
        Path counts = counts(21, (i, j, hour) -> hour < 2 ? 0 : usual(hour - 2));
        Path gaps = Files.writeString(folder.resolve("gaps.csv"), "zone,start,end,shift\n,2024-01-08T02:00Z,,2\n");
        complete(counts, "--from 2024-01-08T00:00Z --gaps", gaps);

        assertThat(table("flows"))
                .filteredOn(row -> row.get("flow").equals("31"))
                .hasSize(16 * 21)
                .allMatch(row -> row.get("time").endsWith("T08:00:00Z")
                        && row.get("status").equals("observed"));
        assertThat(table("gaps"))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("shift", "2"));

        assertThat(Run.of("complete", counts, "--slot 1d --gaps", gaps, "--out", folder.resolve("days"))
                        .err())
                .contains("not a whole number of slots");
        Files.writeString(gaps, "zone,start,end,shift\n,,,3\n");
        assertThat(Run.of("complete", counts, "--gaps", gaps, "--out", folder.resolve("early"))
                        .err())
                .contains("outside the period");
    }

    @Test
    void aWildCountIsPointedToAndTeachesNothing() throws IOException {
        Path counts = counts(7, (i, j, hour) -> i == 1 && j == 0 && hour == 60 ? 99_999 : usual(hour));
        Path gaps = Files.writeString(
                folder.resolve("gaps.csv"),
                "origin,destination,start,end\nz1,z0,2024-01-11T12:00Z,2024-01-11T13:00Z\n");
        Run run = complete(counts, "--gaps", gaps);

        assertThat(run.out()).contains("has a count of 99,999", "counts.csv line " + (2 + 16 * 60 + 1));
        assertThat(table("closures")).extracting(row -> row.get("reason")).containsExactly("outlier");
        assertThat(table("flows"))
                .anyMatch(row ->
                        row.get("flow").equals("99999") && row.get("status").equals("observed"))
                .filteredOn(row -> row.get("status").equals("imputed"))
                .singleElement()
                .satisfies(row -> assertThat(Double.valueOf(row.get("flow"))).isCloseTo(11, withinPercentage(10)));
    }

    @Test
    void monthsThatWereNotGivenAreNoData() throws IOException {
        Run run = complete(counts(60, (i, j, hour) -> hour / 24 >= 14 && hour / 24 < 46 ? 0 : usual(hour)));

        assertThat(table("closures")).extracting(row -> row.get("reason")).containsExactly("no-data");
        assertThat(run.out())
                .contains("There is no data from Mon 22 Jan 2024 to Thu 22 Feb 2024", "not the whole truth")
                .doesNotContain("every trip is");
    }

    @Test
    void whatHappensEachMonthIsOneIncidentWithItsRhythm() throws IOException {
        Run run = complete(counts(90, (i, j, hour) -> {
            LocalDate day = LocalDate.of(2024, 1, 8).plusDays(hour / 24);
            return day.getDayOfMonth() == day.lengthOfMonth() ? 0 : usual(hour);
        }));

        assertThat(table("gaps")).extracting(row -> row.get("incident")).containsExactly("1", "1", "1");
        assertThat(run.out()).contains("Found 1 incident", "on the last day of the month, 3 times", "--closures");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--gaps", "--closures"})
    void aZoneThatTheFeedLacksIsAnError(String flag) throws IOException {
        Path typo = Files.writeString(
                folder.resolve("typo.csv"), "zone,start,end\nzz1,2024-01-09T00:00Z,2024-01-10T00:00Z\n");
        Run run = Run.of("complete", counts(3, (i, j, hour) -> 5), flag, typo, "--out", folder.resolve("out"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("typo.csv line 2", "'zz1'", "--zones");
    }

    @Test
    void aLogOfAllStationsMayNameOneThatWasNeverUsed() throws IOException {
        StringBuilder counts = new StringBuilder("origin,destination,time,count\n");
        StringBuilder log = new StringBuilder("zone,start,end\n");
        for (int day = 10; day < 20; day++) {
            for (int zone = 0; zone <= 10; zone++) {
                counts.append("s" + zone % 10 + ",s0,2024-01-" + day + "T0" + zone / 10 + ":00Z,5\n");
                log.append("s" + zone + ",2024-01-" + day + "T00:30Z,2024-01-" + day + "T00:40Z\n");
            }
        }

        Run run = Run.succeeding(
                "flows",
                Files.writeString(folder.resolve("all.csv"), counts),
                "--gaps",
                Files.writeString(folder.resolve("log.csv"), log),
                "--format csv --out",
                folder.resolve("out"));

        assertThat(run.out() + run.err()).contains("they have no records at all: s10.");
        assertThat(Run.csv(folder.resolve("out/gaps.csv"))).hasSize(100);
    }
}
