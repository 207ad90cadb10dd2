package org.flowmend.core.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTest {
    private static final double NONE = Double.NaN;

    @Test
    void sampleEntropyByHand() {
        // Of the starts 0 to 4, the templates 0,1,0 match thrice and 1,0,1 once. The last 0,1,0 goes on with a 5.
        assertThat(SampleEntropy.of(new double[] {0, 1, 0, 1, 0, 1, 0, 5}, 3, 0.3))
                .isCloseTo(Math.log(4.0 / 2), within(1e-12));
    }

    @Test
    void sampleEntropySkipsTemplatesWithAMissingValue() {
        // Whole: 0101, 0101 and 0105. Three pairs match over three values, one over four.
        double[] series = {0, 1, 0, 1, NONE, 0, 1, 0, 1.2, NONE, 0, 1, 0, 5};
        assertThat(SampleEntropy.of(series, 3, 0.3)).isCloseTo(Math.log(3), within(1e-12));
    }

    @Test
    void lombScargleEqualsScipy() {
        double[] power = LombScargle.of(new double[] {1, -2, NONE, 0.5, 3, -1, NONE, -2.5, 1, 0});

        // scipy.signal.lombscargle at 2 pi k / 10.
        assertThat(Arrays.copyOfRange(power, 1, 5))
                .containsExactly(
                        new double[] {0.8716553167979415, 6.9855698572334, 0.15123200714572088, 0.3049231005130787},
                        within(1e-9));
    }

    @Test
    void autocorrelationGoesRoundAndSkipsMissingValues() {
        // At lag 1 the whole products are 1 x -1 and, round the end, 2 x 1.
        assertThat(new Autocorrelation(new double[] {1, -1, NONE, 2}).at(1)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource({"17, 0", "17, 0.4", "17, 0.8", "8, 0.8", "24, 0.8", "96, 0.4"})
    void findsAPlantedPeriod(int period, double hidden) {
        Tensors.Cells counts = Tensors.poisson((i, j, k) -> 12 + 10 * Math.sin(2 * Math.PI * k / period + i));
        assertThat(find(Tensors.blanked(counts, hidden)).map(Period::slots)).contains(period);
    }

    @Test
    void twoRushHoursAreOneDay() {
        Tensors.Cells counts = Tensors.poisson((i, j, k) ->
                1 + 30 * Math.exp(-Math.pow(k % 24 - 8, 2) / 3) + 25 * Math.exp(-Math.pow(k % 24 - 18, 2) / 3));
        assertThat(find(counts).map(Period::slots)).contains(24);
    }

    @ParameterizedTest
    @CsvSource({"297", "279", "250"})
    void aFewDaysThatEndMidDayAreStillDays(int slots) {
        Tensors.Cells counts = Tensors.poisson((i, j, k) -> 22 + 20 * Math.sin(2 * Math.PI * k / 48));
        try (Workers workers = Tensors.workers(1)) {
            assertThat(Period.find(Tensors.of(3, Tensors.hours(slots), counts), workers)
                            .map(Period::slots))
                    .contains(48);
        }
    }

    @Test
    void theRushHoursOfASingleDayAreNoPeriod() {
        Tensors.Cells counts = Tensors.poisson((i, j, k) ->
                1 + 30 * Math.exp(-Math.pow(k - 84, 2) / 300) + 30 * Math.exp(-Math.pow(k - 192, 2) / 400));
        try (Workers workers = Tensors.workers(1)) {
            assertThat(Period.find(Tensors.of(3, Tensors.hours(288), counts), workers))
                    .isEmpty();
        }
    }

    @Test
    void noiseAndConstantsHaveNone() {
        assertThat(find(Tensors.poisson((i, j, k) -> 9))).isEmpty();
        assertThat(find((i, j, k) -> 3)).isEmpty();
    }

    private static Optional<Period> find(Tensors.Cells cells) {
        try (Workers workers = Tensors.workers(1)) {
            return Period.find(Tensors.of(3, Tensors.hours(1000), cells), workers);
        }
    }
}
