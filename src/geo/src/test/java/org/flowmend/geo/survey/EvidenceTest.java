package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a survey knows beside its counts. A tilde parts lines. */
class EvidenceTest {
    private static final String TRIPS =
            "origin,destination,time~A,B,2021-03-01T08:10Z~A,B,2021-03-01T09:10Z~B,A,2021-03-01T11:10Z";
    private static final String COUNTS = "origin,destination,time,count~";
    private static final String HOUR = "2021-03-01T09:00Z,2021-03-01T10:00Z";
    private static final long NINE = Instant.parse("2021-03-01T09:00:00Z").toEpochMilli();
    private static final long TEN = NINE + 3_600_000;

    private static Trial of(String lines) {
        return new Trial().movements(lines.replace('~', '\n'));
    }

    private static Trial declaring(String kind, String lines) {
        return of(TRIPS).text(kind, kind + ".csv", lines.replace('~', '\n'));
    }

    private static Trial second(String count) {
        return of(COUNTS + "A,B,2021-03-01T08:00Z,13~A,B,2021-03-01T09:00Z," + count);
    }

    @ParameterizedTest
    @CsvSource({"'',0,1", "0,0,1", "0.25,0.25,0", "40%,0.4,0", "1,1,0", "?,NaN,0"})
    void onlyTheRecordsOfAWholeGapAreDistrusted(String written, double kept, double distrusted) {
        Survey survey = declaring("gaps", "zone,start,end,kept~A," + HOUR + "," + written)
                .survey();

        assertThat(survey.gaps()).containsExactly(Gap.ofZone(0, NINE, TEN).keeping(kept));
        assertThat(survey.countsInsideGaps().total()).isEqualTo(distrusted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "half", "1e999"})
    void aShareThatIsNoneIsRefused(String kept) {
        assertThat(declaring("gaps", "zone,start,end,kept~A," + HOUR + ",~A," + HOUR + "," + kept)
                        .refusal())
                .contains("gaps.csv line 3", kept);
    }

    @Test
    void writtenGapsAndClosuresAreReadThroughEitherInput() {
        String rows = "zone,origin,destination,start,end,source,expected,kept,reason~B,,," + HOUR
                + ",detected,9,,recurring~,A,," + HOUR + ",declared,,0.5,";

        assertThat(declaring("gaps", rows).survey().gaps())
                .containsExactly(Gap.ofPair(0, Gap.ANY, NINE, TEN).keeping(0.5), Gap.ofZone(1, NINE, TEN));
        Survey closed = declaring("closures", rows).survey();
        assertThat(closed.evidence().closures())
                .containsExactly(Gap.ofPair(0, Gap.ANY, NINE, TEN), Gap.ofZone(1, NINE, TEN));
        assertThat(closed.gaps()).isEmpty();
    }

    @Test
    void aClosureOfAnUnknownZoneIsNamed() {
        assertThat(declaring("closures", "zone,start,end~Z," + HOUR).strips().refusal())
                .contains("closures.csv line 2", "closure", "'Z'");
        assertThat(declaring("closures", "zone,start,end~Z," + HOUR).refusal()).contains("closures.csv line 2", "'Z'");
    }

    @Test
    void aShareThatMayBeMeantAsAPercentageIsWarnedOf() {
        assertThat(declaring("gaps", "zone,start,end,kept~A," + HOUR + ",40")
                        .survey()
                        .warnings())
                .singleElement()
                .asString()
                .contains("gaps.csv line 2", "40 times", "40%");
    }

