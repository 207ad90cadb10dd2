package org.flowmend.core.completion.internal.cp;

import java.util.Arrays;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;

/** Times the solver from inside its package, so that the solver need not be public. */
public final class SweepTimer {
    private static final int SWEEPS = 41;

    private SweepTimer() {}

    /** The median time of a sweep of plain CP. */
    public static double seconds(Observations data, int rank) {
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
            Penalty none = Penalty.period(1, false);
            CpAls als = new CpAls(
                    new CpTensor(data),
                    new CpAls.Weights(rank, 0.1, 0),
                    none,
                    none,
                    1,
                    CpMethod.STEP_ACCURACY,
                    workers);
            double[] seconds = new double[SWEEPS];
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                long start = System.nanoTime();
                als.sweep();
                seconds[sweep] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            return seconds[SWEEPS / 2];
        }
    }
}
