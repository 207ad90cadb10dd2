package org.flowmend.core.completion.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NegativeBinomialTest {
    /** The points are the first and last counts whose mid-p value by scipy.stats.nbinom lies from 5% to 95%. */
    @ParameterizedTest
    @CsvSource({
        "1e5, 0.5, 0, 2",
        "1e5, 4, 1, 7",
        "1e5, 100, 84, 116",
        "2, 10, 1, 25",
        "0.5, 3, 0, 12",
        "10, 50, 25, 81",
        "10, 2000, 1083, 3143"
    })
    void pointsAreWithinOnePercent(double shape, double mean, double low, double high) {
        assertThat(new NegativeBinomial(shape).point(mean, false)).isCloseTo(low, within(0.01 * low));
        assertThat(new NegativeBinomial(shape).point(mean, true)).isCloseTo(high, within(0.01 * high));
    }
}
