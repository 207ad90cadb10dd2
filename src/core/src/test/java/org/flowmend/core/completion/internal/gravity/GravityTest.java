package org.flowmend.core.completion.internal.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class GravityTest {
    /** Zones on a line, at 0, 1 and 3 km. The middle one is unknown. */
    @Test
    void theGaussianProcessHasItsClosedForm() {
        ZoneSpace space = new ZoneSpace(3, new double[] {0, 1, 3}, new double[3], List.of());
        double[] values = {Math.exp(3), 0, Math.exp(1)};

        new GaussianProcess(space, zone -> zone != 1, new double[] {99, 0, 99})
                .complete(values, List.of(new GaussianProcess.Kernel(0, 1, 2, 0.3)));

        // The centred logs are (1, -1), an eigenvector of the matrix [[d, c], [c, d]].
        double d = 1 + 0.3 * (1 + 100 / (99 + 20.0)) / 2;
        double c = Math.exp(-3 / 2.0);
        double first = Math.exp(-1 / 2.0);
        double last = Math.exp(-2 / 2.0);
        double mean = 2 + (first - last) / (d - c);
        double explained = (d * first * first - 2 * c * first * last + d * last * last) / (d * d - c * c);
        double variance = (1 + 0.3 - explained) / (d - c);
        assertThat(values)
                .containsExactly(new double[] {Math.exp(3), Math.exp(mean + variance / 4), Math.exp(1)}, within(1e-9));
    }

    @Test
    void aPairThatWasNeverSeenGetsTheProductOfItsZones() {
        TimeAxis axis = Tensors.hours(10);
        Observations data = Tensors.of(6, axis, (i, j, k) -> i == 4 && j == 1 ? Double.NaN : 100 * (1 + i) * (2 + j));
        Feed feed = new Feed(data);

        try (Workers workers = Tensors.workers(1)) {
            float[] totals = new GravityModel(
                            data.counts(),
                            data.pairTotals(),
                            PairExposure.flat(feed),
                            new ZoneSpace(6, new double[0], new double[0], List.of()),
                            workers)
                    .pairTotals(data.pairTotals());

            assertThat(totals[data.counts().find(4, 1)]).isCloseTo(10 * 100 * 5 * 3, withinPercentage(1));
        }
    }
}
