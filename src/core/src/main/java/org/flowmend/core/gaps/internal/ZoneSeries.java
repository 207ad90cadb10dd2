package org.flowmend.core.gaps.internal;

import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;

/** Each zone's counts beside what a level expects of them. */
final class ZoneSeries {
    private final TimeAxis axis;
    private final ZoneSums observed;
    private final ZoneSums expected;

    /**
     * Sums the pairs.
     *
     * @param suspect spans whose flows are left out of the sums of the zones at their other ends, so that one zone's
     *     loss is not charged to its partners
     * @param staying whether flows within a zone are objects that stood still, and say nothing of the zone's feed
     */
    ZoneSeries(CountSeries data, Level level, List<Span> suspect, boolean staying) {
        axis = data.axis();
        Shares partners = Shares.of(suspect, data.zones(), axis);
        observed = new ZoneSums(data.zones(), data.slots(), partners);
        expected = new ZoneSums(data.zones(), data.slots(), partners);
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        float[] means = new float[data.slots()];
        for (int p = 0; p < data.pairs(); p++) {
            int i = data.counts().origin(p);
            int j = data.counts().destination(p);
            if (i != j || !staying) {
                data.read(p, values, measured);
                level.read(p, means);
                Vectors.multiply(means, measured, means);
                observed.add(i, j, values);
                expected.add(i, j, means);
            }
        }
    }

    Series of(int zone, Side side) {
        return new Series(axis, observed.of(zone, side), expected.of(zone, side));
    }

    /** The sum of several zones' series. */
    Series of(int[] zones) {
        float[] counts = new float[axis.size()];
        float[] means = new float[axis.size()];
        for (int zone : zones) {
            Vectors.add(1, observed.of(zone, Side.BOTH), counts);
            Vectors.add(1, expected.of(zone, Side.BOTH), means);
        }
        return new Series(axis, counts, means);
    }
}
