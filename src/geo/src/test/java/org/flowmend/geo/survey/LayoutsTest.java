package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up rows in the layouts that published mobility data has. A tilde parts lines. */
class LayoutsTest {
    private static final String MOVE = "A>B 2021-03-25T07:00 1";

    private Trial table(String lines) {
        return new Trial().movements(lines.replace('~', '\n')).with("--timezone UTC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Trip ID,Trip Start Timestamp,Pickup Community Area,Dropoff Community Area,Fare,Trip Total"
                        + "~x,03/25/2021 07:45:00 AM,A,B,10.25,12.25",
                "pickup,pickup_zone,dropoff_zone,total~2021-03-25 07:45:13,A,B,12.25",
                "01 - Local Start Time,03 - Rental Start Station ID,02 - Rental End Station ID~2021-03-25 07:59,A,B",
                "start_date,created_at,from,to~2021-03-25 07:59,2021-03-27 11:00,A,B",
                "CheckoutKioskName,ReturnKioskName,CheckoutDateLocal,ReturnDateLocal,CheckoutTimeLocal,ReturnTimeLocal"
                        + "~A,B,2021-03-25,2021-03-25,07:59:00,08:04:00",
                "ankunft,abfahrt,from,to~2021-03-25 08:04,2021-03-25 07:59,A,B",
                "time,source,origin_zone,destination_zone~2021-03-25 07:59,app,A,B",
                "start,end,origin,destination~1616659140,1616659260,A,B",
                "date,hour,from,to~2021-03-25 07:59:00,7,A,B",
                "Fecha_Retiro,Hora_Retiro,origen,destino,Fecha_Arribo,Hora_Arribo~25/03/2021,7:59:00,A,B,25/03/2021,8:09:00",
                "time,origin,destination~2021-03-25 07:59,POINT(10.05 50.05),POINT (10.15 50.05)",
                "time,pickup_geom,dropoff_geom~2021-03-25 07:59,\"[10.05,50.05]\",\"[10.15,50.05]\"",
                "time;origin;destination;count~2021-03-25 07:59;10.05,50.05;(10.15, 50.05);1",
                "2021-03-25 07:59;POINT(10.05 50.05);POINT(10.15 50.05)"
            })
    void aRowIsOneTrip(String lines) {
        assertThat(table(lines).strips().flows()).containsExactly(MOVE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fecha|periodo|origen|destino|viajes|viajes_km~20210325|07|A|B|2.5|25~20210325|08|A|B|4|40",
                "2021-03-25,7,A,B,2.5~2021-03-25,8,A,B,4",
                "date,start_hour,from,to,Estimated Ridership~2021-03-25,7,A,B,2.5~2021-03-25,8,A,B,4",
                "date,hour,from,to,total~03/25/2021 12:00:00 AM,7,A,B,2.5~03/25/2021 12:00:00 AM,8,A,B,4",
                "time,from,to,count,observed~2021-03-25 07:00,A,B,2.5,1~2021-03-25 08:00,A,B,4,1",
                "date,time,from,to,value~2021-03-25,0700,A,B,2.5~2021-03-25,0800,A,B,4",
                "date,time,from,to,n~2021-03-25,07:00-08:00,A,B,2.5~2021-03-25,08:00 - 09:00,A,B,4",
                "day,band,from,to,n~25.03.2021,7:00:00-7:59:59,A,B,2.5~25.03.2021,8:00:00-8:59:59,A,B,4",
                "date,time,from,to,n~2021-03-25,1899-12-30 07:00:00,A,B,2.5~2021-03-25,1899-12-30 08:00:00,A,B,4"
            })
    void aRowIsTheCountOfAnHour(String lines) {
        assertThat(table(lines).flows()).containsExactly("A>B 2021-03-25T07:00 2.5", "A>B 2021-03-25T08:00 4");
    }

    @Test
    void aNumberThatMayBeTheTimeOfDayIsAsked() {
        String lines = "date,slot,from,to,count~2021-03-25,7,A,B,1";

        assertThat(table(lines).refusal()).contains("slot may be their time of day", "--columns time=");
        assertThat(table(lines).with("--columns time=slot").flows()).containsExactly(MOVE);
        assertThat(table(lines).with("--columns time=date").flows()).containsExactly("A>B 2021-03-25T00:00 1");
    }

    @Test
    void aDateThatIsWrittenInUtcDoesNotSwallowItsHour() {
        assertThat(table("date,hour,from,to,count~2021-03-24T23:00:00Z,7,A,B,1").refusal())
                .contains("no readable time");
    }

    @Test
    void aDurationIsNoTimeOfDay() {
        assertThat(table("date,duration,from,to~2021-03-25,07:12,A,B").flows())
                .containsExactly("A>B 2021-03-25T00:00 1");
    }

