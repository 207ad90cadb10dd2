package org.flowmend.core.gaps;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.flowmend.core.flows.TimeAxis;

/** What each zone and the network counted by slot, and what would have been usual in the cells that were measured. */
final class ZoneSeries {
    /** Which of a zone's flows. A flow within the zone is counted once. */
    enum Side {
        BOTH,
        LEAVING,
        ARRIVING
    }

    final float[] network;

    private final TimeAxis axis;
    private final float[][] leaving;
    private final float[][] arriving;
    private final float[][] within;
    /** The same three with each pair's mean in place of its counts, and their sum over the network. */
    private final float[][] leavingReach;

    private final float[][] arrivingReach;
    private final float[][] withinReach;
    private final float[] networkReach;

    ZoneSeries(Observations data, boolean betweenZonesOnly) {
        axis = data.axis();
        int slots = data.slots();
        network = new float[slots];
        networkReach = new float[slots];
        leaving = new float[data.zones()][slots];
        arriving = new float[data.zones()][slots];
        within = new float[data.zones()][slots];
        leavingReach = new float[data.zones()][slots];
        arrivingReach = new float[data.zones()][slots];
        withinReach = new float[data.zones()][slots];
        float[] values = new float[slots];
        float[] measured = new float[slots];
        double[] totals = data.pairTotals();
        for (int p = 0; p < totals.length; p++) {
            int i = data.counts().origin(p);
            int j = data.counts().destination(p);
            if (totals[p] > 0 && !(i == j && betweenZonesOnly)) {
                data.read(p, values, measured);
                float seen = 0;
                for (float share : measured) {
                    seen += share;
                }
                float mean = (float) (totals[p] / seen);
                add(1, values, network);
                add(mean, measured, networkReach);
                add(1, values, i == j ? within[i] : leaving[i]);
                add(mean, measured, i == j ? withinReach[i] : leavingReach[i]);
                if (i != j) {
                    add(1, values, arriving[j]);
                    add(mean, measured, arrivingReach[j]);
                }
            }
        }
    }

    private static void add(float scale, float[] series, float[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * series[k];
        }
    }

    float[] observed(int zone, Side side) {
        return sum(side, leaving[zone], arriving[zone], within[zone]);
    }

    private static float[] sum(Side side, float[] out, float[] in, float[] inside) {
        float[] sum = inside.clone();
        add(side == Side.ARRIVING ? 0 : 1, out, sum);
        add(side == Side.LEAVING ? 0 : 1, in, sum);
        return sum;
    }

    /** The zone's usual share, at that time of day, of what the rest of the network counted. */
    float[] expected(int zone, Side side, float[] observed, BitSet skipped) {
        float[] reach = sum(side, leavingReach[zone], arrivingReach[zone], withinReach[zone]);
        float[] base = new float[reach.length];
        for (int k = 0; k < base.length; k++) {
            float others = networkReach[k] - reach[k];
            boolean comparable = others > 0.01f * networkReach[k] && !skipped.get(k);
            base[k] = comparable ? reach[k] * Math.max(0, network[k] - observed[k]) / others : 0;
        }
        return seasonal(observed, base);
    }

    /** The network's usual count at that time of day. */
    float[] usualNetwork() {
        float[] base = networkReach.clone();
        for (int k = 0; k < base.length; k++) {
            base[k] *= (float) (axis.end(k) - axis.start(k)) / axis.slot().toMillis();
        }
        return seasonal(network, base);
    }

    /** Scales {@code base} to the other days: overall, by time of day, and by that and weekend. */
    private float[] seasonal(float[] observed, float[] base) {
        int day = axis.slotsPerDay();
        float[] expected = base.clone();
        scale(observed, expected, 1, k -> 0, 1e-3);
        scale(observed, expected, day, axis::slotOfDay, 1);
        scale(observed, expected, 2 * day, k -> axis.slotOfDay(k) + (axis.weekday(k) >= 5 ? day : 0), 10);
        return expected;
    }

    /** Each slot is scaled by the others of its class, so that a gap does not lower its own expectation. */
    private static void scale(float[] observed, float[] expected, int classes, IntUnaryOperator classOf, double prior) {
        double[] o = new double[classes];
        double[] e = new double[classes];
        for (int k = 0; k < expected.length; k++) {
            o[classOf.applyAsInt(k)] += expected[k] > 0 ? observed[k] : 0;
            e[classOf.applyAsInt(k)] += expected[k];
        }
        for (int k = 0; k < expected.length; k++) {
            int c = classOf.applyAsInt(k);
            if (expected[k] > 0) {
                expected[k] *=
                        (float) ((Math.max(0, o[c] - observed[k]) + prior) / (Math.max(0, e[c] - expected[k]) + prior));
            }
        }
    }
}
