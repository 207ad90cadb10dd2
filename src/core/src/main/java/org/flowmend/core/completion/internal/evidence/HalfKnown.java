package org.flowmend.core.completion.internal.evidence;

import java.util.function.IntUnaryOperator;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.internal.effects.ExponentialWindow;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.Shares;

/** The trips of which only one end is known, by that zone and slot. An empty array stands for none. */
public final class HalfKnown {
    /** The number of trips at which a slot's own share of placed trips is believed by half against the day's. */
    private static final float PRIOR = 2;

    /** The trips with an origin and no destination. */
    public final Side leaving;

    public final Side arriving;

    /**
     * One known end.
     *
     * @param placed the share of the zone's trips whose other end is known too
     * @param surplus the trips beyond the zone's usual share of half-known ones
     */
    public record Side(float[][] trips, float[][] placed, float[][] surplus) {}

    /** {@code counts} are in trips; the evidence is divided by {@code unit} to match. */
    public HalfKnown(FlowCounts counts, Evidence evidence, double unit, TimeAxis axis) {
        leaving = side(counts, counts::origin, evidence.noDestination().times(1 / unit), axis);
        arriving = side(counts, counts::destination, evidence.noOrigin().times(1 / unit), axis);
    }

    public static boolean any(Evidence evidence) {
        return evidence.noDestination().total() + evidence.noOrigin().total() > 0;
    }

    /** The share of each cell's trips that has both ends. */
    public Shares shares() {
        return Shares.ofEnds(leaving.placed(), arriving.placed());
    }

    private static Side side(FlowCounts counts, IntUnaryOperator zoneOf, FlowCounts half, TimeAxis axis) {
        int zones = counts.zones();
        Side side = new Side(new float[zones][0], new float[zones][0], new float[zones][0]);
        for (int p = 0; p < half.pairs(); p++) {
            side.trips[half.origin(p)] = new float[axis.size()];
            side.placed[half.origin(p)] = new float[axis.size()];
            add(half, p, side.trips[half.origin(p)]);
        }
        for (int p = 0; p < counts.pairs(); p++) {
            add(counts, p, side.placed[zoneOf.applyAsInt(p)]);
        }
        for (int z = 0; z < zones; z++) {
            float[] placed = side.placed[z];
            float[] all = placed.clone();
            Vectors.add(1, side.trips[z], all);
            float[] around = new ExponentialWindow(axis.slotsPerDay()).ratio(placed, all, 1e-3f);
            float usual = (float) (Vectors.sum(side.trips[z]) / (Vectors.sum(all) + 1e-9));
            side.surplus[z] = new float[all.length];
            for (int k = 0; k < all.length; k++) {
                side.surplus[z][k] = Math.max(0, side.trips[z][k] - usual * all[k]);
                placed[k] = Math.min(1, (placed[k] + PRIOR * around[k]) / (all[k] + PRIOR));
            }
        }
        return side;
    }

    private static void add(FlowCounts counts, int pair, float[] series) {
        for (int e = counts.first(pair); series.length > 0 && e < counts.first(pair + 1); e++) {
            series[counts.slot(e)] += (float) counts.value(e);
        }
    }
}
