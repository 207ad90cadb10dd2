package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each format's own rules ask of its reader. */
class FormatRulesTest {
    @TempDir
    Path folder;

    private Trial file(String name, String text) {
        return new Trial(folder).text("movements", name, text).with("--timezone UTC");
    }

    @Test
    void aWorkbooksEscapesAndPhoneticHintsAreNoPartOfAText() throws Exception {
        String rows = Workbooks.rows(
                "time,from,to\n2021-03-01T07:00Z,東京</t><rPh sb='0' eb='2'><t>トウキョウ</t></rPh><t>,B_x000D_\n2021-03-01T07:10Z,東京,B\n2021-03-01T07:20Z,_x005F_x0041_,B");
        assertThat(new Trial(folder)
                        .file("movements", "in.xlsx", Workbooks.of(Workbooks.text(rows), Workbooks.text("")))
                        .flows())
                .containsExactlyInAnyOrder("東京>B 2021-03-01T07:00 2", "_x0041_>B 2021-03-01T07:00 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'c':[[11,50],[10.5,51.5]]}",
                "{'a':[[11,50],[10.5,50],0,1]}",
                "{'a':[[11,50],[10.5,50],0,1,0,0.5,0.9]}",
                "{'b':[[11,50],[10,51],[11,51]]}"
            })
    void aZoneWithACurvedBorderBulges(String curve) {
        String zones =
                "{'spatialReference':{'wkid':4326},'features':[{'attributes':{'id':'dome'},'geometry':{'curveRings':[[[10,50],"
                        + curve + ",[10,50]]]}},"
                        + "{'attributes':{'id':'south'},'geometry':{'rings':[[[10,49],[10,50],[11,50],[11,49],[10,49]]]}}]}";
        assertThat(file("in.csv", "time,start_lon,start_lat,end_lon,end_lat\n2021-03-01T07:00Z,10.5,50.4,10.5,49.9\n")
                        .text("zones", "zones.json", zones.replace('\'', '"'))
                        .flows())
                .containsExactly("dome>south 2021-03-01T07:00 1");
    }

    @Test
    void aFileThatIsCutShortIsSaidToBe() throws Exception {
        Map<String, byte[]> files = Map.of(
                "in.parquet",
                Files.readAllBytes(Formats.PARQUET.write(folder)),
                "in.zip",
                Files.readAllBytes(Formats.ZIP.write(folder)),
                "in.xlsx",
                Workbooks.of(Workbooks.text(Workbooks.rows("a,b")), Workbooks.text("")));
        files.forEach((name, bytes) -> assertThat(new Trial(folder)
                        .file("movements", name, Arrays.copyOf(bytes, bytes.length * 2 / 3))
                        .refusal())
                .endsWith(name + " cannot be read: it is cut short."));
    }

    @Test
    void aPlannersMatrixIsAListOrASquare() {
        assertThat(file("a.fma", "$OM;D2\r\n* mode\r\n3\r\n7.30 8.30\r\n2.00\r\n1 2 1.25\r\n$NAMES\r\n1 \"Mill\"\r\n")
                        .with("--from 2021-03-01 --slot 30min")
                        .flows())
                .containsExactly("1>2 2021-03-01T07:30 2.5");
        assertThat(file("b.mtx", "$VN\n2\n10 20\n* Obj 10\n1\n2\n0 4\n")
                        .with("--from 2021-03-01")
                        .flows())
                .containsExactly("10>10 2021-03-01T00:00 1", "10>20 2021-03-01T00:00 2", "20>20 2021-03-01T00:00 4");
        assertThat(file("c.mtx", "$VN\n2\n10 20\n1 2 3\n")
                        .with("--from 2021-03-01")
                        .refusal())
                .contains("cut short");
    }

    @Test
    void aTripGoesFromTheEarliestPointOfItsRouteToTheLatest() {
        String point =
                "{'type':'Feature','properties':{'timestamp':%d},'geometry':{'type':'Point','coordinates':[%s,50.05]}}";
        String trip = "{'data':{'trips':[{'trip_id':'t','route':{'type':'FeatureCollection','features':["
                + point.formatted(1614582600000L, "10.25") + "," + point.formatted(1614582000000L, "10.05") + ","
                + point.formatted(1614582300000L, "10.15") + "]}}]}}";
        assertThat(file("trips.json", trip.replace('\'', '"')).strips().flows())
                .containsExactly("A>C 2021-03-01T07:00 1");
    }
}
