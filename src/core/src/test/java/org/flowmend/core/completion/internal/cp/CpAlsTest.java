package org.flowmend.core.completion.internal.cp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.core.urban.UrbanSimilarity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpAlsTest {
    private static final int ZONES = 4;
    private static final int SLOTS = 9;
    private static final int RANK = 2;
    private static final int LAG = 3;
    private static final CpAls.Weights WEIGHTS = new CpAls.Weights(RANK, 0.1, 0.3);
    private static final UrbanSimilarity U = new UrbanSimilarity(List.of(
            UrbanFeatures.of(new long[] {5, 1}, 5),
            UrbanFeatures.of(new long[] {2, 2, 9, 1}, 1),
            UrbanFeatures.of(new long[0], 0),
            UrbanFeatures.of(new long[] {1}, 0)));
    private static final Tensors.Cells COUNTS =
            Tensors.blanked(Tensors.poisson((i, j, k) -> 1 + i + j * (k % LAG)), 0.3);

    private final Workers workers = Tensors.workers(1);
    private final TimeAxis axis = Tensors.hours(SLOTS);
    /** Blanks, a zone's gap and a blackout, which the solver holds in three different ways. */
    private final Observations data = Tensors.of(
            ZONES,
            axis,
            COUNTS,
            Gap.ofZone(1, axis.start(2), axis.start(5)),
            Gap.ofZone(Gap.ANY, axis.start(7), axis.start(8)));

    private static boolean isMeasured(int i, int j, int k) {
        return !Double.isNaN(COUNTS.at(i, j, k)) && k != 7 && !((i == 1 || j == 1) && k >= 2 && k < 5);
    }

    private CpAls als(CpTensor tensor, boolean printed, double accuracy) {
        return new CpAls(
                tensor,
                WEIGHTS,
                printed ? Penalty.urbanPrinted(U) : Penalty.urbanDifference(U, ZONES),
                Penalty.period(LAG, printed),
                1,
                accuracy,
                workers);
    }

    private static Kronecker oracle(boolean printed) {
        DMatrixRMaj p = new DMatrixRMaj(ZONES, ZONES);
        for (int i = 0; i < ZONES; i++) {
            int row = i;
            double sum = IntStream.range(0, ZONES)
                    .mapToDouble(j -> U.between(row, j))
                    .sum();
            for (int j = 0; j < ZONES; j++) {
                p.set(i, j, printed ? U.between(i, j) : (i == j ? 1 : 0) - U.between(i, j) / sum);
            }
        }
        DMatrixRMaj to = new DMatrixRMaj(printed ? SLOTS : SLOTS - LAG, SLOTS);
        for (int k = 0; k < to.numRows; k++) {
            to.set(k, k, 1);
            if (k + LAG < SLOTS) {
                to.set(k, k + LAG, -1);
            }
        }
        return new Kronecker(
                (i, j, k) -> isMeasured(i, j, k) ? COUNTS.at(i, j, k) : Double.NaN, List.of(p, p, to), WEIGHTS);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachStepEqualsTheKroneckerSystem(boolean printed) {
        CpTensor tensor = new CpTensor(data);
        CpAls als = als(tensor, printed, 1e-13);
        List<double[][]> factors = List.of(als.a, als.b, als.c);
        List<Runnable> steps = List.of(
                () -> als.stepA(tensor.sums(als.c, workers)), () -> als.stepB(tensor.sums(als.c, workers)), als::stepC);
        for (int step = 0; step < 6; step++) {
            DMatrixRMaj expected = oracle(printed).step(factors, step % 3);
            steps.get(step % 3).run();
            assertThat(new DMatrixRMaj(factors.get(step % 3)).data).containsExactly(expected.data, within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theObjectiveNeverRisesEvenWithRoughSteps(boolean printed) {
        CpAls als = als(new CpTensor(data), printed, 0.3);
        double before = oracle(printed).objective(List.of(als.a, als.b, als.c));
        for (int sweep = 0; sweep < 40; sweep++) {
            double reported = als.sweep();
            double after = oracle(printed).objective(List.of(als.a, als.b, als.c));
            assertThat(reported).isCloseTo(after, within(1e-7));
            assertThat(after).isLessThanOrEqualTo(before + 1e-9);
            before = after;
        }
    }

    @Test
    void recoversALowRankTensorFromHalfItsCells() {
        Tensors.Cells truth = (i, j, k) -> (1 + i % 3) * (1 + j % 4) * (k % 5) + (8 - i) * (j % 2) * (1 + k % 7);
        Observations half = Tensors.of(8, Tensors.hours(30), Tensors.blanked(truth, 0.5));
        Penalty none = Penalty.period(1, false);

        Predictor.Reader model = new CpAls(
                        new CpTensor(half), new CpAls.Weights(2, 1e-8, 0), none, none, 1, 1e-6, workers)
                .run(500, 1e-12)
                .predictor(half.counts())
                .reader();

        for (int p = 0; p < half.pairs(); p++) {
            float[] estimates = model.read(p)[0];
            for (int k = 0; k < 30; k++) {
                assertThat((double) estimates[k])
                        .isCloseTo(
                                truth.at(half.counts().origin(p), half.counts().destination(p), k), within(1e-3));
            }
        }
    }
}
