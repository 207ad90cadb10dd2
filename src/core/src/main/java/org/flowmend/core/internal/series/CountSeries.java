package org.flowmend.core.internal.series;

import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;

/** The counts of each listed pair by slot, with their exposure from 0 to 1. Safe for many threads. */
public interface CountSeries {
    /** The listed pairs. Read their values through {@link #read}, not from here. */
    FlowCounts counts();

    TimeAxis axis();

    /** Writes the exposure of each slot of a listed pair. */
    void measured(int pair, float[] exposure);

    /** Writes a listed pair's counts and their exposure. A count without exposure reads as 0. */
    void read(int pair, float[] values, float[] exposure);

    default int zones() {
        return counts().zones();
    }

    default int slots() {
        return axis().size();
    }

    default int pairs() {
        return counts().pairs();
    }

    /** The sum of each listed pair's counts. */
    default double[] pairTotals() {
        double[] totals = new double[pairs()];
        float[] values = new float[slots()];
        float[] exposure = new float[slots()];
        for (int p = 0; p < totals.length; p++) {
            read(p, values, exposure);
            totals[p] = Vectors.sum(values);
        }
        return totals;
    }
}
