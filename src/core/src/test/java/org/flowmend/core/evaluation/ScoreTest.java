package org.flowmend.core.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Geography;
import org.flowmend.core.completion.Method;
import org.flowmend.core.completion.Plan;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScoreTest {
    @Test
    void scoresHiddenZerosToo() {
        // Three working days count 4, 0 and 2. With the first two hidden, the average says 2 for all.
        Observations truth = Tensors.of(1, Tensors.axis(3, Duration.ofDays(1)), (i, j, k) -> new double[] {4, 0, 2}[k]);
        Hidden hidden = new Hidden(1);
        hidden.pair(0, 0).set(0, 2);
        Observations kept = truth.without(hidden);

        try (Workers workers = Tensors.workers(1)) {
            Completion average = new Completion(
                    kept,
                    Geography.unknown(1),
                    new Plan(Method.AVERAGE, null, null, null, 1, 1),
                    workers,
                    Progress.NONE);
            Score score = Score.of(truth, kept, average, workers);

            assertThat(score.hidden()).isEqualTo(2);
            assertThat(score.error()).isEqualTo(8.0 / 16);
            assertThat(score.wholeError()).isEqualTo(8.0 / 20);
            assertThat(score.rmse()).isEqualTo(2);
            assertThat(score.mae()).isEqualTo(2);
            assertThat(score.sparsity()).isCloseTo(-Math.log(5), within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PAIRDAY", "ZONEDAY", "BLACKOUT"})
    void eachScenarioHidesItsRate(Scenario scenario) {
        Observations kept = scenario.hide(Tensors.of(12, Tensors.hours(200 * 24), (i, j, k) -> 1), 0.4, 1);
        assertThat(Arrays.stream(kept.pairTotals()).sum() / (12 * 12 * 200 * 24))
                .isCloseTo(0.6, within(0.04));
    }
}
