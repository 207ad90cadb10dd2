package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings that the names of the columns would get wrong, and the values settle. A tilde ends a line. */
class GuessesTest {
    private static Trial table(String lines) {
        return new Trial().movements(lines.replace('~', '\n')).with("--timezone UTC");
    }

    private static Trial stations(String trips, String stations) {
        return table(trips)
                .text("stations", "stations.csv", stations.replace('~', '\n'))
                .strips();
    }

    @Test
    void twoColumnsThatMayBeTheCountAreAskedAbout() {
        String lines = "time,from,to,inn,ut~2021-03-25 07:00,A,B,3,5~2021-03-25 08:00,A,B,4,6~2021-03-25 08:00,B,A,1,2";

        assertThat(table(lines).refusal()).contains("'inn' or 'ut'", "--columns count=NAME");
        assertThat(table(lines).with("--columns count=ut").flows()).contains("A>B 2021-03-25T07:00 5");
    }

    @Test
    void thePassengersOfOneTaxiAreNoCount() {
        assertThat(table("pickup_time,from,to,passengers~2021-03-25 07:04:11,A,B,3~2021-03-25 07:09:52,A,B,2")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 2");
    }

    @Test
    void aCountBesideCoordinatesIsFoundToo() {
        assertThat(table(
                                "time,o_lon,o_lat,d_lon,d_lat,magnitude~2021-03-25 07:00,10.05,50.05,10.15,50.05,9~2021-03-25 08:00,10.05,50.05,10.15,50.05,4~2021-03-25 09:00,10.05,50.05,10.15,50.05,5")
                        .strips()
                        .flows())
                .startsWith("A>B 2021-03-25T07:00 9");
    }

    @Test
    void whatMayBeAnHourIsNeverPassedOverInSilence() {
        assertThat(table("date,band,from,to,count~2021-03-25,6,A,B,3~2021-03-25,17,A,B,4~2021-03-26,6,A,B,5")
                        .flows())
                .contains("A>B 2021-03-25T17:00 4");
        assertThat(table("date,band,from,to,count~2021-03-25,6,A,B,3~2021-03-25,17,B,A,4")
                        .survey()
                        .warnings())
                .singleElement()
                .asString()
                .contains("band", "time=NAME");
    }

    @Test
    void classesAreNoHours() {
        Survey survey = table("date,from,to,segment,count~2021-03-25,A,B,1,3~2021-03-25,A,B,2,4")
                .survey();

        assertThat(Trial.flows(survey)).containsExactly("A>B 2021-03-25T00:00 7");
        assertThat(survey.warnings()).singleElement().asString().contains("segment", "time=NAME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ride_id", "Rental Id", "Fahrt-Nr", "id_viaje", "id", "uuid"})
    void aTripIdCountsOnce(String id) {
        String lines = id
                + ",start_time,from,to~x1,2021-03-25 07:04:11,A,B~x2,2021-03-25 07:04:11,A,B~x1,2021-03-25 07:04:11,A,B";
        Survey survey = table(lines).survey();

        assertThat(Trial.flows(survey)).containsExactly("A>B 2021-03-25T07:00 2");
        assertThat(survey.records().dropped()).isEqualTo(Map.of("repeated trip id", 1L));
        assertThat(table(lines).with("--keep repeats").flows()).containsExactly("A>B 2021-03-25T07:00 3");
    }

    @Test
    void identicalRowsWithoutAnIdMayBeRealTrips() {
        assertThat(table("start_time,from,to~2021-03-25 07:04:11,A,B~2021-03-25 07:04:11,A,B")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 2");
    }

    @Test
    void aCopyOfAFileCountsOnce() {
        String text = "time,from,to,count\n2021-03-25 07:00,A,B,3";
        Survey survey = table(text).text("movements", "in (1).csv", text).survey();

        assertThat(Trial.flows(survey)).containsExactly("A>B 2021-03-25T07:00 3");
        assertThat(survey.records().dropped()).isEqualTo(Map.of("copy of another file", 1L));
    }

    @Test
    void aSpikeIsDroppedAndCounted() {
        String lines =
                "id,time,lon,lat~v,2021-03-25 07:00:00,10.05,50.05~v,2021-03-25 07:00:05,10.0501,50.05~v,2021-03-25 07:00:10,10.25,50.05~v,2021-03-25 07:00:15,10.0502,50.05~v,2021-03-25 07:09:00,10.15,50.05";
        Survey survey = table(lines).strips().survey();

        assertThat(Trial.flows(survey)).containsExactly("A>B 2021-03-25T07:00 1");
        assertThat(survey.records().dropped().values()).containsExactly(1L);
        assertThat(table(lines).strips().with("--keep spikes").flows()).hasSize(3);
    }

    @Test
    void aDriveThereAndBackIsNoSpike() {
        assertThat(table(
                                "id,time,lon,lat~v,2021-03-25 07:00:00,10.09,50.05~v,2021-03-25 07:02:00,10.0901,50.05~v,2021-03-25 07:04:00,10.11,50.05~v,2021-03-25 07:06:00,10.09,50.05")
                        .strips()
                        .flows())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "boro_code,nta",
                "LAD21CD,LSOA21CD",
                "kreis_id,gemeinde_schluessel",
                "code_dep,insee_com",
                "region_code,district_code",
                "state_id,GEOID"
            })
    void aParentsCodeIsNoId(String names) {
        String zones = Trial.STRIPS
                .replace("id,wkt", names + ",wkt")
                .replace("A,", "1,Z01,")
                .replace("B,", "1,Z02,")
                .replace("C,", "2,Z03,");

        assertThat(table("start_time,start_lon,start_lat,end_lon,end_lat~2021-03-25 07:04:11,10.05,50.05,10.15,50.05")
                        .zones(zones)
                        .flows())
                .containsExactly("Z01>Z02 2021-03-25T07:00 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start station,Start terminal,End station,End terminal",
                "from_station_name,from_kiosk,to_station_name,to_kiosk",
                "origen,anclaje_origen,destino,anclaje_destino"
            })
    void theKeyIsThatWhichMatchesMostTrips(String names) {
        Trial trips = stations(
                "start_time," + names
                        + "~2021-03-25 07:04:11,Mill Ln,501,Old Quay,502~2021-03-25 07:05:11,Old Quay,502,Park Gate,503~2021-03-25 07:06:11,Park Gate,503,Old Quay,502",
                "name,terminal,lon,lat~Mill Lane,501,10.05,50.05~Old Quay,502,10.15,50.05~Park Gate,503,10.25,50.05");

        assertThat(trips.flows())
                .containsExactly("A>B 2021-03-25T07:00 1", "B>C 2021-03-25T07:00 1", "C>B 2021-03-25T07:00 1");
    }

    @Test
    void anIdThatLostAZeroFindsItsOnlyMatch() {
        String trips = "start_time,from,to~2021-03-25 07:04:11,42.1,7~2021-03-25 07:05:11,42.10,7.0";

        assertThat(stations(trips, "id,lon,lat~42.10,10.05,50.05~7,10.15,50.05").flows())
                .containsExactly("A>B 2021-03-25T07:00 2");
        assertThat(stations(trips, "id,lon,lat~42.10,10.05,50.05~42.1,10.25,50.05~7,10.15,50.05")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1", "C>B 2021-03-25T07:00 1");
    }

    @Test
    void aStationThatMovedIsWhereItWasAtTheTime() {
        assertThat(stations(
                                "start_time,from,to~2021-03-25 07:04:11,1,2~2021-03-27 07:05:11,1,2",
                                "id,lon,lat,valid_from~1,10.05,50.05,2020-01-01~1,10.25,50.05,2021-03-26~2,10.15,50.05,2020-01-01")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1", "C>B 2021-03-27T07:00 1");
    }

    @Test
    void aNoBreakSpaceMakesNoSecondZone() {
        assertThat(table("start_time,from,to~2021-03-25 07:04:11,Old Quay,B~2021-03-25 07:05:11,Old\u00a0Quay,B")
                        .flows())
                .containsExactly("Old Quay>B 2021-03-25T07:00 2");
    }

    @Test
    void theCodeInAGeometryIsFollowed() {
        // 10.05 east, 50.05 north in Web Mercator.
        assertThat(table(
                                "start_time|origin|destination~2021-03-25 07:04:11|SRID=3857;POINT(1118761 6454940)|SRID=4326;POINT(10.15 50.05)")
                        .strips()
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }
}
