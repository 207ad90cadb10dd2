package org.flowmend.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowmend.geo.testing.Fleet;
import org.flowmend.geo.testing.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PropertiesTest {

    static IntStream seeds() {
        return IntStream.range(0, 18).map(i -> 7919 * i);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOrderOfRowsAndFilesChangesNothing(int seed) {
        Random random = new Random(seed);
        List<String> rows = Fleet.rows(random, 3 + random.nextInt(5), 60);
        Trial ordered = new Trial().movements(Fleet.csv(rows));
        Collections.shuffle(rows, random);
        int cut = 1 + random.nextInt(rows.size() - 1);
        Trial shuffled = new Trial()
                .text("movements", "b.csv", Fleet.csv(rows.subList(0, cut)))
                .text("movements", "a.csv", Fleet.csv(rows.subList(cut, rows.size())));
        for (Trial trial : List.of(ordered, shuffled)) {
            (seed % 2 == 0 ? trial.strips() : trial)
                    .with("--count " + List.of("moves", "slots", "ends").get(seed % 3));
        }
        Survey one = ordered.survey();
        Survey other = shuffled.survey();

        assertThat(Trial.flows(other)).isNotEmpty().isEqualTo(Trial.flows(one));
        assertThat(other.records().dropped()).isEqualTo(one.records().dropped());
        assertThat(other.records().read()).isEqualTo(rows.size());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyCountIsInItsCellOrItsRowIsDropped(int seed) {
        Random random = new Random(seed);
        List<String> rows = new ArrayList<>(List.of("origin,destination,time,count"));
        Map<String, Integer> sums = new TreeMap<>();
        long unknown = 0;
        for (int row = 0; row < 300; row++) {
            String pair = "AABBCCZ".charAt(random.nextInt(7)) + "," + "ABC".charAt(random.nextInt(3));
            String hour = "2021-03-01T0" + random.nextInt(6);
            int count = random.nextInt(900);
            rows.add(pair + "," + hour + ":" + random.nextInt(6) + "0Z," + count);
            if (pair.contains("Z")) {
                unknown++;
            } else {
                sums.merge(pair.replace(',', '>') + " " + hour + ":00 ", count, Integer::sum);
            }
        }
        Survey survey = new Trial()
                .strips()
                .movements(String.join("\n", rows))
                .with("--slot 1h")
                .survey();

        assertThat(Trial.flows(survey))
                .isEqualTo(sums.entrySet().stream()
                        .map(sum -> sum.getKey() + sum.getValue())
                        .toList());
        assertThat(survey.records().dropped()).isEqualTo(Map.of("unknown zone", unknown));
    }
}
