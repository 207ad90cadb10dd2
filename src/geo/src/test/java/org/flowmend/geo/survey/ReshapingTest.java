package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts that publishers use. A tilde ends a line, and the flows are worked out by hand. */
class ReshapingTest {
    private static Trial table(String lines) {
        return new Trial().movements(lines.replace('~', '\n')).with("--timezone UTC");
    }

    private static String flows(Trial trial) {
        return String.join(
                "; ",
                trial.flows().stream().filter(cell -> !cell.endsWith(" 0")).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,from,to,07:00,08:00~2021-03-25,A,B,3,4",
                "Datum;von;nach;7 Uhr;8 Uhr;Summe~25.03.2021;A;B;3;4;7",
                "origin,destination,day,h07,h08~A,B,2021-03-25,3,4",
                "origin,destination,date,7,8~A,B,2021-03-25,3,4",
                "origin,destination,date,07-08,08-09~A,B,2021-03-25,3,4",
                "origin,destination,date,07:00-08:00,08:00-09:00~A,B,2021-03-25,3,4",
                "origin,destination,date,7am,8am~A,B,2021-03-25,3,4",
                "origin,destination,2021-03-25 07:00,2021-03-25 08:00~A,B,3,4",
                "origin,destination,date,trips_07,trips_08~A,B,2021-03-25,3,4",
                "year,month,day,hour,origin,destination,count~2021,3,25,7,A,B,3~2021,3,25,8,A,B,4",
                "año;mes;día;hora;origen;destino;viajes~2021;marzo;25;7;A;B;3~2021;marzo;25;8;A;B;4",
                "年,月,日,時,出発,到着,人数~2021,3,25,7,A,B,3~2021,3,25,8,A,B,4",
                "date,hour,origin,destination,count~44280,7,A,B,3~44280,8,A,B,4",
                "time,origin,destination,count~44280.291667,A,B,3~44280.333333,A,B,4",
                "date,time,origin,destination,count~2021-03-25,0.291666667,A,B,3~2021-03-25,0.333333333,A,B,4",
                "date,franja,origin,destination,count~2021-03-25,07,A,B,3~2021-03-25,08,A,B,4",
                "date,tranche,origin,destination,count~2021-03-25 00:00:00,7,A,B,3~2021-03-25 00:00:00,8,A,B,4",
                "date,Zeitscheibe,origin,destination,count~2021-03-25,07-08,A,B,3~2021-03-25,08-09,A,B,4",
                "date,tijdvak,origin,destination,count~2021-03-25,07:00,A,B,3~2021-03-25,08:00,A,B,4",
                "fecha,periodo,origen,destino,viajes~20210325,07,A,B,3~20210325,08,A,B,4",
                "fecha,periodo,origen,destino,viajes~20210325,7,A,B,3~20210325,8,A,B,4",
                "Datum;Stunde;von;nach;Einsteiger~25.03.2021;7;A;B;3~25.03.2021;8;A;B;4",
                "time,origin_code,dest_code,matkustajat~2021-03-25 07:00,A,B,3~2021-03-25 08:00,A,B,4",
                "time,zone_from,zone_to,nb_trips~2021-03-25 07:00,A,B,3~2021-03-25 08:00,A,B,4",
                "time,cod_origem,cod_destino,total_viagens~2021-03-25 07:00,A,B,3~2021-03-25 08:00,A,B,4",
                "date,hour,origin,A,B~2021-03-25,7,A,0,3~2021-03-25,7,B,0,0~2021-03-25,8,A,0,4~2021-03-25,8,B,0,0",
                "Zeit;von\\nach;A;B;Summe~2021-03-25 07:00;A;;3;3~2021-03-25 07:00;B;0;;0~2021-03-25 08:00;A;;4;4~2021-03-25 08:00;B;0;;0",
                "B,A,origin,time~3,0,A,2021-03-25 07:00~0,0,B,2021-03-25 07:00~4,0,A,2021-03-25 08:00",
                "date,hour,origin,destination,count~20210325.0,7E+00,A,B,3~20210325.0,8E+00,A,B,4",
                "year,month,day,hour,origin,destination,count~2021,3,25,7,A,B,3~2021,3,25,8,A,B,4~Total,6,50,15,,,7~Source: counts",
                "time,origin,A,B,fid~2021-03-25 07:00,A,0,3,1~2021-03-25 07:00,B,0,0,2~2021-03-25 08:00,A,0,4,3",
                "time,destination,A,B~2021-03-25 07:00,B,3,0~2021-03-25 07:00,A,0,0~2021-03-25 08:00,B,4,0",
                "time,origin,destination,mode,count~2021-03-25 07:00,A,B,bus,1~2021-03-25 07:00,A,B,tram,2~2021-03-25 07:00,A,B,All modes,3~2021-03-25 08:00,A,B,bus,4~2021-03-25 08:00,A,B,All modes,4",
                "time,origin,destination,count~2021-03-25 07:00,A,B,3~2021-03-25 07:00,Insgesamt,B,3~2021-03-25 08:00,A,B,4~2021-03-25 08:00,Insgesamt,B,4"
            })
    void threeAtSevenAndFourAtEight(String lines) {
        assertThat(flows(table(lines))).isEqualTo("A>B 2021-03-25T07:00 3; A>B 2021-03-25T08:00 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,hour,minute,origin,destination,count~2021-03-25,7,0,A,B,3~2021-03-25,7,15,A,B,4",
                "Jahr;Monat;Tag;Stunde;Minute;von;nach;Anzahl~2021;3;25;7;0;A;B;3~2021;3;25;7;15;A;B;4",
                "yyyy,mm,dd,hh,mi,origin,destination,count~2021,3,25,7,0,A,B,3~2021,3,25,7,15,A,B,4",
                "date,hh,mm,origin,destination,count~2021-03-25,07,00,A,B,3~2021-03-25,07,15,A,B,4",
                "date,hour,kwartier,origin,destination,count~2021-03-25,7,0,A,B,3~2021-03-25,7,15,A,B,4"
            })
    void minutesAreNotLost(String lines) {
        assertThat(flows(table(lines))).isEqualTo("A>B 2021-03-25T07:00 3; A>B 2021-03-25T07:15 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "origin,destination,month,count~A,B,2021-02,3~A,B,2021-03,4",
                "origin,destination,period,count~A,B,2021M02,3~A,B,2021M03,4",
                "origin,destination,mois,count~A,B,02/2021,3~A,B,03/2021,4",
                "origin,destination,Monat,count~A,B,Februar 2021,3~A,B,März 2021,4",
                "origin,destination,yyyymm,count~A,B,202102,3~A,B,202103,4",
                "origin,destination,year,month,count~A,B,2021,2,3~A,B,2021,3,4",
                "origin,destination,date,count~A,B,2021-02-01,3~A,B,2021-03-01,4",
                "origin,destination,Monat,count~A,B,02.2021,3~A,B,03.2021,4",
                "origin,destination,month,count~A,B,Feb-21,3~A,B,Mar-21,4",
                "origin,destination,month,count~A,B,2021/2,3~A,B,2021/3,4",
                "origin,destination,2021-02,2021-03~A,B,3,4"
            })
    void monthsAreThoseOfTheCalendar(String lines) {
        assertThat(flows(table(lines))).isEqualTo("A>B 2021-02-01T00:00 3; A>B 2021-03-01T00:00 4");
        assertThat(Trial.period(table(lines).survey())).isEqualTo("2021-02-01T00:00/2021-04-01T00:00");
    }

