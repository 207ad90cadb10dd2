package org.flowmend.core.completion.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class ResidualRegressionTest {
    @Test
    void recoversPlantedWeights() {
        Random random = new Random(1);
        List<HeldOutCell> cells = new ArrayList<>();
        for (int c = 0; c < 5000; c++) {
            float[] values = new float[ResidualFeatures.ROWS];
            values[0] = 50;
            for (int f = 1; f < values.length; f++) {
                values[f] = (float) (0.2 * random.nextGaussian());
            }
            float truth = (float) (50 * Math.exp(0.6 * values[1] - 0.3 * values[2]));
            cells.add(new HeldOutCell(0, 0, c, truth, false, 1, MissingPattern.PAIR, values));
        }
        float[] asked = new float[ResidualFeatures.ROWS];
        asked[0] = 10;
        asked[1] = 0.5f;
        asked[2] = -0.5f;
        asked[3] = 0.5f;

        try (Workers workers = Tensors.workers(1)) {
            assertThat(ResidualRegression.crossFitted(cells, cell -> cell.slot() % 2, 2, workers))
                    .hasSize(3)
                    .allSatisfy(
                            one -> assertThat(one.estimate(asked)).isCloseTo(10 * Math.exp(0.45), withinPercentage(1)));
        }
    }
}
