package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.core.testing.Needs;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.survey.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published files as they are. The counts are those of their description, or of a count in Python. */
class RealDataTest {
    @TempDir
    Path folder;

    private static Path raw(String name) {
        return Needs.shared("data/raw/" + name);
    }

    /** The POIs of a file that were inside, outside or unusable. */
    private static long pois(Survey survey, String file) {
        String note = survey.recognised().stream()
                .filter(line -> line.contains(file + ": "))
                .findFirst()
                .orElseThrow();
        return Pattern.compile("([\\d,]+) (POIs|outside|without)")
                .matcher(note)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1).replace(",", "")))
                .sum();
    }

    private static long inZones(Survey survey) {
        return survey.urbanFeatures().stream().mapToLong(UrbanFeatures::pois).sum();
    }

    @Test
    void edinburghKeepsLiverpoolOutOfTheGrid() {
        Survey survey = new Trial(folder)
                .file("movements", raw("edinburgh"))
                .with("--timezone Europe/London")
                .survey();

        assertThat(survey.records().read()).isEqualTo(15_201);
        assertThat(survey.records().dropped()).containsOnly(entry("outside the area", 3L), entry("repeated row", 660L));
        assertThat(survey.records().examples().get("outside the area")).contains("trips-2019-03.csv line 4306");
        assertThat(survey.counts().total()).isEqualTo(14_538);
        assertThat(IntStream.range(0, survey.zones().size())
                        .mapToDouble(z -> survey.zones().centre(z).y))
                .allSatisfy(lat -> assertThat(lat).isBetween(55.85, 56.05));
        assertThat(pois(survey, "transit-stops.csv")).isEqualTo(3_719);
        assertThat(pois(survey, "shops.geojson")).isEqualTo(3_233);
        assertThat(survey.urbanFeatures()).anyMatch(zone -> zone.richness() > 30);
    }

    @Test
    void osloDropsTripsOfUnlistedStations() {
        Survey survey = new Trial(folder).file("movements", raw("oslo")).survey();

        assertThat(survey.records().read()).isEqualTo(292_302);
        assertThat(survey.records().dropped()).containsExactly(entry("unknown station", 19_400L));
        assertThat(survey.counts().total()).isEqualTo(292_302 - 19_400);
        assertThat(survey.axis().zone().getId()).isEqualTo("+02:00");
        assertThat(pois(survey, "pois.csv")).isEqualTo(597);
    }

    @Test
    void portoCountsEachPolylineWithTwoFixes() {
        Survey survey = new Trial(folder)
                .file("movements", raw("porto"))
                .with("--count ends --bbox -9.2,40.7,-8,41.7 --cell 2km")
                .survey();

        assertThat(survey.records().read()).isEqualTo(1_000);
        assertThat(survey.records().dropped()).containsExactly(entry("fewer than two fixes", 10L));
        assertThat(survey.counts().total()).isEqualTo(990);
        assertThat(pois(survey, "amenities-epsg3763.gpkg")).isEqualTo(8_045);
        assertThat(pois(survey, "shops-overpass.json")).isEqualTo(2_795);
        assertThat(inZones(survey)).isGreaterThan(10_000);
    }

    @Test
    void newYorkMergesRepeatedZonesAndConvertsFeet() {
        Survey survey = new Trial(folder)
                .file("movements", raw("nyc"))
                .file("zones", raw("nyc/taxi_zones"))
                .with("--timezone America/New_York")
                .survey();

        assertThat(survey.zones().size()).isEqualTo(260);
        assertThat(survey.records().read()).isEqualTo(6_500);
        assertThat(survey.records().dropped()).containsExactly(entry("unknown zone", 56L));
        assertThat(Trial.period(survey)).isEqualTo("2019-03-01T04:00/2019-04-01T04:00");
        int centralPark = Trial.ids(survey).indexOf("43");
        assertThat(survey.zones().centre(centralPark).x).isBetween(-73.97, -73.96);
        assertThat(survey.zones().centre(centralPark).y).isBetween(40.78, 40.79);
    }

    @Test
    void beijingTakesFixesWithoutAHeader() {
        Survey survey = new Trial(folder)
                .text("movements", "1.txt", """
                        1,2008-02-02 15:36:08,116.08001,39.68001
                        1,2008-02-02 15:46:08,116.10001,39.68001
                        """)
                .file("zones", raw("beijing/zones.geojson"))
                .file("pois", raw("beijing/pois.csv"))
                .with("--timezone Asia/Shanghai")
                .survey();

        assertThat(survey.zones().size()).isEqualTo(39 * 39);
        assertThat(pois(survey, "pois.csv")).isEqualTo(29_416);
        assertThat(Trial.flows(survey)).containsExactly("0>1 2008-02-02T07:00 1");
    }

    @Test
    void gpxTracksAreRead() {
        Survey car = new Trial(folder)
                .file("movements", raw("gpx/around-visnjan-with-car.gpx"))
                .with("--count ends")
                .survey();
        Survey both = new Trial(folder).file("movements", raw("gpx")).survey();

        assertThat(car.records().used()).isEqualTo(104);
        assertThat(car.counts().total()).isEqualTo(1);
        assertThat(both.records().used()).isEqualTo(104 + 296);
    }
}