    @Test
    void aBlankHourCoversItsShareOfALongerSlot() {
        String rows = COUNTS
                + "A,B,2021-03-01T08:00Z,3~A,B,2021-03-01T09:00Z,~A,B,2021-03-01T10:00Z,4~B,A,2021-03-01T08:00Z,";
        Survey zeros = of(rows).with("--slot 4h").survey();
        Survey missing = of(rows).with("--slot 4h --absent missing").survey();

        assertThat(Trial.cells(zeros, zeros.evidence().blankShares()))
                .containsExactly("A>B 2021-03-01T08:00 0.25", "B>A 2021-03-01T08:00 0.25");
        assertThat(Trial.cells(missing, missing.evidence().blankShares())).containsExactly("A>B 2021-03-01T08:00 0.5");
        assertThat(of(rows).survey().evidence().blankShares().pairs()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"<5,4", "< 10,9", "≤4,4", "<=4,4", "＜5,4", "1-4,4", "Less than 3,2", "5未満,4", "unter 30,29"})
    void aBoundSaysTheMostThatARowHolds(String written, int most) {
        Survey survey = second(written).survey();

        assertThat(Trial.flows(survey)).endsWith("A>B 2021-03-01T09:00 0");
        assertThat(Trial.cells(survey, survey.evidence().suppressed().most()))
                .containsExactly("A>B 2021-03-01T09:00 " + most);
        assertThat(survey.evidence().suppressed().absentBelow()).isZero();
        assertThat(survey.obstacle()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<0", ">5", "10-20"})
    void anyOtherRangeIsRefused(String written) {
        assertThat(second(written).refusal()).contains("line 3", written);
    }

    @Test
    void aMarkNeedsItsBoundOnlyToBeCompleted() {
        Survey bare = second("*").survey();
        assertThat(Trial.flows(bare)).endsWith("A>B 2021-03-01T09:00 missing");
        assertThatThrownBy(bare::requireCompletable).hasMessageContainingAll("line 3", "'*'", "--suppressed-below");

        Evidence.Suppressed given =
                second("*").with("--suppressed-below 10").survey().evidence().suppressed();
        assertThat(given.most().total()).isEqualTo(9);
        assertThat(given.absentBelow()).isEqualTo(10);
        assertThat(second("*")
                        .with("--suppressed-below 10 --absent zero")
                        .survey()
                        .evidence()
                        .suppressed()
                        .absentBelow())
                .isZero();
    }

    @Test
    void aTableMayShowTheBoundOfItsMarks() {
        assertThat(second("x~B,A,2021-03-01T09:00Z,<3")
                        .survey()
                        .evidence()
                        .suppressed()
                        .most()
                        .total())
                .isEqualTo(4);
        String fives = IntStream.range(0, 24)
                .mapToObj(i -> "~B,z" + i + ",2021-03-01T09:00Z," + (5 + i % 2))
                .collect(Collectors.joining());
        assertThat(second("*" + fives).survey().evidence().suppressed().most().total())
                .isEqualTo(4);
    }

    @Test
    void aCellKnowsHowManyRowsItCouldHave() {
        Survey survey = of(COUNTS + "1,3,2021-03-01T08:00Z,<5~2,3,2021-03-01T08:00Z,7~1,3,2021-03-01T09:00Z,<5")
                .strips()
                .text("stations", "s.csv", "id,lon,lat\n1,10.01,50.05\n2,10.02,50.05\n3,10.15,50.05")
                .with("--slot 2h --suppressed-below 5")
                .survey();
        Evidence.Suppressed suppressed = survey.evidence().suppressed();

        assertThat(List.of(
                        suppressed.rows().total(),
                        suppressed.most().total(),
                        suppressed.listedRows().total()))
                .containsExactly(2.0, 8.0, 3.0);
        assertThat(suppressed.places()).containsExactly(2, 1, 1);
        assertThat(suppressed.step()).isEqualTo(3_600_000);
    }

    @Test
    void aTripWithOneKnownEndIsEvidence() {
        Trial trial = of("from,to,time~"
                        + "1,2;1,2;1,2;1,2;1,2;1,;1,77;77,2;88,77;1,far;".replace(";", ",2021-03-01T08:10Z~"))
                .strips()
                .text("stations", "s.csv", "id,lon,lat\n1,10.05,50.05\n2,10.15,50.05\nfar,11,50.05");
        Survey survey = trial.survey();

        assertThat(Trial.cells(survey, survey.evidence().noDestination())).containsExactly("A>A 2021-03-01T08:00 2");
        assertThat(Trial.cells(survey, survey.evidence().noOrigin())).containsExactly("B>B 2021-03-01T08:00 1");
        assertThat(survey.records().dropped())
                .isEqualTo(Map.of("no position", 1L, "unknown station", 3L, "outside the area", 1L));
        Tally sharing = survey.records().withHalfKnown();
        assertThat(sharing.dropped()).isEqualTo(Map.of("unknown station", 1L, "outside the area", 1L));
        assertThat(sharing.examples().get("unknown station")).contains("line 10");
        assertThat(survey.warnings()).singleElement().asString().contains("'77' (3), '88' (1)");

        Survey dropping = trial.with("--half-known drop").survey();
        assertThat(dropping.evidence().noDestination().pairs()).isZero();
        assertThat(dropping.records().withHalfKnown().used()).isEqualTo(5);
    }

    @Test
    void mostTripsMayLackTheirEnd() {
        Survey survey = of(COUNTS + "A,B,2021-03-01T08:00Z,3~A,,2021-03-01T08:00Z,9~C,Unknown,2021-03-01T09:00Z,2")
                .survey();

        assertThat(Trial.cells(survey, survey.evidence().noDestination()))
                .containsExactly("A>A 2021-03-01T08:00 9", "C>C 2021-03-01T09:00 2");
        assertThat(of(COUNTS + "A,,2021-03-01T08:00Z,9").refusal()).contains("no position");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "Insgesamt", "合計", "All stations", "999", ""})
    void aSubtotalIsNeitherAZoneNorAHalfKnownCount(String word) {
        String rows = (COUNTS + "A,B,1,3~A,C,1,4~A,#,1,7~B,A,1,2~B,#,1,2~A,B,2,5~A,#,2,5")
                .replace("#", word)
                .replaceAll(",([12]),", ",2021-03-0$1T00:00Z,");
        for (Trial trial : List.of(of(rows), of(rows).strips())) {
            Survey survey = trial.survey();

            assertThat(Trial.ids(survey)).containsExactly("A", "B", "C");
            assertThat(survey.counts().total()).isEqualTo(14);
            assertThat(survey.evidence().noDestination().pairs()).isZero();
            assertThat(survey.records().dropped()).isEqualTo(Map.of("total of other rows", 3L));
            assertThat(survey.warnings()).isEmpty();
        }
    }

    @Test
    void aPlaceMayBeCalledTotal() {
        assertThat(of(COUNTS + "A,B,2021-03-01T08:00Z,30~A,Total,2021-03-01T08:00Z,2")
                        .flows())
                .hasSize(2);
        assertThat(of(COUNTS + "A,B,2021-03-01T08:00Z,3~A,Total,2021-03-01T08:00Z,3")
                        .with("--keep totals")
                        .flows())
                .hasSize(2);
    }

    @Test
    void thePeriodGrowsToHoldTheDayOfAControlTotal() {
        Survey survey = declaring(
                        "control-totals",
                        "zone,start,end,departures,arrivals~B,2021-03-01T00:00Z,2021-03-02T00:00Z,,7~A," + HOUR
                                + ",5,0~A,2021-02-01T00:00Z,2021-04-01T00:00Z,900,900")
                .survey();

        assertThat(Trial.period(survey)).isEqualTo("2021-03-01T00:00/2021-03-02T00:00");
        assertThat(survey.evidence().totals())
                .containsExactly(
                        new Evidence.ControlTotal(
                                1, survey.axis().start(0), survey.axis().start(24), Double.NaN, 7),
                        new Evidence.ControlTotal(0, NINE, TEN, 5, 0));
        assertThat(survey.warnings()).singleElement().asString().contains("line 4", "--from");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Z,#,1,1|'Z'",
                "A,#,-3,1|negative",
                "A,#,1,many|many",
                "A,2021-03-01T09:30Z,2021-03-01T10:00Z,1,1|whole slots",
                "A,noon,,1,1|noon",
                "A,2021-03-01T10:00Z,2021-03-01T09:00Z,1,1|not after"
            })
    void aBadTotalIsRefusedWithItsRow(String row, String cause) {
        assertThat(declaring("control-totals", "zone,start,end,departures,arrivals~" + row.replace("#", HOUR))
                        .refusal())
                .contains("control-totals.csv line 2", cause);
    }

