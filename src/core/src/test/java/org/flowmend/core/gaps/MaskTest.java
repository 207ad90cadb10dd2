package org.flowmend.core.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class MaskTest {
    private static long at(double hour) {
        return Tensors.START + (long) (hour * Tensors.HOUR);
    }

    private static float[] shares(Observations data, int origin, int destination) {
        float[] measured = new float[data.slots()];
        data.mask().fill(origin, destination, measured);
        return measured;
    }

    @Test
    void gapsTakeTheirShareOfEachSlot() {
        Observations data = Tensors.of(
                3,
                Tensors.hours(4),
                (i, j, k) -> i == 2 && j == 2 && k == 3 ? Double.NaN : 1,
                Gap.ofZone(Gap.ANY, at(0), at(0.25)),
                Gap.ofZone(0, at(1), at(2.5)),
                Gap.ofPair(1, 2, at(3), at(4)));

        assertThat(shares(data, 0, 1)).containsExactly(0.75f, 0, 0.5f, 1);
        assertThat(shares(data, 1, 0)).containsExactly(0.75f, 0, 0.5f, 1);
        assertThat(shares(data, 1, 2)).containsExactly(0.75f, 1, 1, 0);
        assertThat(shares(data, 2, 1)).containsExactly(0.75f, 1, 1, 1);
        assertThat(shares(data, 2, 2)).containsExactly(0.75f, 1, 1, 0);
    }

    @Test
    void overlappingGapsCountOnce() {
        Observations data = Tensors.of(
                1,
                Tensors.hours(1),
                (i, j, k) -> 1,
                Gap.ofZone(0, at(0), at(0.5)),
                Gap.ofZone(Gap.ANY, at(0.25), at(0.75)));
        assertThat(shares(data, 0, 0)).containsExactly(0.25f);
    }
}
