package org.flowmend.core.internal.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class KalmanSmootherTest {
    /** The oracle is the Gaussian conditional mean K (K + R)^-1 y, with the covariances written out. */
    @Test
    void agreesWithADenseGaussianSolve() {
        int slots = 60;
        Random random = new Random(1);
        float[] expected = new float[slots];
        float[] observed = new float[slots];
        for (int k = 0; k < slots; k++) {
            expected[k] = k >= 20 && k < 28 ? 0 : 20 + random.nextInt(200);
            observed[k] = (float) (expected[k] * (1 + 0.3 * Math.sin(k / 9.0) + 0.1 * random.nextGaussian()));
        }
        KalmanSmoother smoother = new KalmanSmoother(observed, expected, 24);

        float[] smoothed = smoother.smooth(new double[] {30, 3, 0.04, 0.01, 0.002});

        int[] seen = IntStream.range(0, slots).filter(k -> expected[k] > 0).toArray();
        DMatrixRMaj cross = new DMatrixRMaj(slots, seen.length);
        DMatrixRMaj system = new DMatrixRMaj(seen.length, seen.length);
        DMatrixRMaj ratios = new DMatrixRMaj(seen.length, 1);
        for (int b = 0; b < seen.length; b++) {
            for (int k = 0; k < slots; k++) {
                int lag = Math.abs(k - seen[b]);
                double own = lag == 0 ? 0.002 * smoother.roughness[k] : 0;
                cross.set(k, b, 0.04 * Math.exp(-lag / 30.0) + 0.01 * Math.exp(-lag / 3.0) + own);
            }
            for (int a = 0; a < seen.length; a++) {
                system.set(a, b, cross.get(seen[a], b) + (a == b ? 1 / expected[seen[b]] : 0));
            }
            ratios.set(b, observed[seen[b]] / expected[seen[b]] - 1);
        }
        DMatrixRMaj solved = new DMatrixRMaj(seen.length, 1);
        assertThat(CommonOps_DDRM.solve(system, ratios, solved)).isTrue();
        DMatrixRMaj means = CommonOps_DDRM.mult(cross, solved, null);
        for (int k = 0; k < slots; k++) {
            assertThat((double) smoothed[k]).as("slot %d", k).isCloseTo(1 + means.get(k), within(1e-5));
        }
    }
}
