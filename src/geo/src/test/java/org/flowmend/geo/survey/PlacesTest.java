package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class PlacesTest {
    private static final String A_TO_B = "10.05,50.05,10.15,50.05";

    private Trial byId(String... pairs) {
        return trips("origin,destination", pairs);
    }

    private Trial byPosition(String... ends) {
        return trips("start_lon,start_lat,end_lon,end_lat", ends);
    }

    private Trial trips(String header, String... rows) {
        return new Trial()
                .movements(header + ",time\n" + String.join(",2021-03-01T08:00Z\n", rows) + ",2021-03-01T08:00Z\n");
    }

    @Test
    void idsAreText() {
        assertThat(byId("0012,7.0", "12,7 ").zones("id\n0012\n12\n7\n").flows())
                .containsExactly("0012>7 2021-03-01T08:00 1", "12>7 2021-03-01T08:00 1");
    }

    @Test
    void anIdThatFitsTwoZonesFindsNeither() {
        Survey survey = byId("07,007", "07,07", "7,07").zones("id\n07\n007\n").survey();

        assertThat(survey.records().dropped()).containsExactly(entry("unknown zone", 1L));
    }

    @Test
    void withoutZonesTheIdsAreTheZones() {
        assertThat(Trial.ids(byId("0012,7", "7.0,NA").survey())).containsExactly("7", "0012", "NA");
    }

    @Test
    void aZoneMayHaveSeveralPartsOrCrossItself() {
        Trial trial = byPosition(
                        "10.5,50.5,12.5,50.5", "14.5,50.5,16.5,50.5", "18.1,50.5,18.9,50.5", "18.5,50.9,10.5,50.5")
                .zones("""
                        id,wkt
                        multi,"MULTIPOLYGON(((10 50,11 50,11 51,10 51,10 50)),((12 50,13 50,13 51,12 51,12 50)))"
                        twice,"POLYGON((14 50,15 50,15 51,14 51,14 50))"
                        twice,"POLYGON((16 50,17 50,17 51,16 51,16 50))"
                        bow,"POLYGON((18 50,19 51,19 50,18 51,18 50))"
                        """);

        assertThat(trial.flows())
                .containsExactly(
                        "bow>bow 2021-03-01T08:00 1",
                        "multi>multi 2021-03-01T08:00 1",
                        "twice>twice 2021-03-01T08:00 1");
    }

    @Test
    void aPointOnABorderFallsInOneZone() {
        assertThat(byPosition("10.1,50.05,10.2,50.1", "10.0,50.0,10.3,50.1")
                        .strips()
                        .flows())
                .containsExactly("A>B 2021-03-01T08:00 1", "A>C 2021-03-01T08:00 1");
    }

    @Test
    void pointZonesTakeWhatIsNearest() {
        assertThat(byPosition("10.04,50.0,10.06,50.0")
                        .zones("id,lon,lat\nP,10.0,50.0\nQ,10.1,50.0\n")
                        .flows())
                .containsExactly("P>Q 2021-03-01T08:00 1");
    }

    @Test
    void whatCannotBePlacedIsCountedByReasonWithALine() {
        Survey survey = byPosition(A_TO_B, A_TO_B, "0,0,10.15,50.05", A_TO_B, "10.05,50.05,11.5,50.05")
                .strips()
                .survey();

        assertThat(survey.records().dropped()).containsOnly(entry("no position", 1L), entry("outside the area", 1L));
        assertThat(survey.records().examples().get("no position")).endsWith("in.csv line 4: '0, 0'");
        assertThat(survey.records().examples().get("outside the area")).endsWith("in.csv line 6: '11.5, 50.05'");
    }

    @Test
    void stationsAreBinnedAndUnknownOnesCounted() {
        Survey survey = byId("s1,s2", "s1,s2", "s1,s9")
                .strips()
                .text("stations", "docks.csv", "id,lon,lat\ns1,10.05,50.05\ns2,10.25,50.05\n")
                .survey();

        assertThat(Trial.flows(survey)).containsExactly("A>C 2021-03-01T08:00 2");
        assertThat(survey.records().examples().get("unknown station")).endsWith("in.csv line 4: 's9'");
    }

    @Test
    void whenMostAreDroppedTheCauseIsNamed() {
        assertThat(byPosition("50.05,10.05,50.05,10.15").strips().refusal()).contains("swapped", "--columns");
        assertThat(byPosition("575000,5545000,582000,5545000").strips().refusal())
                .contains("--crs");
        assertThat(byPosition(A_TO_B, "2.3,48.8,2.4,48.8", "2.3,48.8,2.4,48.8")
                        .strips()
                        .refusal())
                .contains("2 of 3", "wrong zones file", "--max-dropped");
        assertThat(byId("1,2").strips().refusal()).contains("unknown zone", "wrong zones file");
    }

    @Test
    void poisThatMissTheZonesAreRefused() {
        assertThat(byPosition(A_TO_B)
                        .strips()
                        .text("pois", "p.csv", "lon,lat,category\n50.05,10.05,pub\n")
                        .refusal())
                .contains("p.csv", "swapped");
        assertThat(byPosition(A_TO_B)
                        .strips()
                        .text("pois", "p.csv", "lon,lat,category\n2.3,48.8,pub\n")
                        .refusal())
                .contains("miss the zones", "--pois-crs");
    }

    @Test
    void projectedTablesTakeACrs() {
        // In UTM 32N the strips' middles lie near eastings 575,200, 582,300 and 589,500.
        assertThat(byPosition("575200,5544700,589500,5544900")
                        .strips()
                        .with("--crs EPSG:32632")
                        .flows())
                .containsExactly("A>C 2021-03-01T08:00 1");
    }

    /** The worked examples of the coordtransform library: WGS 84 116.404, 39.915 in GCJ-02, and the like for BD-09. */
    @Test
    void chineseDatumsAreUndone() {
        Coordinate gcj = centre("116.410244499,39.916404282", "GCJ-02");
        Coordinate bd = centre("116.410369494,39.921336994", "BD-09");

        assertThat(gcj.distance(new Coordinate(116.404, 39.915))).isLessThan(1e-6);
        assertThat(bd.distance(centre("116.404,39.915", "GCJ-02"))).isLessThan(1e-6);
    }

    private Coordinate centre(String position, String crs) {
        return byId("P,P")
                .zones("id,lon,lat\nP," + position + "\n")
                .with("--zones-crs " + crs)
                .survey()
                .zones()
                .centre(0);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 9.0", "0.01, 11.99", "-0.01, -78.5", "60, 10.75", "60, 6.01", "-33.9, 151.2"})
    void aKilometreCellIsAKilometreOnTheGround(double lat, double lon) {
        Survey survey = byPosition(String.format(Locale.ROOT, "%f,%f,%f,%f", lon, lat, lon, lat))
                .with("--cell 1km")
                .survey();
        Coordinate[] ring = survey.zones().geometry(0).getCoordinates();

        assertThat(ring).hasSize(5);
        for (int i = 0; i < 4; i++) {
            assertThat(Geodesic.WGS84.Inverse(ring[i].y, ring[i].x, ring[i + 1].y, ring[i + 1].x).s12)
                    .isCloseTo(1000, within(10.0));
        }
        assertThat(survey.zones().geometry(0).getEnvelopeInternal().contains(lon, lat))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"square", "hexagon"})
    void aCellMayBeGivenByItsArea(String shape) {
        Survey survey = byPosition(A_TO_B).with("--cell 2km2 --shape " + shape).survey();
        PolygonArea polygon = new PolygonArea(Geodesic.WGS84, false);
        for (Coordinate corner : survey.zones().geometry(0).getCoordinates()) {
            polygon.AddPoint(corner.y, corner.x);
        }

        assertThat(polygon.Compute().area).isCloseTo(2e6, within(1e4));
    }
}
