package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.flowmend.core.evaluation.Scenario;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.period.Period;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Needs;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.flowmend.io.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealDataTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"nyc, 1h, 24", "oslo, 1h, 24", "dc, 3h, 8"})
    void thePeriodIsOneDay(String city, String slot, int slotsPerDay) throws IOException {
        Survey survey = new Job()
                .input(Job.Input.MOVEMENTS, Needs.shared("data/od/" + city + "/counts.csv.gz"))
                .option("slot", slot)
                .option("timezone", "UTC")
                .run(Progress.NONE, Pipeline::survey);
        Observations whole = new Observations(
                survey.counts(), Mask.of(survey.counts(), List.of(), survey.axis(), false), survey.axis());

        try (Workers workers = new Workers(2, Progress.NONE)) {
            assertThat(Period.find(whole, workers).map(Period::slots)).contains(slotsPerDay);
            for (Scenario scenario : Scenario.values()) {
                for (double rate : new double[] {0.4, 0.6}) {
                    assertThat(Period.find(scenario.hide(whole, rate, 1), workers)
                                    .map(Period::slots))
                            .as("%s %s", scenario, rate)
                            .contains(slotsPerDay);
                }
            }
        }
    }

    @Test
    void edinburghIsFilledInItsGap() throws IOException, SQLException {
        Path city = Needs.shared("data/raw/edinburgh");
        Path gaps = Files.writeString(
                folder.resolve("gaps.csv"), "zone,start,end\n,2019-04-09T00:00:00Z,2019-04-11T00:00:00Z\n");
        Path out = folder.resolve("out");

        Run.succeeding(
                "complete",
                city.resolve("trips-2019-03.csv"),
                city.resolve("trips-2019-04.csv"),
                "--pois",
                city.resolve("transit-stops.csv"),
                "--gaps",
                gaps,
                "--timezone Europe/London --out",
                out);

        Path file = out.resolve("flows.gpkg");
        String inGap = " FROM flows WHERE time >= '2019-04-09' AND time < '2019-04-11'";
        assertThat(Run.json(out.resolve("report.json")).at("/records/read").asInt())
                .isEqualTo(15_201);
        assertThat(Run.number(file, "SELECT sum(observed) FROM flows"))
                .isEqualTo(
                        Run.json(out.resolve("report.json")).at("/records/used").asInt());
        assertThat(Run.number(file, "SELECT avg(status = 'imputed')" + inGap)).isOne();
        // The files do have those days' trips, which the model never saw.
        assertThat(Run.number(
                        file,
                        "SELECT sum(departures) FROM zone_totals WHERE time >= '2019-04-09' AND time < '2019-04-11'"))
                .isCloseTo(Run.number(file, "SELECT sum(observed)" + inGap), withinPercentage(30));
        assertThat(Run.number(file, "SELECT min_y FROM gpkg_contents WHERE table_name = 'zones'"))
                .as("far north of Liverpool")
                .isGreaterThan(55.8);
    }

    private static Result oslo(Path trips) throws IOException {
        return new Job()
                .input(Job.Input.MOVEMENTS, trips)
                .input(Job.Input.STATIONS, Needs.shared("data/raw/oslo/stations.csv"))
                .option("timezone", "Europe/Oslo")
                .run(Progress.NONE, Pipeline::findGaps);
    }

    @Test
    void osloGivesTheGapsThatWereCutIntoItAndFewOthers() throws IOException {
        Path file = Needs.shared("data/raw/oslo/trips-2016-06.csv.gz");
        Result untouched = oslo(file);
        assertThat(untouched.gaps())
                .hasSizeLessThanOrEqualTo(3)
                .as("the nightly closure")
                .noneMatch(gap -> gap.wholeNetwork()
                        && IntStream.rangeClosed(1, 30).anyMatch(day -> overlap(gap, at(day, 2), at(day, 5)) > 0));

        Map<String, Integer> zoneOf = new HashMap<>();
        for (Map<String, String> station : Run.csv(Needs.shared("data/raw/oslo/stations.csv"))) {
            org.locationtech.jts.geom.Point point = new org.locationtech.jts.geom.GeometryFactory()
                    .createPoint(new org.locationtech.jts.geom.Coordinate(
                            Double.parseDouble(station.get("lon")), Double.parseDouble(station.get("lat"))));
            IntStream.range(0, untouched.zones().size())
                    .filter(z -> untouched.zones().geometry(z).covers(point))
                    .forEach(z -> zoneOf.put(station.get("id"), z));
        }
        List<Integer> busy = IntStream.range(0, untouched.zones().size())
                .boxed()
                .sorted(Comparator.comparingDouble(z -> -IntStream.range(
                                0, untouched.axis().size())
                        .mapToDouble(k -> untouched.zoneTotals().get(ZoneTotals.Total.DEPARTURES, z, k))
                        .sum()))
                .limit(5)
                .toList();
        List<Gap> cuts = new ArrayList<>(List.of(Gap.ofZone(Gap.ANY, at(28, 10), at(28, 16))));
        IntStream.range(0, 5).forEach(n -> cuts.add(Gap.ofZone(busy.get(n), at(3 + 5 * n, 0), at(4 + 5 * n, 0))));
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            Files.write(
                    folder.resolve("trips.csv"),
                    lines.lines()
                            .filter(line -> line.startsWith("Start") || !isCut(line.split(",", -1), zoneOf, cuts))
                            .toList());
        }

        Result damaged = oslo(folder.resolve("trips.csv"));

        assertThat(cuts)
                .allSatisfy(cut -> assertThat(damaged.gaps())
                        .anyMatch(gap -> gap.zone() == cut.zone()
                                && gap.wholeNetwork() == cut.wholeNetwork()
                                && overlap(gap, cut.start(), cut.end()) >= 0.7));
        assertThat(damaged.gaps()).hasSizeLessThanOrEqualTo(cuts.size() + 3);
    }

    private static boolean isCut(String[] trip, Map<String, Integer> zoneOf, List<Gap> cuts) {
        long time = Instant.parse(trip[1].substring(0, 19).replace(' ', 'T') + "+02:00")
                .toEpochMilli();
        return cuts.stream()
                .anyMatch(cut -> time >= cut.start()
                        && time < cut.end()
                        && (cut.wholeNetwork()
                                || cut.zone() == zoneOf.getOrDefault(trip[0], -2)
                                || cut.zone() == zoneOf.getOrDefault(trip[2], -2)));
    }

    private static long at(int dayOfJune, int hour) {
        return ZonedDateTime.of(2016, 6, dayOfJune, hour, 0, 0, 0, ZoneId.of("Europe/Oslo"))
                .toInstant()
                .toEpochMilli();
    }

    /** The share of a time that a gap covers. */
    private static double overlap(Gap gap, long from, long to) {
        return (double) (Math.min(to, gap.end()) - Math.max(from, gap.start())) / (double) (to - from);
    }
}