    private static List<String> inAutumn(String header, String rows) {
        return of(header + rows.replace("@", "2021-10-31 0")).strips().with("--timezone Europe/Oslo").flows().stream()
                .map(flow -> flow.replace("2021-10-31T", ""))
                .toList();
    }

    @Test
    void tripsOfTheRepeatedHourFollowTheirOrderOrAreDivided() {
        assertThat(inAutumn("from,to,time", "~A,B,@2:10~A,B,@2:30~A,B,@2:50~A,B,@2:05"))
                .containsExactly("A>B 00:00 3", "A>B 01:00 1");
        assertThat(inAutumn("from,to,time", "~A,B,@2:05~A,B,@2:10~A,B,@2:30~A,B,@2:50"))
                .containsExactly("A>B 00:00 2", "A>B 01:00 2");
    }

    @Test
    void countsOfTheRepeatedHourAreTwoRowsOrOneForBoth() {
        assertThat(inAutumn("from,to,time,count", "~A,B,@2:00,10~A,B,@2:00,4~A,B,@3:00,1~B,A,@2:00,7"))
                .containsExactly("A>B 00:00 10", "A>B 01:00 4", "A>B 02:00 1", "B>A 00:00 4", "B>A 01:00 3");
    }

    @Test
    void aTraceGoesOnThroughTheRepeatedHour() {
        assertThat(inAutumn(
                        "vehicle,time,lon,lat",
                        "~v,@2:50,10.05,50.05~v,@2:58,10.15,50.05~v,@2:03,10.15,50.05~v,@2:10,10.25,50.05"))
                .containsExactly("A>B 00:00 1", "B>C 01:00 1");
    }
}
