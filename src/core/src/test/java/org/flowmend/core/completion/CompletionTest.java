package org.flowmend.core.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.flowmend.core.urban.UrbanFeatures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompletionTest {
    private static final int ZONES = 5;
    private static final TimeAxis WEEKS = Tensors.hours(21 * 24);

    private static Completion complete(Coverage data, Geography geography, Method method, int threads) {
        try (Workers workers = Tensors.workers(threads)) {
            return new Completion(
                    data,
                    geography,
                    new Plan(
                            method, null, null, null, data.observations().axis().slotsPerDay(), 1),
                    workers,
                    Progress.NONE);
        }
    }

    private static Completion complete(Coverage data, Method method) {
        return complete(data, Geography.unknown(data.observations().zones()), method, 2);
    }

    /** Each blank cell's truth, estimate and interval. */
    private static List<double[]> filled(Completion completion, Tensors.Cells truth, double blank) {
        List<double[]> cells = new ArrayList<>();
        Completion.Reader reader = completion.reader();
        FlowCounts pairs = completion.pairs();
        for (int p = 0; p < pairs.pairs(); p++) {
            reader.read(p);
            for (int k = 0; k < pairs.slots(); k++) {
                if (Tensors.isBlank(pairs.origin(p), pairs.destination(p), k, blank)) {
                    cells.add(new double[] {
                        truth.at(pairs.origin(p), pairs.destination(p), k),
                        reader.estimate(k),
                        reader.low(k, 1),
                        reader.high(k, 1)
                    });
                }
            }
        }
        return cells;
    }

    private static double error(List<double[]> cells) {
        return cells.stream().mapToDouble(c -> Math.pow(c[0] - c[1], 2)).sum()
                / cells.stream().mapToDouble(c -> c[0] * c[0]).sum();
    }

    /** No estimate of Poisson counts beats their means. */
    private static double floor(List<double[]> cells) {
        return cells.stream().mapToDouble(c -> c[0]).sum()
                / cells.stream().mapToDouble(c -> c[0] * c[0]).sum();
    }

    private static double coverage(List<double[]> cells) {
        return cells.stream()
                .filter(c -> c[1] >= 5)
                .mapToDouble(c -> c[2] <= c[0] && c[0] <= c[3] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodKeepsTheContract(Method method) {
        Tensors.Cells truth = Tensors.poisson(Tensors.commuting(WEEKS));
        Coverage data = Tensors.declared(ZONES, WEEKS, Tensors.blanked(truth, 0.3));

        Completion completion = complete(data, Geography.unknown(ZONES), method, 1);
        List<double[]> cells = filled(completion, truth, 0.3);

        assertThat(cells).allMatch(c -> 0 <= c[2] && c[2] <= c[1] && c[1] <= c[3] && Double.isFinite(c[3]));
        assertThat(error(cells)).isLessThan((method == Method.AUTO ? 1.1 : 2) * floor(cells));
        assertThat(coverage(cells)).isBetween(0.85, 0.96);
        assertThat(completion.heldOut().orElseThrow().error()).isCloseTo(error(cells), withinPercentage(20));
        assertThat(filled(complete(data, Geography.unknown(ZONES), method, 3), truth, 0.3))
                .as("on three threads")
                .containsExactlyElementsOf(cells);
    }

    @ParameterizedTest
    @CsvSource({"5, 288, 1", "60, 24, 1", "60, 8760, 1", "1440, 365, 1", "420, 200, 1", "60, 336, 0.013", "60, 336, 250"
    })
    void autoTakesAnySlotLengthAndUnit(int minutes, int slots, double unit) {
        TimeAxis axis = Tensors.axis(slots, Duration.ofMinutes(minutes));
        Tensors.Cells trips = Tensors.poisson(Tensors.commuting(axis));
        Tensors.Cells truth = (i, j, k) -> unit * trips.at(i, j, k);

        List<double[]> cells =
                filled(complete(Tensors.declared(ZONES, axis, Tensors.blanked(truth, 0.2)), Method.AUTO), truth, 0.2);

        assertThat(error(cells)).isLessThan((slots < 100 ? 2.5 : 1.25) * unit * floor(cells));
    }

    @Test
    void theAverageIsByTimeOfDayAndKindOfDay() {
        // Monday to Friday count 1 to 5 at eight o'clock, and the weekend 100.
        Coverage data = Tensors.declared(
                1,
                Tensors.hours(7 * 24),
                (i, j, k) -> k == 8 ? Double.NaN : k % 24 != 8 ? 0 : k / 24 < 5 ? 1 + Math.floorDiv(k, 24) : 100);
        Completion.Reader reader = complete(data, Method.AVERAGE).reader();
        reader.read(0);

        assertThat(reader.estimate(8)).isEqualTo((2 + 3 + 4 + 5) / 4.0);
    }

    @Test
    void aZoneNeverMeasuredFollowsItsLikes() {
        // On a 6 x 6 grid every third zone is rich in POIs and five times as busy.
        TimeAxis axis = Tensors.hours(48);
        IntToDoubleFunction size = zone -> zone % 3 == (zone / 6) % 3 ? 5 : 1;
        Geography geography = new Geography(
                36,
                IntStream.range(0, 36).mapToDouble(z -> z % 6).toArray(),
                IntStream.range(0, 36).mapToDouble(z -> Math.floorDiv(z, 6)).toArray(),
                IntStream.range(0, 36)
                        .mapToObj(z -> UrbanFeatures.of(
                                size.applyAsDouble(z) > 1 ? new long[] {30, 20, 20, 10, 9} : new long[] {3, 1}, 1))
                        .toList());
        Coverage data = Tensors.declared(
                36,
                axis,
                Tensors.poisson((i, j, k) -> i == 14 || j == 14 ? 0 : size.applyAsDouble(i) * size.applyAsDouble(j)),
                Gap.ofZone(14, axis.start(0), axis.start(48)));

        Completion completion = complete(data, geography, Method.AUTO, 2);
        Completion.Reader reader = completion.reader();
        reader.read(completion.pairs().find(14, 15));

        assertThat(completion.neverMeasured(14, 15)).isTrue();
        assertThat(completion.neverMeasured(13, 15)).isFalse();
        assertThat(reader.estimate(20)).isCloseTo(5, withinPercentage(30));
    }

    @Property(tries = 60, seed = "1")
    void anyTinyTensorGivesFiniteEstimatesOrARefusal(@ForAll long seed, @ForAll Method method) {
        Random random = new Random(seed);
        int zones = 1 + random.nextInt(4);
        TimeAxis axis = Tensors.hours(1 + random.nextInt(60));
        double busy = random.nextDouble();
        double scale = Math.pow(10, random.nextInt(12) - 4);
        int from = random.nextInt(axis.size());
        Coverage data = Tensors.declared(
                zones,
                axis,
                (i, j, k) -> random.nextInt(5) == 0
                        ? Double.NaN
                        : random.nextDouble() < busy * busy
                                ? scale * Math.ceil(Math.exp(2 * random.nextGaussian()))
                                : 0,
                Gap.ofZone(
                        random.nextInt(zones + 1) - 1,
                        axis.start(from),
                        axis.end(from + random.nextInt(axis.size() - from))));

        if (data.observations().hasCounts()) {
            assertThat(filled(complete(data, method), (i, j, k) -> 0, 1))
                    .allMatch(c -> 0 <= c[2] && c[2] <= c[1] && c[1] <= c[3] && Double.isFinite(c[3]));
        } else {
            assertThatThrownBy(() -> complete(data, method))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("nothing to learn from");
        }
    }
}
