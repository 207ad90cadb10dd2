package org.flowmend.core.completion.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class VariationalCpTest {
    private static final int ZONES = 10;
    private static final int SLOTS = 120;
    private static final float LEVEL = 60;

    /** One plus a tensor of rank 2. */
    private static double planted(int i, int j, int k) {
        return 1
                + 0.4 * Math.cos(i) * Math.sin(j + 1) * Math.sin(k / 5.0)
                + 0.3 * (i % 2) * (j % 3) / 2 * Math.cos(k / 11.0);
    }

    /** The root mean square of what the fit misses of the true effect, in the cells that it did not see. */
    private static double miss(Tensors.Cells effect) {
        FlowCounts pairs = Tensors.of(ZONES, Tensors.hours(1), (i, j, k) -> 1).counts();
        Tensors.Cells counts = Tensors.poisson((i, j, k) -> LEVEL * effect.at(i, j, k));
        float[][] observed = new float[pairs.pairs()][SLOTS];
        float[][] expected = new float[pairs.pairs()][SLOTS];
        for (int p = 0; p < pairs.pairs(); p++) {
            for (int k = 0; k < SLOTS; k++) {
                if (!Tensors.isBlank(p / ZONES, p % ZONES, k, 0.3)) {
                    observed[p][k] = (float) counts.at(p / ZONES, p % ZONES, k);
                    expected[p][k] = LEVEL;
                }
            }
        }
        double squares = 0;
        int hidden = 0;
        try (Workers workers = Tensors.workers(1)) {
            VariationalCp model = new VariationalCp(
                    pairs,
                    IntStream.range(0, pairs.pairs()).toArray(),
                    observed,
                    expected,
                    new VariationalCp.Shape(8, 1, 1),
                    workers);
            float[] fitted = new float[SLOTS];
            for (int p = 0; p < pairs.pairs(); p++) {
                model.read(p / ZONES, p % ZONES, fitted);
                for (int k = 0; k < SLOTS; k++) {
                    squares += expected[p][k] == 0 ? Math.pow(fitted[k] - effect.at(p / ZONES, p % ZONES, k), 2) : 0;
                    hidden += expected[p][k] == 0 ? 1 : 0;
                }
            }
        }
        return Math.sqrt(squares / hidden);
    }

    /** The planted effect swings by 0.17, and one count's noise is 0.13. */
    @Test
    void findsAPlantedRankWithComponentsToSpare() {
        assertThat(miss(VariationalCpTest::planted)).isLessThan(0.035);
    }

    @Test
    void findsNothingInNoise() {
        assertThat(miss((i, j, k) -> 1)).isLessThan(0.02);
    }
}