    @Test
    void tripsAreCountedByTheLocalMonth() {
        Trial trips = new Trial()
                .movements(
                        "start_time,from,to\n2021-02-28T22:59:59Z,A,B\n2021-02-28T23:00:01Z,A,B\n2021-03-31T22:00:01Z,A,B")
                .with("--slot 1mo --timezone Europe/Oslo");

        assertThat(flows(trips)).isEqualTo("A>B 2021-01-31T23:00 1; A>B 2021-02-28T23:00 1; A>B 2021-03-31T22:00 1");
    }

    @ParameterizedTest
    @CsvSource({
        "od_2021-03-25.csv, 2021-03-25T00:00",
        "20210325_viajes.csv.gz, 2021-03-25T00:00",
        "Matrix 25.03.2021.csv, 2021-03-25T00:00",
        "od_2021_03_25_07.csv, 2021-03-25T07:00",
        "od-2021-03.csv, 2021-03-01T00:00",
        "od 2020-2021.xlsx [25 Mar 2021], 2021-03-25T00:00",
        "od 2021.xlsx [März], 2021-03-01T00:00"
    })
    void theDateMayBeInTheName(String name, String time) {
        assertThat(new Trial()
                        .text("movements", name, "origin,destination,count\nA,B,3")
                        .with("--timezone UTC")
                        .flows())
                .containsExactly("A>B " + time + " 3");
    }

    @Test
    void hoursInTheRowsGoWithTheDateInTheName() {
        assertThat(new Trial()
                        .text("movements", "2021-03-25.csv", "hour,origin,destination,count\n7,A,B,3")
                        .with("--timezone UTC")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 3");
    }

    @Test
    void aTableWithoutAnyTimeAsksForOne() {
        String lines = "origin,dest,count~A,B,3";

        assertThat(table(lines).refusal()).contains("--from");
        assertThat(flows(table(lines).with("--from 2021-03-25"))).isEqualTo("A>B 2021-03-25T00:00 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "service_date,departure_time,from,to~20210325,23:50:00,A,B~20210325,24:00:00,A,B~20210325,25:36:00,A,B",
                "Betriebstag;Abfahrt;von;nach~25.03.2021;23:50;A;B~25.03.2021;24:00;A;B~25.03.2021;25:36;A;B",
                "time,from,to~2021-03-25 23:50:00,A,B~2021-03-25 24:00:00,A,B~2021-03-25 25:36:00,A,B"
            })
    void aServiceDayGoesOnPastMidnight(String lines) {
        assertThat(flows(table(lines)))
                .isEqualTo("A>B 2021-03-25T23:00 1; A>B 2021-03-26T00:00 1; A>B 2021-03-26T01:00 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[10.05,50.05,0,1616655600],[10.15,50.05,0,1616655660]]",
                "[[10.05,50.05,12,1616655600000],[10.15,50.05,13,1616655660000]]",
                "LINESTRING M (10.05 50.05 1616655600, 10.15 50.05 1616655660)"
            })
    void aVertexMayCarryItsTime(String line) {
        assertThat(flows(table("id|geometry~1|" + line).strips())).isEqualTo("A>B 2021-03-25T07:00 1");
    }
}
