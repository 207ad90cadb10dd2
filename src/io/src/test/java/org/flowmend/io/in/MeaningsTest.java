package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.survey.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gaps, stations and POIs in the forms that only a file can have. */
class MeaningsTest {
    private static final String MOVE = "A>B 2021-03-25T07:00 1";

    @TempDir
    Path folder;

    private Trial table(String lines) {
        return new Trial(folder).movements(lines.replace('~', '\n')).with("--timezone UTC");
    }

    private Trial oneTrip() {
        return table("time,from,to~2021-03-01 08:00,A,B~2021-03-01 11:00,A,B");
    }

    @Test
    void aPolygonTakesTheZonesThatItMostlyCovers() {
        Trial trial = oneTrip().strips().text("gaps", "gaps.geojson", """
                {"type":"Feature","properties":{"start":"2021-03-01T09:00Z","end":"2021-03-01T10:00Z"},"geometry":
                {"type":"Polygon","coordinates":[[[10.09,50],[10.28,50],[10.28,50.1],[10.09,50.1],[10.09,50]]]}}
                """);

        assertThat(trial.survey().gaps())
                .extracting(Gap::zone, gap -> Trial.minute(gap.start()), gap -> Trial.minute(gap.end()))
                .containsExactly(
                        tuple(1, "2021-03-01T09:00", "2021-03-01T10:00"),
                        tuple(2, "2021-03-01T09:00", "2021-03-01T10:00"));
    }

    @Test
    void aFolderOfTracksMayHoldTheirLabels() {
        Trial trial = new Trial(folder);
        Path track = trial.write("20210325.plt", """
                Geolife trajectory
                WGS 84
                Altitude is in Feet
                Reserved 3
                0,2,255,My Track,0,0,2,8421376
                0
                50.05,10.05,0,492,44280.3326388889,2021-03-25,07:59:00
                50.05,10.15,0,492,44280.3340277778,2021-03-25,08:01:00
                """.getBytes(UTF_8));
        trial.write(
                "labels.txt",
                "Start Time\tEnd Time\tMode\n2021/03/25 07:59:00\t2021/03/25 08:01:00\tbus\n".getBytes(UTF_8));
        trial.strips().file("movements", track.getParent());

        assertThat(trial.with("--timezone UTC --crs LAT-LON --columns object=none")
                        .flows())
                .containsExactly(MOVE);
    }

    @Test
    void stationsMayBeWrappedInJson() {
        String feed = """
                {"last_updated":1616659140,"data":{"stations":[
                {"station_id":"7","lat":50.05,"lon":10.05},{"station_id":"8","lat":50.05,"lon":10.15}]}}""";

        assertThat(table("time,from,to~2021-03-25 07:59,7,8")
                        .strips()
                        .text("stations", "s.json", feed)
                        .flows())
                .containsExactly(MOVE);
    }

    @Test
    void anAreaCountsAsOnePoiAndTagsMayBeNested() {
        Survey survey = oneTrip().strips().text("pois", "p.geojson", """
                {"type":"FeatureCollection","features":[
                {"type":"Feature","properties":{"tags":{"leisure":"park"}},"geometry":{"type":"Polygon",
                 "coordinates":[[[10.01,50.01],[10.12,50.01],[10.12,50.02],[10.01,50.02],[10.01,50.01]]]}},
                {"type":"Feature","properties":{"tags":{"highway":"bus_stop"}},
                 "geometry":{"type":"Point","coordinates":[10.05,50.05]}}]}
                """).survey();

        assertThat(survey.urbanFeatures()).extracting(UrbanFeatures::pois).containsExactly(2L, 0L, 0L);
        assertThat(survey.urbanFeatures().get(0).convenience()).isEqualTo(0.5);
    }

    @Test
    void anOverpassWayCountsOnceAndItsCornersNot() {
        Survey survey = oneTrip().strips().text("pois", "p.json", """
                {"elements":[{"type":"way","id":9,"nodes":[1,2,3,1],"tags":{"shop":"mall"}},
                {"type":"node","id":1,"lon":10.11,"lat":50.01},{"type":"node","id":2,"lon":10.12,"lat":50.01},
                {"type":"node","id":3,"lon":10.12,"lat":50.02},
                {"type":"way","id":8,"center":{"lon":10.25,"lat":50.05},"tags":{"amenity":"school"}}]}
                """).survey();

        assertThat(survey.urbanFeatures()).extracting(UrbanFeatures::pois).containsExactly(0L, 1L, 1L);
    }
}
