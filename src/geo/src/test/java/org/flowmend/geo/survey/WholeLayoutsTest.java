package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WholeLayoutsTest {
    private static Trial trial(String rows) {
        return new Trial().movements(rows.replace('|', '\n') + "\n").with("--timezone UTC");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
    long ids; origen,destino,fecha,viajes|2807901001,2807902002,2021-03-01,5|2807902002,2807901001,2021-03-01,7; ; 2807901001>2807902002 2021-03-01T00:00 5
    epoch start and end; start,end,from,to|1614582000,1614582600,A,B|1614582060,1614582900,A,B; ; A>B 2021-03-01T07:00 2
    a key called oid; oid,haltepunkt,destination,time|901,A,B,2021-03-01 07:00|902,B,A,2021-03-01 07:10|903,A,B,2021-03-01 07:20; ; A>B 2021-03-01T07:00 2
    a clock called departure; datum,vertrek,van,naar|2021-03-01,0705,A,B|2021-03-01,1620,B,A; ; A>B 2021-03-01T07:00 1
    the time of the export; timestamp,date,origin,destination,count|2022-01-05 10:11:12,2021-03-01,A,B,4|2022-01-05 10:11:12,2021-03-02,A,B,5|2022-01-05 10:11:12,2021-03-03,A,B,6; ; A>B 2021-03-02T00:00 5
    numbers under a header; wohnort,schule,date,count|A,B,2021-03-01,4; --columns origin=1,destination=2; A>B 2021-03-01T00:00 4
    a clock without zeros; date,dep_time,origin,destination|2021-03-01,15,A,B|2021-03-01,1027,A,B; ; A>B 2021-03-01T10:00 1
    a clock without colon; time,origin,destination,count|01.03.2021 0800,A,B,4|01.03.2021 0900,A,B,5; ; A>B 2021-03-01T09:00 5
    seconds after midnight; depart,from,to|25380,A,B|90000,A,B; --from 2021-03-01; A>B 2021-03-02T01:00 1
    hours from 1 to 24; fecha,hora,origen,destino,viajes|2021-03-01,1,A,B,4|2021-03-01,2,A,B,5|2021-03-01,24,A,B,6; ; A>B 2021-03-01T23:00 6
    a timetable's hour 24; date,hour,origin,destination,count|2021-03-01,22,A,B,4|2021-03-01,23,A,B,5|2021-03-01,24,A,B,6; ; A>B 2021-03-02T00:00 6
    a month by hour; year,month,hour,origin,destination,count|2021,3,7,A,B,4|2021,3,8,A,B,5; --slot 1mo; A>B 2021-03-01T00:00 9
    a withheld code; origin,destination,date,count|A,A,2021-03-01,9|A,B,2021-03-01,-1; --suppressed-below 5; A>B 2021-03-01T00:00 0
    rounded rides; inicio,fin,bici,origen,destino,paradas|2021-03-01 07:00,2021-03-01 07:00,8,A,B,2|2021-03-01 07:00,2021-03-01 08:00,3,A,B,1|2021-03-01 08:00,2021-03-01 08:00,4,B,A,3; ; A>B 2021-03-01T07:00 2
    a bike and a duration; start_time,bike,from,to,duration,stops|2021-03-01 07:00,881,A,B,640,1|2021-03-01 07:00,305,A,B,590,2|2021-03-01 08:00,77,B,A,100,3; ; A>B 2021-03-01T07:00 2
    taps as 1 and 0; time,stationID,deviceID,status,userID|2021-03-01 07:02:11,A,90,1,u|2021-03-01 07:05:11,B,91,1,v|2021-03-01 07:22:11,C,92,0,u|2021-03-01 07:25:11,A,93,0,v|2021-03-01 07:26:11,C,94,1,u|2021-03-01 07:55:11,B,95,0,u; ; A>C 2021-03-01T07:00 1
    taps in Spanish; fecha,tarjeta,tipo,estacion|2021-03-01 07:00:10,x,Entrada,A|2021-03-01 07:01:10,y,Entrada,B|2021-03-01 09:30:10,x,Salida,C; ; A>C 2021-03-01T07:00 1
    taps by gate; time,car_no,卡号,type,站点|2021-03-01 07:00:10,1,x,地铁入站,A|2021-03-01 07:01:10,1,y,地铁入站,B|2021-03-01 07:30:10,2,x,地铁出站,C|2021-03-01 07:31:10,3,x,巴士,D|2021-03-01 07:32:10,2,y,地铁出站,A; ; B>A 2021-03-01T07:00 1
    taps by code; time,card,status,station|2021-03-01 07:00,x,21,A|2021-03-01 07:00,x,22,B|2021-03-01 07:01,y,21,B|2021-03-01 07:09,y,22,C|2021-03-01 07:11,z,21,A|2021-03-01 07:19,z,22,B; --columns tap=status; A>B 2021-03-01T07:00 2
    """)
    void readsWhatTheValuesShow(String what, String rows, String flags, String cell) {
        assertThat(trial(rows).with(flags == null ? "" : flags).flows())
                .as(what)
                .contains(cell);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
    two points; user_id,started_at,geom|1,2021-03-01 07:00,"MULTIPOINT (10.05 50.05, 10.25 50.05)"; A>C 2021-03-01T07:00 1;
    Italian axes; veicolo,time,latitudine,longitudine|v,2021-03-01 07:00,50.05,10.05|v,2021-03-01 07:05,50.05,10.15; A>B 2021-03-01T07:00 1;
    a void fix; id,time,lon,lat,gps_status|v,2021-03-01 07:00,10.05,50.05,A|v,2021-03-01 07:05,10.25,50.05,V|v,2021-03-01 07:10,10.15,50.05,A; A>B 2021-03-01T07:00 1; invalid
    a word for invalid; id,time,lon,lat,quality|v,2021-03-01 07:00,10.05,50.05,ok|v,2021-03-01 07:05,10.25,50.05,invalid|v,2021-03-01 07:10,10.15,50.05,ok; A>B 2021-03-01T07:00 1; invalid
    a vague fix; id,time,lon,lat,accuracy|v,2021-03-01 07:00,10.05,50.05,5|v,2021-03-01 07:05,10.25,50.05,2500|v,2021-03-01 07:10,10.15,50.05,9; A>B 2021-03-01T07:00 1; invalid
    parked; id,time,lon,lat|v,2021-03-01 07:00,10.0999,50.05|v,2021-03-01 07:01,10.1001,50.05|v,2021-03-01 07:02,10.0999,50.0501|v,2021-03-01 07:03,10.11,50.05; A>B 2021-03-01T07:00 1; jitter
    one minute; id,time,lon,lat|v,2021-03-01 07:01,10.098,50.05|v,2021-03-01 07:01,10.102,50.05|v,2021-03-01 07:00,10.106,50.05; B>A 2021-03-01T07:00 1;
    a unit that is no object; unit_id,vehicle,time,lon,lat|1,v,2021-03-01 07:00:01,10.05,50.05|1,w,2021-03-01 07:00:02,10.25,50.05|1,v,2021-03-01 07:05:01,10.15,50.05|1,w,2021-03-01 07:05:02,10.25,50.05; A>B 2021-03-01T07:00 1;
    """)
    void followsWhatMoves(String what, String rows, String cell, String kept) {
        assertThat(trial(rows).strips().flows()).as(what).containsExactly(cell);
        if (kept != null) {
            assertThat(trial(rows).strips().with("--keep " + kept).flows()).hasSize(2);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', textBlock = """
    two levels; time,start_station_id,end_station_id,start_zone_id,end_zone_id|2021-03-01 07:00,1,2,7,7|2021-03-01 07:10,2,3,7,8|2021-03-01 07:20,3,1,8,7; origin=start_zone_id,destination=end_zone_id
    a rounded id; origin,destination,date,count|4.1E+14,4.2E+14,2021-03-01,4; rounded by a spreadsheet
    a huge count; origin,destination,date,count|A,B,2021-03-01,1e39; beyond the limit of 1e15
    """)
    void refusesWithTheReason(String what, String rows, String reason) {
        assertThat(trial(rows).refusal()).as(what).contains(reason);
    }

    @Test
    void rowsWithSwappedAxesAreNamed() {
        String rows = "time,start_lon,start_lat,end_lon,end_lat" + "|2021-03-01 07:00,10.05,50.05,10.15,50.05".repeat(6)
                + "|2021-03-01 07:00,50.05,10.05,50.05,10.15".repeat(3);
        assertThat(trial(rows).strips().survey().warnings())
                .anyMatch(line -> line.contains("6 near 50, 10") && line.contains("swapped"));
        assertThat(trial(rows).survey().warnings()).anyMatch(line -> line.contains("latitude and longitude swapped"));
    }

    @Test
    void aGapMayHaveSerialDatesAndAStationMayStayUntilInfinity() {
        assertThat(trial("origin,destination,time,count|A,B,2021-03-01 07:00,1|A,B,2021-03-01 09:00,1")
                        .with("--slot 1h")
                        .gaps("zone,start,end\nA,44256.3333333333,44256.375\n")
                        .survey()
                        .gaps())
                .singleElement()
                .satisfies(gap -> assertThat(Trial.minute(gap.start()) + Trial.minute(gap.end()))
                        .isEqualTo("2021-03-01T08:002021-03-01T09:00"));
        assertThat(trial("time,from,to|2021-03-01 07:00,1,2|2021-03-09 07:00,1,2")
                        .strips()
                        .text(
                                "stations",
                                "s.csv",
                                "id,lon,lat,valid_from,valid_to\n1,10.05,50.05,-infinity,2021-03-05\n1,10.15,50.05,2021-03-05,infinity\n2,10.25,50.05,-infinity,infinity\n")
                        .flows())
                .containsExactly("A>C 2021-03-01T07:00 1", "B>C 2021-03-09T07:00 1");
    }

    /** The first name is the plain one. */
    private record Column(List<String> names, IntFunction<String> value) {}

    @Test
    void renamedReorderedAndClutteredFilesGiveTheSameFlowsOrARefusal() {
        IntFunction<Instant> start =
                row -> Instant.parse("2021-03-01T06:00:07Z").plusSeconds(row * 1511L);
        IntFunction<Column> ends = kind -> new Column(
                kind % 2 == 0
                        ? List.of("origin", "from", "start", "von", "o_id", "wohnort")
                        : List.of("destination", "to", "end", "nach", "d_id", "arbeit"),
                row -> (kind < 2 ? "z" : "111105150") + (kind % 2 == 0 ? row % 5 : row / 5 % 4));
        Column time = new Column(
                List.of("start_time", "time", "timestamp", "fecha", "wann"),
                row -> start.apply(row).toString());
        Column date = new Column(List.of("date", "datum", "day", "giorno"), row -> "2021-03-0" + (1 + row / 20));
        Column count =
                new Column(List.of("count", "trips", "n", "viajes", "wert"), row -> String.valueOf(3 + row * 7 % 31));
        List<List<Column>> files = List.of(
                List.of(ends.apply(0), ends.apply(1), time),
                List.of(ends.apply(2), ends.apply(3), time),
                List.of(ends.apply(0), ends.apply(1), date, count),
                List.of(ends.apply(2), ends.apply(3), date, count));
        List<Column> clutter = List.of(
                new Column(List.of("oid", "id", "doid", "record"), row -> String.valueOf(9000 + row)),
                new Column(List.of("source", "target", "remark"), row -> row % 3 == 0 ? "app" : "web"),
                new Column(List.of("created_at", "exported", "stand"), row -> "2022-01-05T10:11:12Z"),
                new Column(List.of("birth", "geboren"), row -> (1950 + row * 7 % 50) + "-05-17"),
                new Column(
                        List.of("phone", "account"),
                        row -> String.valueOf(1_500_000_000 + row * 7919 % 13 * 9_999_991)),
                new Column(List.of("fare", "distance_km"), row -> row % 9 + ".5"));
        Random random = new Random(1);
        int read = 0;
        List<String> misread = new ArrayList<>();
        for (int round = 0; round < 240; round++) {
            List<Column> own = files.get(round % files.size());
            List<Column> columns = new ArrayList<>(own);
            clutter.stream().filter(any -> random.nextInt(3) == 0).forEach(columns::add);
            Collections.shuffle(columns, random);
            String changed = text(columns, names -> names.get(random.nextInt(names.size())));
            List<String> expected = trial(text(own, names -> names.get(0))).flows();
            try {
                if (!trial(changed).flows().equals(expected)) {
                    misread.add(changed.substring(0, 170));
                }
                read++;
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("--columns");
            }
        }
        assertThat(String.join("\n", misread)).isEmpty();
        assertThat(read).isGreaterThan(120);
    }

    private static String text(List<Column> columns, Function<List<String>, String> name) {
        return columns.stream().map(Column::names).map(name).collect(Collectors.joining(","))
                + IntStream.range(0, 60)
                        .mapToObj(row -> columns.stream()
                                .map(column -> column.value().apply(row))
                                .collect(Collectors.joining(",", "|", "")))
                        .collect(Collectors.joining());
    }
}
