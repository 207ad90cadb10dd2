package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;

class TracesTest {
    /** In A at 08:00 and 09:00, in B at 10:00, with a visit to C between. */
    private static final String THREE_HOURS = """
            1,08:00,A
            1,08:10,C
            1,09:05,A
            1,10:20,B
            """;

    /** Rows of an object, a time on 1 March 2021 in UTC, and a strip or X for outside. */
    private Trial fixes(String rows) {
        return new Trial()
                .strips()
                .movements("vehicle,time,lon,lat\n"
                        + rows.replaceAll("(\\d\\d:\\d\\d)", "2021-03-01T$1:00Z")
                                .replace(",A", ",10.05,50.05")
                                .replace(",B", ",10.15,50.05")
                                .replace(",C", ",10.25,50.05")
                                .replace(",X", ",10.35,50.05"));
    }

    @Test
    void objectsNeverJoin() {
        assertThat(fixes("1,08:00,A\n2,08:01,C\n1,08:02,B\n2,08:03,C\n3,08:04,A\n")
                        .flows())
                .containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void filesWithoutAnObjectColumnNeverJoin() {
        Trial trial = new Trial()
                .strips()
                .text(
                        "movements",
                        "a.csv",
                        "time,lon,lat\n2021-03-01T08:00Z,10.05,50.05\n2021-03-01T08:02Z,10.15,50.05\n")
                .text("movements", "b.csv", "time,lon,lat\n2021-03-01T08:01Z,10.25,50.05\n");

        assertThat(trial.flows()).containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void anUnknownColumnMayTellObjectsApartSoItIsAsked() {
        Trial trial = new Trial().strips().movements("""
                Kurs,time,lon,lat
                x,2021-03-01T08:00Z,10.05,50.05
                y,2021-03-01T08:01Z,10.25,50.05
                x,2021-03-01T08:02Z,10.15,50.05
                """);

        assertThat(trial.refusal()).contains("--columns object=NAME");
        assertThat(trial.with("--columns object=Kurs").flows()).containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void anObjectContinuesInAnotherFile() {
        Trial trial = fixes("1,08:05,B\n")
                .text("movements", "later.csv", "lat,lon,time,vehicle\n50.05,10.05,2021-03-01T08:00Z,1\n");

        assertThat(trial.flows()).containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void repeatedFixesCountOnce() {
        Survey survey = fixes("1,08:00,A\n1,08:05,B\n1,08:00,A\n1,08:05,B\n").survey();

        assertThat(Trial.flows(survey)).containsExactly("A>B 2021-03-01T08:00 1");
        assertThat(survey.records().dropped()).containsExactly(entry("repeated fix", 2L));
    }

    @Test
    void aMoveCountsInTheSlotOfItsFirstFix() {
        assertThat(fixes("1,07:59,A\n1,08:01,B\n").flows()).containsExactly("A>B 2021-03-01T07:00 1");
    }

    @Test
    void aMoveTakesFifteenMinutesAtMost() {
        String rows = "1,08:00,A\n1,08:15,B\n1,08:31,C\n";

        assertThat(fixes(rows).flows()).containsExactly("A>B 2021-03-01T08:00 1");
        assertThat(fixes(rows).with("--max-pause 16min").flows()).hasSize(2);
    }

    @Test
    void aFixOutsideTheZonesPartsItsNeighbours() {
        Survey survey = fixes("1,08:00,A\n1,08:01,X\n1,08:02,B\n1,08:03,C\n").survey();

        assertThat(Trial.flows(survey)).containsExactly("B>C 2021-03-01T08:00 1");
        assertThat(survey.records().dropped()).containsExactly(entry("outside the area", 1L));
    }

    @Test
    void endsJoinTheFirstAndLastFixOfEachTrip() {
        assertThat(fixes("1,08:00,A\n1,08:05,B\n1,08:10,C\n1,09:00,C\n1,09:10,B\n")
                        .with("--count ends")
                        .flows())
                .containsExactly("A>C 2021-03-01T08:00 1", "C>B 2021-03-01T09:00 1");
    }

    @Test
    void slotsJoinFirstFixesAndLeaveTheLastSlotOffTheAxis() {
        Survey survey = fixes(THREE_HOURS).with("--count slots").survey();

        assertThat(Trial.flows(survey)).containsExactly("A>A 2021-03-01T08:00 1", "A>B 2021-03-01T09:00 1");
        assertThat(Trial.period(survey)).isEqualTo("2021-03-01T08:00/2021-03-01T10:00");
        assertThat(survey.records().used()).isEqualTo(4);
        assertThat(survey.gaps()).isEmpty();
    }

    @Test
    void theLastSlotStaysOffTheAxisWhateverEndIsAsked() {
        for (String to : new String[] {"2021-03-01T11:00Z", "2021-03-02T00:00Z"}) {
            Survey survey = fixes(THREE_HOURS).with("--count slots --to " + to).survey();

            assertThat(Trial.period(survey)).isEqualTo("2021-03-01T08:00/2021-03-01T10:00");
            assertThat(survey.warnings()).singleElement().asString().contains("before --to");
            assertThat(survey.gaps()).isEmpty();
        }
    }

    @Test
    void theLastSlotAskedForIsCountedFromFixesBeyondIt() {
        Survey survey =
                fixes(THREE_HOURS).with("--count slots --to 2021-03-01T09:00Z").survey();

        assertThat(Trial.flows(survey)).containsExactly("A>A 2021-03-01T08:00 1");
        assertThat(survey.warnings()).isEmpty();
    }

    @Test
    void theLastSlotIsNoZeroWhenLaterSlotsAreToBeFilled() {
        Survey survey = fixes(THREE_HOURS)
                .gaps("start,end\n2021-03-01T11:00Z,2021-03-01T13:00Z\n")
                .with("--count slots --to 2021-03-01T13:00Z")
                .survey();

        assertThat(survey.gaps())
                .extracting(gap -> Trial.minute(gap.start()) + "/" + Trial.minute(gap.end()))
                .containsExactlyInAnyOrder("2021-03-01T10:00/2021-03-01T11:00", "2021-03-01T11:00/2021-03-01T13:00");
    }

    @Test
    void slotsNeedTwoSlots() {
        assertThat(fixes("1,08:00,A\n1,08:10,B\n").with("--count slots").refusal())
                .contains("two slots", "--slot");
    }

    @Test
    void polylineFixesAreFifteenSecondsApart() {
        // 1614585580 is 07:59:40, so the third fix is the first after eight.
        Trial trial = new Trial().strips().movements("""
                TRIP_ID,TIMESTAMP,POLYLINE
                1,1614585580,"[[10.05,50.05],[10.15,50.05],[10.25,50.05],[10.15,50.05]]"
                """);

        assertThat(trial.flows())
                .containsExactly("A>B 2021-03-01T07:00 1", "B>C 2021-03-01T07:00 1", "C>B 2021-03-01T08:00 1");
    }
}
