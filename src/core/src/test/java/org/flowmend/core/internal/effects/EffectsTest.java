package org.flowmend.core.internal.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class EffectsTest {
    @Test
    void withoutCorrelationAnEffectIsTheGammaPosteriorMean() {
        assertThat(new Shrinkage(10, 0).effects(new float[] {30, 0, 5}, new float[] {10, 10, 0}))
                .containsExactly(new float[] {40f / 20, 10f / 20, 15f / 10}, within(1e-6f));
    }

    @Test
    void aCorrelatedEffectReachesItsUnseenNeighbours() {
        // One seen effect of (30 + 10) / (10 + 10) = 2; an AR(1) series forgets its excess by the correlation a step.
        assertThat(new Shrinkage(10, 0.5).effects(new float[] {30, 0, 0}, new float[] {10, 0, 0}))
                .containsExactly(new float[] {2, 1.5f, 1.25f}, within(1e-5f));
    }

    @Test
    void aWindowWeighsByDistance() {
        float[] ratio = new ExponentialWindow(1 / Math.log(2)).ratio(new float[] {8, 0, 0}, new float[] {4, 4, 4}, 1);
        assertThat(ratio).containsExactly(new float[] {9f / 8, 5f / 9, 3f / 8}, within(1e-5f));
    }

    @Test
    void aTrendFollowsALastingJumpAcrossLostDays() {
        float[] observed = new float[60];
        float[] expected = new float[60];
        for (int d = 0; d < 60; d++) {
            expected[d] = d >= 40 && d < 44 ? 0 : 1000;
            observed[d] = expected[d] * (d < 30 ? 0.7f : 1.4f);
        }

        float[] trend = new SmoothTrend(0.1, 0.99, 0.001).effects(observed, expected);

        assertThat(new float[] {trend[27], trend[33], trend[42]})
                .containsExactly(new float[] {0.7f, 1.4f, 1.4f}, within(0.03f));
    }

    @Test
    void theWeekendIsLearntFromTheTraffic() {
        TimeAxis axis = Tensors.hours(21 * 24);
        float[] observed = new float[axis.size()];
        for (int k = 0; k < observed.length; k++) {
            boolean fridayOrSaturday = axis.weekday(k) == 4 || axis.weekday(k) == 5;
            observed[k] = k % 24 == (fridayOrSaturday ? 14 : 8) ? 500 : 50;
        }

        int[] classes = Calendar.learnt(axis, 24, observed, Vectors.ones(axis.size()))
                .byKindOfDay()
                .classOf();

        assertThat(IntStream.range(0, 7).map(day -> classes[24 * day] / 24)).containsExactly(0, 0, 0, 0, 1, 1, 0);
    }
}
