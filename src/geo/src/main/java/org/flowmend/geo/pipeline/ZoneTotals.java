package org.flowmend.geo.pipeline;

import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Mask;

/** What leaves and reaches each zone in each slot. Rows that were left out as too small are included. */
public final class ZoneTotals {
    /** The totals there are. A flow within a zone counts as a departure and as an arrival. */
    public enum Total {
        /** Of {@code flow}. */
        DEPARTURES,
        ARRIVALS,
        /** Of {@code observed}, blanks aside. */
        OBSERVED_DEPARTURES,
        OBSERVED_ARRIVALS,
        /** The part of {@code flow} that is an estimate. */
        FILLED_DEPARTURES,
        FILLED_ARRIVALS
    }

    private static final int TOTALS = Total.values().length;

    private final Mask declared;
    /** By zone: each slot's totals, then the number of its cells with a value, and of those that are blank. */
    private final double[][] sums;

    ZoneTotals(int zones, Mask declared) {
        this.declared = declared;
        this.sums = new double[zones][0];
    }

    @SuppressWarnings("EnumOrdinal")
    public double get(Total total, int zone, int slot) {
        return at(zone, slot, total.ordinal());
    }

    /** What left a zone in slots {@code from} to {@code to - 1}, with its interval. */
    public SumInterval departures(int zone, int from, int to) {
        return sum(0, zone, from, to);
    }

    /** What reached a zone in slots {@code from} to {@code to - 1}, with its interval. */
    public SumInterval arrivals(int zone, int from, int to) {
        return sum(1, zone, from, to);
    }

    private SumInterval sum(int side, int zone, int from, int to) {
        SumInterval sum = SumInterval.ZERO;
        for (int k = from; k < to; k++) {
            double filled = at(zone, k, 4 + side);
            sum = sum.plus(new SumInterval(at(zone, k, side), at(zone, k, 2 + side), filled, 0));
        }
        return sum;
    }

    /** False when none of the zone's flows was measured in the slot, so that its observed totals are blank. */
    public boolean measured(int zone, int slot) {
        boolean open = declared.origin(zone)[slot] > 0 || declared.destination(zone)[slot] > 0;
        return at(zone, slot, TOTALS) > 0
                || (open && !declared.absentIsMissing() && at(zone, slot, TOTALS + 1) < 2 * sums.length);
    }

    private double at(int zone, int slot, int place) {
        return sums[zone].length == 0 ? 0 : sums[zone][slot * (TOTALS + 2) + place];
    }

    void add(int origin, int destination, int slot, double flow, double observed, double filled) {
        addSide(origin, slot, 0, flow, observed, filled);
        addSide(destination, slot, 1, flow, observed, filled);
    }

    private void addSide(int zone, int slot, int side, double flow, double observed, double filled) {
        if (sums[zone].length == 0) {
            sums[zone] = new double[declared.network().length * (TOTALS + 2)];
        }
        double[] own = sums[zone];
        int at = slot * (TOTALS + 2);
        own[at + side] += Double.isNaN(flow) ? 0 : flow;
        own[at + 2 + side] += Double.isNaN(observed) ? 0 : observed;
        own[at + 4 + side] += filled;
        own[at + TOTALS + (Double.isNaN(observed) ? 1 : 0)]++;
    }
}
