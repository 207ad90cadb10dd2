package org.flowmend.core.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The seasonal effects of one kind of series, such as origins: each cycle's, given those before it. */
public final class SeasonalEffects {
    private final List<Cycle> cycles = new ArrayList<>();
    private final List<Shrinkage> shrinkages = new ArrayList<>();

    /** Finds how far each cycle can be believed in these series. The arrays are left as they are. */
    public SeasonalEffects(List<Cycle> candidates, float[][] observed, float[][] expected) {
        float[][] adjusted = Arrays.stream(expected).map(float[]::clone).toArray(float[][]::new);
        Fitter fitter = new Fitter(candidates);
        for (Cycle cycle : candidates) {
            Shrinkage shrinkage = cycle.suiting(observed, adjusted);
            if (shrinkage != null) {
                cycles.add(cycle);
                shrinkages.add(shrinkage);
                for (int s = 0; s < observed.length; s++) {
                    cycle.apply(fitter.effects(cycle, shrinkage, observed[s], adjusted[s]), adjusted[s]);
                }
            }
        }
    }

    public Fitter fitter() {
        return new Fitter(cycles);
    }

    /** Fits one series after another, on one thread. */
    public final class Fitter {
        private final float[] observedSums;
        private final float[] expectedSums;
        private final float[] scratch;
        private final float[] effects;

        private Fitter(List<Cycle> cycles) {
            int most = cycles.stream().mapToInt(Cycle::classes).max().orElse(0);
            observedSums = new float[most];
            expectedSums = new float[most];
            scratch = new float[most];
            effects = new float[most];
        }

        /** Multiplies both {@code expected} and {@code level} by the effects that the series shows. */
        public void fit(float[] observed, float[] expected, float[] level) {
            for (int i = 0; i < cycles.size(); i++) {
                Cycle cycle = cycles.get(i);
                effects(cycle, shrinkages.get(i), observed, expected);
                cycle.apply(effects, expected);
                cycle.apply(effects, level);
            }
        }

        private float[] effects(Cycle cycle, Shrinkage shrinkage, float[] observed, float[] expected) {
            cycle.fold(observed, observedSums);
            cycle.fold(expected, expectedSums);
            shrinkage.effects(observedSums, expectedSums, cycle.classes(), scratch, effects);
            return effects;
        }
    }
}
