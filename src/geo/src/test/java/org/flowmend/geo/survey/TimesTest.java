package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs these in the time zone of the Chatham Islands and a Turkish locale. */
class TimesTest {

    private Trial trips(String... times) {
        return new Trial().movements("origin,destination,time\nA,B,\"" + String.join("\"\nA,B,\"", times) + "\"\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-03-25T13:05:00Z",
                "2021-03-25T13:05Z",
                "2021-03-25 13:05:59.999999999+00:00",
                "2021-03-25T13:05:00,5Z",
                "2021-03-25T18:35:00+05:30",
                "2021-03-25 08:05:00 -0500",
                "2021-03-25T15:05:00+02",
                "2021-03-25 13:05:00 UTC",
                "2021-03-25 14:05:00",
                "2021/3/25 14:05",
                "20210325T140500",
                "20210325140500",
                "2021年3月25日 14:05",
                "25/03/2021 14:05",
                "03/25/2021 14:05:00",
                "25.03.2021 14:05",
                "25-03-21 14:05",
                "3/25/2021 2:05:00 PM",
                "3/25/21 2:05 pm",
                "25 Mar 2021 14:05",
                "March 25, 2021 2:05 PM",
                "Thu, 25 Mar 2021 13:05:00 GMT",
                "Thu Mar 25 13:05:00 +0000 2021",
                "Thu Mar 25 14:05:00 2021",
                "2021-03-25 14:05:00 MET",
                "1616677500",
                "1616677500.25",
                "1616677500000",
                "1616677500000000",
                "1.6166775E9"
            })
    void everySpellingGivesTheSameMinute(String time) {
        assertThat(trips(time).with("--timezone Europe/Oslo --slot 1min").flows())
                .containsExactly("A>B 2021-03-25T13:05 1");
    }

    @Test
    void twelveIsMidnightOrNoon() {
        assertThat(trips("3/25/2021 12:05 AM", "3/25/2021 12:05 PM")
                        .with("--timezone UTC")
                        .flows())
                .containsExactly("A>B 2021-03-25T00:00 1", "A>B 2021-03-25T12:00 1");
    }

    @Test
    void dateAndTimeMayBeTwoColumns() {
        assertThat(new Trial()
                        .movements("date,hour,from,to\n2021-03-25,7,A,B\n")
                        .with("--timezone UTC")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }

    @Test
    void anAmbiguousDateIsRefusedUnlessAnotherOrTheFlagSettlesIt() {
        assertThat(trips("03/04/2021").with("--timezone UTC").refusal()).contains("'03/04/2021'", "--date-order");
        assertThat(trips("03/04/2021").with("--timezone UTC --date-order mdy").flows())
                .containsExactly("A>B 2021-03-04T00:00 1");
        assertThat(trips("03/04/2021", "13/04/2021").with("--timezone UTC").flows())
                .containsExactly("A>B 2021-04-03T00:00 1", "A>B 2021-04-13T00:00 1");
        assertThat(trips("04/13/2021", "13/04/2021").with("--timezone UTC").refusal())
                .contains("same way");
    }

    @Test
    void aTimeWithoutAnOffsetNeedsATimeZone() {
        assertThat(trips("2021-03-25 14:05:00").refusal()).contains("--timezone");
    }

    @Test
    void daysAndWeeksFollowLocalTime() {
        // Sunday 23:30 and Monday 00:30 in Oslo, both on Sunday in UTC.
        Trial trial = trips("2021-03-21T22:30:00Z", "2021-03-21T23:30:00Z").with("--timezone Europe/Oslo");

        assertThat(trial.with("--slot 1d").flows()).containsExactly("A>B 2021-03-20T23:00 1", "A>B 2021-03-21T23:00 1");
        assertThat(trial.with("--slot 1w").flows()).containsExactly("A>B 2021-03-14T23:00 1", "A>B 2021-03-21T23:00 1");
    }

    @Test
    void theRepeatedAutumnHourIsTwoSlots() {
        assertThat(trips("2021-10-31T02:30:00+02:00", "2021-10-31T02:30:00+01:00")
                        .with("--timezone Europe/Oslo")
                        .flows())
                .containsExactly("A>B 2021-10-31T00:00 1", "A>B 2021-10-31T01:00 1");
    }

    @Test
    void aTimeThatTheClockShowedTwiceIsWarnedOf() {
        assertThat(trips("2021-10-31 02:30:00")
                        .with("--timezone Europe/Oslo")
                        .survey()
                        .warnings())
                .singleElement()
                .asString()
                .contains("showed twice");
    }

    @Test
    void theMissingSpringHourIsNoSlot() {
        Survey survey = trips("2021-03-28 01:30:00", "2021-03-28 03:30:00")
                .with("--timezone Europe/Oslo")
                .survey();

        assertThat(Trial.period(survey)).isEqualTo("2021-03-28T00:00/2021-03-28T02:00");
        assertThat(survey.counts().total()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1970-01-01T00:00:00Z",
                "2009-01-01T00:00:00Z",
                "2088-01-01T00:00:00Z",
                "1900-01-01T00:00:00Z",
                "9999-12-31T00:00:00Z"
            })
    void aStrayDateDoesNotStretchTheAxis(String stray) {
        Survey survey = trips("2021-03-01T08:00Z", stray, "2021-03-01T09:00Z", "2021-03-01T09:30Z")
                .survey();

        assertThat(Trial.period(survey)).isEqualTo("2021-03-01T08:00/2021-03-01T10:00");
        assertThat(survey.records().dropped()).containsExactly(entry("outside the period", 1L));
        assertThat(survey.records().examples().get("outside the period")).contains("in.csv line 3");
    }

    @Test
    void theEndIsExclusive() {
        assertThat(trips("2021-03-01T07:59Z", "2021-03-01T08:00Z", "2021-03-01T09:00Z")
                        .with("--from 2021-03-01T08:00Z --to 2021-03-01T09:00Z")
                        .flows())
                .containsExactly("A>B 2021-03-01T08:00 1");
    }
}
