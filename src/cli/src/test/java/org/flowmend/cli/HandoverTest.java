package org.flowmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.in.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HandoverTest {
    private static final String SQUARE = "\"POLYGON((%1$s 50,%2$s 50,%2$s 50.1,%1$s 50.1,%1$s 50))\"";

    @TempDir
    Path folder;

    private Path file(String name, Stream<String> lines) throws IOException {
        return Files.write(folder.resolve(name), lines.toList());
    }

    private Path result(String command, Stream<String> counts, String flags) throws IOException {
        Path zones = file(
                "zones.csv",
                Stream.concat(
                        Stream.of("id,bydelnavn,wkt"),
                        IntStream.range(0, 4)
                                .mapToObj(zone -> zone + ","
                                        + List.of("=Vest", "<b>Øst", "Nord", "Sør")
                                                .get(zone) + ","
                                        + SQUARE.formatted("10." + zone, "10." + (zone + 1)))));
        Run.succeeding(
                command,
                file("counts.csv", Stream.concat(Stream.of("origin,destination,time,count"), counts)),
                "--zones",
                zones,
                "--timezone Europe/Oslo" + flags + " --out",
                folder.resolve("result"));
        return folder.resolve("result");
    }

    private static Stream<String> daily(String from, String to, String pair, int count) {
        return LocalDate.parse(from).datesUntil(LocalDate.parse(to)).map(day -> pair + "," + day + "," + count);
    }

    @Test
    void monthsAreLocalAreComparedWhenWholeAndAreBlankWithoutData() throws Exception {
        Path result = result(
                "complete",
                Stream.of(daily("2021-01-01", "2021-03-01", "0,1", 100), daily("2022-01-01", "2022-02-15", "0,1", 110))
                        .flatMap(rows -> rows),
                " --format csv");
        Run.succeeding("report", result, "--out", folder.resolve("report"));
        Map<String, Map<String, String>> months = Run.csv(folder.resolve("report/months.csv")).stream()
                .filter(row -> row.get("district").equals("'=Vest"))
                .collect(Collectors.toMap(row -> row.get("month"), row -> row));
        assertThat(months.get("2021-01"))
                .containsEntry("departures", "3100")
                .containsEntry("observed_departures", "3100")
                .containsEntry("change", "");
        assertThat(months.get("2021-06")).containsEntry("departures", "").containsEntry("observed_departures", "");
        assertThat(months.get("2022-01")).containsEntry("departures", "3410").containsEntry("change", "0.1");
        assertThat(months.get("2022-02"))
                .containsEntry("departures", "1540")
                .containsEntry("share_of_month", "0.5")
                .containsEntry("change", "");
        assertThat(folder.resolve("report/report.html"))
                .content(UTF_8)
                .contains("&lt;b&gt;Øst", "+10.0%", "(no data)")
                .doesNotContain("<b>Øst", "<script", "slot");

        try (Rows rows = Tables.open(
                        List.of(folder.resolve("report/report.xlsx")),
                        Settings.parse(List.of(InputOptions.LAYER), Map.of("layer", "months"), Settings.Spelling.FLAG))
                .get(0)
                .open()) {
            assertThat(rows.next()).isTrue();
            assertThat(IntStream.range(0, 3)
                            .mapToObj(column -> rows.cell(column).toString()))
                    .containsExactly("=Vest", "2021-01-01", "3100");
        }
    }

    @Test
    void aZoneThatStraddlesDistrictsIsSharedByAreaWithinThePeriod() throws Exception {
        Path result = result(
                "flows",
                Stream.concat(daily("2021-01-01", "2021-01-21", "0,3", 8), daily("2021-01-01", "2021-01-21", "1,3", 4)),
                "");
        Path districts = file(
                "districts.csv",
                Stream.of(
                        "name,wkt",
                        "West," + SQUARE.formatted("10", "10.125"),
                        "East," + SQUARE.formatted("10.125", "10.4")));
        assertThat(Run.succeeding(
                                "report",
                                result,
                                "--districts",
                                districts,
                                "--from 2021-01-11 --out",
                                folder.resolve("report"))
                        .out())
                .contains("120 trips", "33.3% of them start in a zone");
        assertThat(Run.csv(folder.resolve("report/matrix.csv")).stream()
                        .map(row -> row.get("origin") + ">" + row.get("destination") + " " + row.get("trips")))
                .containsExactlyInAnyOrder("West>East 90", "East>East 30");
        assertThat(Run.of("report", result, "--from 2022-01-01 --out", folder.resolve("report"))
                        .err())
                .contains("no trips in that period");
        assertThat(Run.of("report", result, "--out", result).err()).contains("holds a result");
    }

    /** The oracle is the table that went in. Each of its cells belongs to the finest row that spans it, or to none. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noRowIsSmallNoTripIsInTwoAndNothingElseHoldsMore(int seed) throws Exception {
        Random random = new Random(seed);
        List<String[]> cells = new ArrayList<>();
        for (int hour = 0; hour < 24 * 45; hour++) {
            for (int pair = 0; pair < 12; pair++) {
                int count = pair == 0 ? random.nextInt(15) : random.nextDouble() < Math.pow(0.45, pair) ? 1 : 0;
                if (count > 0 && hour / 24 != 20) {
                    cells.add(new String[] {
                        "" + pair / 3,
                        "" + pair % 3,
                        Instant.parse("2021-03-01T00:00:00Z")
                                .plusSeconds(3600L * hour)
                                .toString(),
                        "" + count
                    });
                }
            }
        }
        Path gaps = file("gaps.csv", Stream.of("start,end", "2021-03-21T00:00Z,2021-03-22T00:00Z"));
        Path out = folder.resolve("open");
        Run.succeeding(
                "release",
                result("complete", cells.stream().map(cell -> String.join(",", cell)), " --gaps " + gaps),
                "--min-count 10 --out",
                out);

        List<Map<String, String>> rows = Run.csv(out.resolve("flows.csv"));
        List<String> levels = List.of("", "day", "week", "month", "origin", "destination");
        Map<Map<String, String>, Integer> held = new HashMap<>();
        for (String[] cell : cells) {
            rows.stream()
                    .filter(row -> List.of("", cell[0]).contains(row.get("origin"))
                            && List.of("", cell[1]).contains(row.get("destination"))
                            && row.get("start").compareTo(cell[2]) <= 0
                            && row.get("end").compareTo(cell[2]) > 0)
                    .min(Comparator.comparingInt(row -> levels.indexOf(row.get("pooled"))))
                    .ifPresent(row -> held.merge(row, Integer.parseInt(cell[3]), Integer::sum));
        }
        assertThat(rows)
                .allSatisfy(row -> assertThat(held.get(row))
                        .isGreaterThanOrEqualTo(10)
                        .isEqualTo(Integer.parseInt(row.get("observed"))));
        assertThat(rows.stream().map(row -> row.get("pooled"))).contains("", "day", "week", "month");
        assertThat(rows).anyMatch(row -> !row.get("high").isEmpty());

        // Every other figure is a sum of rows, so taking rows from it leaves rows.
        int paired = held.entrySet().stream()
                .filter(each -> levels.indexOf(each.getKey().get("pooled")) < 4)
                .mapToInt(Map.Entry::getValue)
                .sum();
        for (String sum : List.of(
                "sum(flow) FROM flows",
                "sum(observed) FROM flows",
                "sum(departures) FROM zone_totals",
                "sum(arrivals) FROM zone_totals")) {
            assertThat(Run.number(out.resolve("flows.gpkg"), "SELECT " + sum)).isEqualTo(paired);
        }
        assertThat(Run.number(out.resolve("flows.gpkg"), "SELECT min(observed) FROM flows"))
                .isGreaterThanOrEqualTo(10);
        assertThat(Run.number(out.resolve("flows.gpkg"), "SELECT count(*) FROM zones WHERE id = '3'"))
                .isZero();
        int all = cells.stream().mapToInt(cell -> Integer.parseInt(cell[3])).sum();
        assertThat(held.values().stream().mapToInt(count -> count).sum()).isLessThan(all);
        assertThat(out.resolve("README.txt"))
                .content()
                .contains("Fewer than 100 counted trips are withheld")
                .doesNotContain(String.format(Locale.ROOT, "%,d", all));
        assertThat(out.resolve("counts.flowmend")).doesNotExist();
        assertThat(StoredResult.open(out.resolve("flows.gpkg"))
                        .servedCopy(folder.resolve("served.gpkg"))
                        .singleTrips())
                .isZero();
        assertThat(StoredResult.open(folder.resolve("result/flows.gpkg")).singleTrips())
                .isPositive();
    }
}
