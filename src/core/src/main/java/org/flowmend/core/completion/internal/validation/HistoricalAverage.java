package org.flowmend.core.completion.internal.validation;

import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.linalg.Vectors;

/** The historical average: a pair's mean by time of day, on working days and at weekends. */
public final class HistoricalAverage implements Predictor {
    private final Feed data;
    private final Cycle cycle;

    public HistoricalAverage(Feed data, Calendar calendar) {
        this.data = data;
        this.cycle = calendar.byKindOfDay();
    }

    /** A time that was never measured takes the mean of the other kind of day, or else the pair's. */
    @Override
    public Reader reader() {
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        float[] sums = new float[cycle.classes()];
        float[] seen = new float[cycle.classes()];
        return pair -> {
            data.read(pair, values, measured);
            cycle.fold(values, sums);
            cycle.fold(measured, seen);
            float overall = (float) (Vectors.sum(sums) / Math.max(1e-9, Vectors.sum(seen)));
            for (int k = 0; k < values.length; k++) {
                int own = cycle.classOf()[k];
                int c = seen[own] > 0 ? own : (own + cycle.classes() / 2) % cycle.classes();
                values[k] = seen[c] > 0 ? sums[c] / seen[c] : overall;
            }
            return new float[][] {values};
        };
    }
}
