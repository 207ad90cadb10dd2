package org.flowmend.core.completion.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NegativeBinomialTest {
    /** The points are scipy.stats.nbinom's. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0, 3", "2, 10, 1, 25", "50, 100, 73, 130", "5, 1000, 393, 1833"})
    void pointsAreWithinOnePercent(double shape, double mean, double low, double high) {
        assertThat(new NegativeBinomial(shape).low(mean)).isCloseTo(low, within(0.01 * low));
        assertThat(new NegativeBinomial(shape).high(mean)).isCloseTo(high, within(0.01 * high));
    }
}
