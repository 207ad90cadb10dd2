package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamesTest {
    private static final String TRIPS =
            "started_at,start_station_name,start_lon,start_lat,end_station_name,end_lon,end_lat\n";
    private static final String WEST = ",10.7001,59.9101";
    private static final String EAST = ",10.8001,59.9101";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Map<String, String> names() throws IOException {
        Map<String, String> names = new TreeMap<>();
        Run.json(out().resolve("zones.geojson"))
                .get("features")
                .forEach(zone -> names.put(
                        zone.at("/properties/id").asText(),
                        zone.at("/properties/name").asText()));
        return names;
    }

    private static String trip(String dayAndHour, String from, String to) {
        return "2024-05-" + dayAndHour + ":10:00Z," + from + "," + to + "\n";
    }

    @Test
    void theUsersNamesAreMadeUniqueAndStayText() throws Exception {
        Path zones = file("zones.csv", """
                LocationID,zone,borough,lon,lat
                1,Corona,Queens,10.70,59.91
                2,Corona,Queens,10.72,59.91
                3,"=1+1, <b>'x'",Queens,10.74,59.91
                4,,Queens,10.76,59.91
                """);
        Path trips = file("trips.csv", "time,origin,destination\n2024-05-06T07:10Z,1,3\n2024-05-06T09:10Z,2,4\n");
        Path gaps = file("gaps.csv", "zone,start,end\n1,2024-05-06T08:00Z,2024-05-06T09:00Z\n");
        Run.succeeding("flows", trips, "--zones", zones, "--gaps", gaps, "--format geojson,csv,gpkg --out", out());

        assertThat(names()).isEqualTo(Map.of("1", "Corona (1)", "2", "Corona (2)", "3", "=1+1, <b>'x'", "4", "4"));
        assertThat(Run.csv(out().resolve("flows.csv")).get(0))
                .containsEntry("origin", "1")
                .containsEntry("origin_name", "Corona (1)")
                .containsEntry("destination_name", "'=1+1, <b>'x'");
        assertThat(Run.csv(out().resolve("gaps.csv")).get(0)).containsEntry("name", "Corona (1)");
        assertThat(Run.number(out().resolve("flows.gpkg"), "SELECT count(*) FROM zones WHERE name LIKE 'Corona%'"))
                .isEqualTo(2);

        Path again = folder.resolve("again");
        Run.succeeding(
                "flows",
                out().resolve("flows.csv"),
                "--zones",
                zones,
                "--gaps",
                out().resolve("gaps.csv"),
                "--slot 1h --format csv --out",
                again);
        assertThat(again.resolve("flows.csv")).hasSameTextualContentAs(out().resolve("flows.csv"));
    }

    @Test
    void aZoneKeepsItsNameWhenAnUpdateMakesAnotherStationItsMainOne() throws IOException {
        Path first = file(
                "first.csv",
                TRIPS
                        + trip("06T07", "Quay" + WEST, "Mill" + EAST)
                        + trip("06T08", "Quay" + WEST, "Mill" + EAST)
                        + trip("06T09", "Abbey" + WEST, "Mill" + EAST));
        Run.succeeding("flows", first, "--format geojson --out", out());
        assertThat(names().values()).containsExactly("Quay", "Mill");

        Run.succeeding(
                "update",
                out(),
                file(
                        "second.csv",
                        TRIPS
                                + trip("07T07", "Abbey" + WEST, "Forge" + EAST)
                                + trip("07T08", "Abbey" + WEST, "Forge" + EAST)));
        assertThat(names().values()).containsExactly("Quay", "Mill");
    }

    @Test
    void aListedStationGoesBeforeAPoiAndALandmarkBeforeACafe() throws IOException {
        Path stations = file(
                "stations.csv",
                "id,name,lon,lat\n1,Abbey" + WEST + "\n2,Quay" + WEST + "\n3," + EAST + "\n4,,10.75,59.91\n");
        Path pois = file(
                "pois.csv",
                "name,category,lon,lat\nCentral,station" + WEST + "\nA cafe,cafe" + EAST + "\nShip Museum,museum" + EAST
                        + "\n");
        Path trips = file("trips.csv", "time,origin,destination\n2024-05-06T07:10Z,2,3\n2024-05-06T09:10Z,2,4\n");
        Run run =
                Run.succeeding("flows", trips, "--stations", stations, "--pois", pois, "--format geojson --out", out());

        assertThat(List.copyOf(names().values())).containsExactly("Quay", "597_6642", "Ship Museum");
        assertThat(run.out()).contains("Named zones: 1 after the main station, 1 after the best-known POI.");
    }
}
