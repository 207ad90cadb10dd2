package org.flowmend.core.urban;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class UrbanFeaturesTest {
    @Test
    void hillNumbersOfAHalfAndTwoQuarters() {
        UrbanFeatures zone = UrbanFeatures.of(new long[] {4, 0, 2, 2}, 2);

        assertThat(zone.pois()).isEqualTo(8);
        assertThat(zone.richness()).isEqualTo(3);
        // The entropy is 1.5 ln 2, and the squared shares add up to 3/8.
        assertThat(zone.diversity()).isCloseTo(Math.sqrt(8), within(1e-12));
        assertThat(zone.concentration()).isCloseTo(8.0 / 3, within(1e-12));
        assertThat(zone.convenience()).isEqualTo(0.25);
    }

    @Test
    void cosinesAndAZoneWithoutPois() {
        UrbanSimilarity u = new UrbanSimilarity(List.of(
                new UrbanFeatures(1, 1, 1, 1, 1), new UrbanFeatures(4, 2, 2, 2, 0), UrbanFeatures.of(new long[0], 0)));

        // (1,1,1,1).(2,2,2,0) / (2 x 2 sqrt 3)
        assertThat(u.between(0, 1)).isCloseTo(Math.sqrt(3) / 2, within(1e-12));
        assertThat(u.between(0, 2)).isZero();
        assertThat(u.between(2, 2)).isOne();
        double[][] product = u.times(new double[][] {{1}, {2}, {5}});
        assertThat(product[0][0]).isCloseTo(1 + Math.sqrt(3), within(1e-12));
        assertThat(product[2][0]).isEqualTo(5);
    }
}
