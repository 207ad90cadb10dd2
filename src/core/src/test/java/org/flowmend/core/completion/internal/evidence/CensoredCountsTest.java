package org.flowmend.core.completion.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class CensoredCountsTest {
    /** Poisson(4) has chances in the ratio 3 : 12 : 24 : 32 : 32 for 0 to 4. */
    @Test
    void aPoissonCountBelowFive() {
        CensoredCounts.Table table = new CensoredCounts(0, 0, 0).upTo(4);

        assertThat(table.mean(4)).isCloseTo(284f / 103, within(1e-4f));
        assertThat(table.variance(4)).isCloseTo(908f / 103 - 284f * 284 / 103 / 103, within(1e-4f));
        assertThat(List.of(table.low(4), table.high(4))).containsExactly(1, 4);
        assertThat(table.meanBehind((float) (4 - 284 * Math.exp(-4) / 3))).isCloseTo(4, withinPercentage(7));
    }

    /** With a spread of 1 the counts are geometric: at a mean of 1 their chances halve, 4 : 2 : 1. */
    @Test
    void aGeometricCountBelowThree() {
        CensoredCounts counts = new CensoredCounts(0, 1, 0);

        assertThat(counts.upTo(2).mean(1)).isCloseTo(4f / 7, within(1e-5f));
        assertThat(new CensoredCounts(0, 1, 1).upTo(2).mean(1))
                .as("where it is no zero")
                .isCloseTo(4f / 3, within(1e-5f));
        assertThat(counts.logChance(1, 3)).isCloseTo(Math.log(1 / 16.0), within(1e-6));
    }
}
