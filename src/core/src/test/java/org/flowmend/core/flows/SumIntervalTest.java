package org.flowmend.core.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SumIntervalTest {
    @Test
    void ownErrorsCancelAndSharedOnesDoNot() {
        SumInterval row = SumInterval.of(110, 10, 10, 3);

        assertThat(row.plus(row).plus(SumInterval.of(5, 5, Double.NaN, Double.NaN)))
                .isEqualTo(new SumInterval(225, 25, 200, 6));
    }

    /** Chi-square with 20 degrees of freedom has mean 20 and variance 40, and the tabled points 10.851 and 31.410. */
    @Test
    void whatWasNotCountedIsAGamma() {
        SumInterval sum = new SumInterval(120, 100, 24, 4);

        assertThat(sum.low()).isCloseTo(110.851, within(0.02));
        assertThat(sum.high()).isCloseTo(131.410, within(0.02));
    }
}
