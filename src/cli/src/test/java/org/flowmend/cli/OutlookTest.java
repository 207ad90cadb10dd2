package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weather, holidays, forecasts and changes, on eight zones whose pairs each have 100 trips on an ordinary day. */
class OutlookTest {
    /** A Monday. */
    private static final LocalDate FIRST = LocalDate.of(2021, 10, 4);

    private static final int DAYS = 98;

    @TempDir
    Path folder;

    private static String day(int day) {
        return FIRST.plusDays(day).toString();
    }

    /** It rains 10 mm on about a fifth of the days, which takes 40% of the trips. */
    private static boolean rains(int day) {
        return day == 52 || day == 102 || (day < 95 && Math.floorMod(day * day * 7 + day, 23) < 5 && day / 5 != 12);
    }

    private static double wet(int day) {
        return rains(day) ? 0.6 : 1;
    }

    private Path counts(String name, int from, int to, Tensors.Cells size) throws IOException {
        Tensors.Cells trips = Tensors.poisson((i, j, day) -> 100 * size.at(i, j, day));
        List<String> lines = new ArrayList<>(List.of("origin,destination,time,count"));
        for (int cell = 64 * from; cell < 64 * to; cell++) {
            lines.add("z" + cell % 8 + ",z" + cell / 8 % 8 + "," + day(cell / 64) + ","
                    + (int) trips.at(cell % 8, cell / 8 % 8, cell / 64));
        }
        return Files.write(folder.resolve(name), lines);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path weather(String header, IntFunction<String> row) throws IOException {
        return file(
                "weather.csv",
                header + "\n" + IntStream.range(-2, DAYS + 9).mapToObj(row).collect(Collectors.joining("\n")));
    }

    private Path lost(int day) throws IOException {
        return file("gaps.csv", "zone,start,end\n," + day(day) + "," + day(day + 1));
    }

    private Run complete(Tensors.Cells size, Object... more) throws IOException {
        return Run.succeeding(Stream.concat(
                        Stream.of(
                                "complete",
                                counts("counts.csv", 0, DAYS, size),
                                "--timezone UTC --format csv --out",
                                folder.resolve("out")),
                        Stream.of(more))
                .toArray());
    }

    private List<Map<String, String>> table(String name) throws IOException {
        return Run.csv(folder.resolve("out/" + name + ".csv"));
    }

    private double mean(int day, String field) throws IOException {
        return table("flows").stream()
                        .filter(row -> row.get("time").startsWith(day(day)))
                        .mapToDouble(row -> Double.parseDouble(row.get(field)))
                        .sum()
                / 64;
    }

    @Test
    void aLostRainyDayIsFilledAsOneAndRainIsNoFault() throws IOException {
        Run run = complete(
                (i, j, day) -> wet(day),
                "--gaps",
                lost(52),
                "--weather",
                weather("day,rain (mm),wind", day -> day(day) + "," + (rains(day) ? 10 : 0) + "," + day * day % 11));

        assertThat(mean(52, "flow")).isCloseTo(60, within(3.0));
        assertThat(run.out())
                .containsPattern("A day with rain at 10 mm has (39|40|41)% fewer trips than one at 0 mm")
                .doesNotContain("with wind");
        assertThat(table("closures")).allMatch(row -> row.get("reason").equals("weather"));
    }

    @Test
    void aDipThatTheWeatherExplainsHasThatReason() throws IOException {
        IntToDoubleFunction rain = day -> day == 40 ? 40 : day % 9 == 2 ? 2 + day % 5 : 0;
        complete(
                (i, j, day) -> Math.exp(-0.25 * Math.log1p(rain.applyAsDouble(day))),
                "--weather",
                weather("day,rain", day -> day(day) + "," + rain.applyAsDouble(day)));

        assertThat(table("closures"))
                .filteredOn(row -> row.get("start").startsWith(day(40)))
                .extracting(row -> row.get("reason"))
                .containsExactly("weather");
        assertThat(table("gaps")).isEmpty();
    }

    /** Each says that it rains on the same days. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "units in cells",
                "traces and blanks",
                "two stations",
                "parts of a date",
                "packed dates",
                "a row for each kind",
                "read next morning"
            })
    void weatherIsReadAsServicesExportIt(String form) throws IOException {
        DateTimeFormatter dotted = DateTimeFormatter.ofPattern("dd.MM.uuuu");
        Path weather =
                switch (form) {
                    case "units in cells" ->
                        weather(
                                "Station Nord\n\nDatum;Niederschlag",
                                day -> FIRST.plusDays(day).format(dotted) + (rains(day) ? ";10,5 mm" : ";0,0 mm"));
                    case "traces and blanks" ->
                        weather(
                                "DATE,PRCP",
                                day -> day(day) + ","
                                        + (rains(day)
                                                ? "0.4"
                                                : day % 20 == 0 ? "" : day % 20 == 1 ? "-9999" : day == 3 ? "T" : "0"));
                    case "two stations" ->
                        weather(
                                "name,date,rain,t",
                                day -> "A," + day(day) + "," + (rains(day) ? 8 : 0) + ",3\nB," + day(day) + ","
                                        + (rains(day) ? 12 : 0) + ",4");
                    case "parts of a date" ->
                        weather(
                                "año,mes,día,lluvia",
                                day -> day(day).replaceAll("-0?", ",") + "," + (rains(day) ? 10 : 0));
                    case "packed dates" ->
                        weather(
                                "STATIONS_ID;MESS_DATUM;RSK",
                                day -> "433;" + day(day).replace("-", "") + ";" + (rains(day) ? 10 : 0));
                    case "a row for each kind" ->
                        weather(
                                "date,element,value",
                                day -> day(day) + ",PRCP," + (rains(day) ? 10 : 0) + "\n" + day(day) + ",TMAX,"
                                        + (200 + day * day % 97));
                    default -> weather("day,rain", day -> day(day) + "," + (rains(day - 1) ? 10 : 0));
                };
        Run run = complete((i, j, day) -> wet(day), "--gaps", lost(52), "--weather", weather);

        assertThat(mean(52, "flow")).isCloseTo(60, within(4.0));
        assertThat(run.out().contains("moved a day back")).isEqualTo(form.equals("read next morning"));
    }

    @Test
    void aUselessFileDoesNoHarmAndOneOfAnotherYearIsRefused() throws IOException {
        Random random = new Random(1);
        Run run = complete(
                (i, j, day) -> 1,
                "--gaps",
                lost(52),
                "--weather",
                weather(
                        "day,a,b,c",
                        day -> day(day) + "," + random.nextInt(30) + "," + random.nextInt(9) + ","
                                + random.nextInt(99)));

        assertThat(mean(52, "flow")).isCloseTo(100, within(1.5));
        assertThat(run.out()).contains("explains nothing");

        Run refused = Run.of(
                "complete",
                folder.resolve("counts.csv"),
                "--timezone UTC --weather",
                weather("day,a", day -> day(day + 400) + "," + day),
                "--out",
                folder.resolve("other"));
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("weather.csv", "none of the period");
    }

    /** Sundays have a third of the trips. Day 52 is Thanksgiving, and day 86 is 29 December. */
    @ParameterizedTest
    @ValueSource(ints = {52, 86})
    void aLostHolidayIsFilledAsOne(int lost) throws IOException {
        Set<Integer> holidays = Set.of(7, 38, 52, 81, 82, 84, 85, 86, 87, 88, 89);
        complete(
                (i, j, day) -> day % 7 == 6 || holidays.contains(day) ? 1 / 3.0 : 1,
                "--holidays US --gaps",
                lost(lost));

        assertThat(mean(lost, "flow")).isCloseTo(33, within(8.0));
        assertThat(table("closures")).allMatch(row -> row.get("reason").equals("holiday"));
    }

    @Test
    void theUsersOwnDaysAreLearntAndAnUnknownRegionIsRefused() throws IOException {
        Set<Integer> matches = Set.of(9, 23, 40, 52, 66, 80);
        complete(
                (i, j, day) -> matches.contains(day) ? 1.5 : 1,
                "--gaps",
                lost(52),
                "--holidays",
                file(
                        "matches.csv",
                        matches.stream().sorted().map(OutlookTest::day).collect(Collectors.joining("\n"))));

        assertThat(mean(52, "flow")).isCloseTo(150, within(8.0));
        assertThat(Run.of(
                                "complete",
                                folder.resolve("counts.csv"),
                                "--timezone UTC --holidays GB-XYZ --out",
                                folder.resolve("other"))
                        .err())
                .contains("GB-XYZ", "GB-SCT");
    }

    @Test
    void aForecastGoesByTheWeatherLeavesClosedZonesClosedAndIsInNoTotal() throws IOException {
        Path closures = file("closures.csv", "zone,start,end\nz1," + day(DAYS + 3) + ",");
        complete(
                (i, j, day) -> (i == 7 || j == 7) && day >= 80 ? 0 : wet(day),
                "--ahead 7d --closures",
                closures,
                "--weather",
                weather("day,rain", day -> day(day) + "," + (rains(day) ? 10 : 0)));
        List<Map<String, String>> ahead = table("flows").stream()
                .filter(row -> row.get("time").compareTo(day(DAYS)) > 0)
                .toList();

        assertThat(ahead)
                .hasSize(3 * 49 + 4 * 36)
                .allMatch(row -> row.get("status").equals("modelled")
                        && row.get("cause").equals("forecast")
                        && row.get("observed").isEmpty());
        assertThat(mean(DAYS, "flow") * 64 / 49).isCloseTo(100, within(3.0));
        assertThat(mean(DAYS + 4, "flow") * 64 / 36).as("it rains on day 102").isCloseTo(60, within(3.0));
        assertThat(Run.json(folder.resolve("out/report.json")).at("/flow/total").asDouble())
                .isEqualTo(table("flows").stream()
                        .filter(row -> row.get("status").equals("observed"))
                        .mapToDouble(row -> Double.parseDouble(row.get("flow")))
                        .sum());
        assertThat(Run.of(
                                "complete",
                                folder.resolve("counts.csv"),
                                "--timezone UTC --ahead 30d --out",
                                folder.resolve("other"))
                        .err())
                .contains("too far for 98 days");
    }

    @Test
    void aForecastWidensWithItsHorizonAndAnUpdateSaysHowItDid() throws IOException {
        Random random = new Random(3);
        double[] walk = DoubleStream.iterate(1, level -> level * Math.exp(0.04 * random.nextGaussian()))
                .limit(DAYS + 2)
                .toArray();
        complete((i, j, day) -> walk[day], "--ahead 7d");

        assertThat(mean(DAYS + 6, "sd_shared") / mean(DAYS + 6, "flow"))
                .isGreaterThan(1.3 * mean(DAYS, "sd_shared") / mean(DAYS, "flow"));

        Run run = Run.succeeding(
                "update", folder.resolve("out"), counts("next.csv", DAYS, DAYS + 2, (i, j, day) -> walk[day]));
        assertThat(run.out()).contains("The last forecast said", "for the 2 days that came to");
        assertThat(table("flows").stream()
                        .filter(row -> row.get("cause").equals("forecast"))
                        .map(row -> row.get("time").substring(0, 10))
                        .distinct())
                .containsExactlyElementsOf(IntStream.range(DAYS + 2, DAYS + 9)
                        .mapToObj(OutlookTest::day)
                        .toList());
    }

    @Test
    void evaluateTestsAForecast() throws IOException {
        Run.succeeding(
                "evaluate",
                counts("counts.csv", 0, DAYS, (i, j, day) -> 1),
                "--timezone UTC --hide ahead --ahead 5d --methods auto --out",
                folder.resolve("out"));

        // Poisson counts of 100 have a relative error of 100 / (100 + 100^2).
        assertThat(table("evaluation")).singleElement().satisfies(row -> {
            assertThat(row).containsEntry("hidden", String.valueOf(5 * 64));
            assertThat(Double.valueOf(row.get("re"))).isCloseTo(0.0099, withinPercentage(25));
        });
    }

    @Test
    void aChangeIsMeasuredAgainstTheOtherZonesAndIsNoFault() throws IOException {
        Path changes = file(
                "changes.csv",
                "name,zone,start,end\n=Bridge,z1," + day(60) + "," + day(63) + "\nNothing,z2," + day(30) + "," + day(44)
                        + "\nNew line,z7," + day(70) + ",\nLater,z3," + day(200) + ",");
        Run run = complete(
                (i, j, day) -> wet(day)
                        * ((i == 7 || j == 7) && day < 70 ? 0 : (i == 1 || j == 1) && day >= 60 && day < 63 ? 0.4 : 1),
                "--changes",
                changes);
        List<Map<String, String>> impact = table("impact");

        assertThat(impact)
                .extracting(row -> row.get("name") + " " + row.get("verdict"))
                .containsExactly("'=Bridge fewer", "Nothing unclear", "New line cannot-judge", "Later cannot-judge");
        // Thirteen pairs, on three dry days.
        assertThat(Double.valueOf(impact.get(0).get("expected"))).isCloseTo(13 * 300, withinPercentage(4));
        assertThat(Double.valueOf(impact.get(0).get("change"))).isCloseTo(-0.6, within(0.03));
        assertThat(impact.get(2).get("expected")).isEmpty();
        assertThat(run.out())
                .contains("its zones had no trips before, so they cannot be judged. The whole network had");
        assertThat(table("gaps")).isEmpty();
        assertThat(table("flows")).allMatch(row -> row.get("status").equals("observed"));
    }
}
