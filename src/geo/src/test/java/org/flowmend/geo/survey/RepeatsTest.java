package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatsTest {
    private static final String HEAD = "start_time,origin,destination\n";
    private static final long START = Instant.parse("2021-03-01T00:00:00Z").toEpochMilli();

    /** Trips at random among three zones over three days, with times cut to a step. */
    private static List<String> trips(int count, long step) {
        Random random = new Random(1);
        return IntStream.range(0, count)
                .mapToObj(i -> Instant.ofEpochMilli(START + random.nextLong(3 * 86_400_000L) / step * step) + ","
                        + "ABC".charAt(random.nextInt(3)) + "," + "ABC".charAt(random.nextInt(3)) + "\n")
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1000,600,1", "1000,600,2", "60000,3000,1", "900000,9000,1", "3600000,9000,1", "1000,30000,3"})
    void aDayThatCameAgainCountsOnceAndRealTwinsStay(long step, int count, int again) {
        List<String> trips = trips(count, step);
        List<String> day =
                trips.stream().filter(row -> row.startsWith("2021-03-02")).toList();
        String once = HEAD + String.join("", trips);
        String twice = once + String.join("", day).repeat(again);

        assertThat(new Trial().movements(once).survey().records().used()).isEqualTo(count);
        Survey survey = new Trial().movements(twice).survey();
        assertThat(Trial.flows(survey)).isEqualTo(new Trial().movements(once).flows());
        assertThat(survey.records().dropped()).isEqualTo(Map.of("repeated row", (long) again * day.size()));
        assertThat(survey.warnings()).anyMatch(line -> line.contains("count once"));
        assertThat(new Trial()
                        .movements(twice)
                        .with("--keep repeats")
                        .survey()
                        .records()
                        .dropped())
                .isEmpty();
    }

    @Test
    void oneRowToTheMillisecondCountsOnceUnlessAFieldDiffers() {
        assertThat(new Trial().movements("""
            start_time,origin,destination,rider
            2021-03-01T07:00:01.234Z,A,B,member
            2021-03-01T07:00:01.234Z,A,B,guest
            2021-03-01T07:00:01.234Z,A,B,member
            """).flows()).containsExactly("A>B 2021-03-01T07:00 2");
    }

    @Test
    void aTableWrittenOutWithARowForEachTripIsKept() {
        String rows = IntStream.range(0, 240)
                .mapToObj(hour ->
                        (Instant.ofEpochMilli(START + hour * 3_600_000L) + ",A,B\n").repeat(hour < 120 ? 10 : 5))
                .collect(Collectors.joining());
        assertThat(new Trial().movements(HEAD + rows).survey().records().used()).isEqualTo(1800);
    }

    @Test
    void theSharedDayOfTwoCountTablesCountsOnceButTwoModesAddUp() {
        String head = "origin,destination,date,mode,count\n";
        String day = "A,B,2021-03-02,bus,63\nB,A,2021-03-02,bus,58\nA,C,2021-03-02,bus,17\nC,B,2021-03-02,bus,26\n";
        Function<String, List<String>> with = second -> new Trial()
                .movements(head + "A,B,2021-03-01,bus,51\n" + day)
                .text("movements", "second.csv", head + second)
                .with("--timezone UTC")
                .flows();
        assertThat(with.apply(day)).contains("A>B 2021-03-01T00:00 51", "A>B 2021-03-02T00:00 63");
        assertThat(with.apply(day.replace("bus", "rail"))).contains("A>B 2021-03-02T00:00 126");
    }
}
