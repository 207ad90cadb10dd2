package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountTablesTest {
    private static final String TOP = "origin,destination,time,count\nA,B,2021-03-01T08:00Z,3\n";

    private Trial second(String count) {
        return new Trial().movements(TOP + "A,B,2021-03-01T09:00Z,\"" + count + "\"\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "null", "NULL", "#N/A", "\\N"})
    void aBlankCountIsMissingAndNoZero(String blank) {
        assertThat(second(blank).flows()).containsExactly("A>B 2021-03-01T08:00 3", "A>B 2021-03-01T09:00 missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "(2)", "inf", "Infinity", "1e999", "many"})
    void whatCannotBeACountIsRefusedWithItsLine(String count) {
        assertThat(second(count).refusal()).contains("in.csv line 3", count);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|0", "2.5|2.5", "2,5|2.5", "1e3|1000", "1 234|1234", "1,234,567|1234567", "1.234,5|1234.5"})
    void numbersAreReadAsPeopleWriteThem(String written, String value) {
        assertThat(second(written).flows()).endsWith("A>B 2021-03-01T09:00 " + value);
    }

    @Test
    void aMarkThatMayGroupThousandsIsAsked() {
        assertThat(second("1,234").refusal()).contains("line 3", "--decimal");
        assertThat(second("1,234").with("--decimal point").flows()).endsWith("A>B 2021-03-01T09:00 1234");
        assertThat(second("1,234").with("--decimal comma").flows()).endsWith("A>B 2021-03-01T09:00 1.234");
    }

    @Test
    void aCountWithoutATimeIsRefusedButATotalIsNot() {
        assertThat(new Trial().movements(TOP + "A,B,soon,4\n").refusal()).contains("line 3", "pass for a zero");
        assertThat(new Trial().movements(TOP + "Total,,,3\n").flows()).containsExactly("A>B 2021-03-01T08:00 3");
    }

    @Test
    void theSlotIsTheStepOfTheTimes() {
        Survey survey = new Trial()
                .movements(TOP + "A,B,2021-03-01T08:15Z,1\nA,B,2021-03-01T09:00Z,1\n")
                .survey();

        assertThat(survey.axis().slot()).isEqualTo(Duration.ofMinutes(15));
    }

    @Test
    void tablesAddUp() {
        assertThat(second("4")
                        .text("movements", "more.csv", "time,from,to,trips\n2021-03-01T08:00Z,A,B,2\n")
                        .flows())
                .containsExactly("A>B 2021-03-01T08:00 5", "A>B 2021-03-01T09:00 4");
    }

    @Test
    void aSlotWithAnAbsentPartIsMissingWhenAbsentRowsAre() {
        Trial trial = new Trial().movements(TOP + "A,B,2021-03-01T08:30Z,1\nA,B,2021-03-01T09:00Z,2\n");

        assertThat(trial.with("--slot 1h --absent missing").flows())
                .containsExactly("A>B 2021-03-01T08:00 4", "A>B 2021-03-01T09:00 missing");
    }
}