    @Test
    void peopleBesideRoundTimesAreTheCount() {
        String lines = "date,hour,from,to,mode,people~2021-03-25,7,A,B,bus,12";

        assertThat(table(lines).flows()).containsExactly("A>B 2021-03-25T07:00 12");
        assertThat(table(lines).with("--columns count=none").flows()).containsExactly("A>B 2021-03-25T07:00 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "VesselName,MMSI,BaseDateTime,LAT,LON~PILOT,1,2021-03-25T07:59:00,50.05,10.05"
                        + "~PILOT,2,2021-03-25T08:00:00,50.05,10.25~PILOT,1,2021-03-25T08:01:00,50.05,10.15",
                "MMSI,Timestamp,Latitude,Longitude~1,2021-03-25 07:59,50.05,10.05~1,2021-03-25 08:00,91,181"
                        + "~1,2021-03-25 08:01,50.05,10.15",
                "vehicle_id,start_date,start_time,timestamp,lat,lon~1,20210325,06:30:00,1616659140,50.05,10.05"
                        + "~1,20210325,06:30:00,1616659260,50.05,10.15",
                "VehicleNum,time,lat,lon,stop_lat,stop_lon~1,2021-03-25 07:59,50.05,10.05,50.05,10.25"
                        + "~1,2021-03-25 08:01,50.05,10.15,50.05,10.25",
                "time,user_id,driver_id,lon,lat~2021-03-25 07:59,,1,10.05,50.05~2021-03-25 08:01,,1,10.15,50.05",
                "156;2021-03-25 08:59:00.7+01;POINT(10.05 50.05)~156;2021-03-25 09:01:00.1+01;POINT(10.15 50.05)"
            })
    void fixesMakeOneMove(String lines) {
        assertThat(table(lines).strips().flows()).containsExactly(MOVE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1;2021-03-25 07:59;POINT(50.05 10.05)~1;2021-03-25 08:01;POINT(50.05 10.15)",
                "id;time;location~1;2021-03-25 07:59;(50.05, 10.05)~1;2021-03-25 08:01;(50.05, 10.15)",
                "1,2021-03-25 07:59,50.05,10.05~1,2021-03-25 08:01,50.05,10.15"
            })
    void theLatitudeMayComeFirst(String lines) {
        assertThat(table(lines).survey().warnings()).anyMatch(line -> line.contains("--crs LAT-LON"));
        assertThat(table(lines).strips().refusal()).contains("--crs LAT-LON");
        assertThat(table(lines).strips().with("--crs LAT-LON").flows()).containsExactly(MOVE);
    }

    @Test
    void aCodeThatManyZonesShareIsNotTheirId() {
        String zones = Trial.STRIPS.replace("id,", "BoroCode,NTACode,").replaceAll("\n(?=[ABC])", "\n1,");

        assertThat(table("time,lon1,lat1,lon2,lat2~2021-03-25 07:59,10.05,50.05,10.15,50.05")
                        .zones(zones)
                        .flows())
                .containsExactly(MOVE);
    }

    @Test
    void aCellMayHoldGeoJson() {
        String zones = """
                Geo Point;Geo Shape;id
                50.05, 10.05;{"coordinates": [[[10, 50], [10.1, 50], [10.1, 50.1], [10, 50.1], [10, 50]]], "type": "Polygon"};A
                50.05, 10.15;{"type":"MultiPolygon","coordinates":[[[[10.1,50,3],[10.3,50,3],[10.1,50.2,3],[10.1,50,3]]]]};B
                """;

        assertThat(table("time,lon1,lat1,lon2,lat2~2021-03-25 07:59,10.05,50.05,10.15,50.05")
                        .zones(zones)
                        .flows())
                .containsExactly(MOVE);
    }

    @Test
    void aTableOfStopsNeedsNoCategory() {
        Survey survey = table("time,from,to~2021-03-25 07:59,A,B")
                .strips()
                .text("pois", "stops.txt", "stop_id,stop_name,stop_lat,stop_lon\n1,Market,50.05,10.15\n")
                .survey();

        assertThat(survey.urbanFeatures()).map(zone -> zone.convenience() > 0).containsExactly(false, true, false);
    }

    @Test
    void aZoneMayLieAcrossTheDateLine() {
        Survey survey = table("time,lon1,lat1,lon2,lat2~2021-03-25 07:59,179.85,-16.5,-179.95,-16.5")
                .zones("""
                        id,wkt
                        A,"POLYGON((179.8 -17,179.9 -17,179.9 -16,179.8 -16,179.8 -17))"
                        B,"POLYGON((179.9 -17,-179.9 -17,-179.9 -16,179.9 -16,179.9 -17))"
                        """)
                .survey();

        assertThat(Trial.flows(survey)).containsExactly(MOVE);
    }
}
