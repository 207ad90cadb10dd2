package org.flowmend.geo.pipeline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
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

    /** Where a slot's sums lie. Each is there for the departures and, one further, for the arrivals. */
    private static final int FLOW = 0;

    private static final int OBSERVED = 2;
    private static final int FILLED = 4;
    private static final int CERTAIN = 6;
    private static final int OWN_VARIANCE = 8;
    private static final int SHARED_SD = 10;

    /** The number of cells with a count and, one further, of those that are blank. */
    private static final int CELLS = 12;

    private static final int WIDTH = 14;

    private final Mask declared;
    private final double[][] sums;

    /** For each start of a control total that the result meets, the slot at which it ends. */
    private final Map<Start, Integer> controlled = new HashMap<>();

    private record Start(int side, int zone, int slot) {}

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

    /** The slots of a control total that lies wholly in the range add no uncertainty. */
    private SumInterval sum(int side, int zone, int from, int to) {
        SumInterval sum = SumInterval.ZERO;
        int exactUntil = from;
        for (int k = from; k < to; k++) {
            int end = controlled.isEmpty() || k < exactUntil ? k : controlled.getOrDefault(new Start(side, zone, k), k);
            exactUntil = Math.max(exactUntil, end <= to ? end : k);
            double flow = at(zone, k, FLOW + side);
            sum = sum.plus(
                    k < exactUntil
                            ? new SumInterval(flow, flow, 0, 0)
                            : new SumInterval(
                                    flow,
                                    at(zone, k, CERTAIN + side),
                                    at(zone, k, OWN_VARIANCE + side),
                                    at(zone, k, SHARED_SD + side)));
        }
        return sum;
    }

    /** False when none of the zone's flows was measured in the slot, so that its observed totals are blank. */
    public boolean measured(int zone, int slot) {
        boolean open = declared.origin(zone)[slot] > 0 || declared.destination(zone)[slot] > 0;
        return at(zone, slot, CELLS) > 0
                || (open && !declared.absentIsMissing() && at(zone, slot, CELLS + 1) < 2 * sums.length);
    }

    private double at(int zone, int slot, int place) {
        return sums[zone].length == 0 ? 0 : sums[zone][slot * WIDTH + place];
    }

    /** Notes the control totals that the sums meet, to a trip in ten thousand. */
    void control(List<Evidence.ControlTotal> totals, TimeAxis axis) {
        for (Evidence.ControlTotal total : totals) {
            int from = axis.slotOf(total.start());
            int to = axis.slotOf(total.end() - 1) + 1;
            for (int side = 0; side < 2 && from >= 0; side++) {
                double given = side == 0 ? total.departures() : total.arrivals();
                if (Math.abs(sum(side, total.zone(), from, to).flow() - given) <= 1e-4 * given) {
                    controlled.merge(new Start(side, total.zone(), from), to, Math::min);
                }
            }
        }
    }

    /** The cells of some pairs, noted on one thread to be added in order on another. */
    static final class Notes {
        private static final int SIZE = 3 + CELLS + 1;

        private double[] values = new double[64 * SIZE];
        private int used;

        void add(FlowCell cell, PairCells source) {
            if (used == values.length) {
                values = Arrays.copyOf(values, 2 * used);
            }
            values[used] = cell.origin;
            values[used + 1] = cell.destination;
            values[used + 2] = cell.slot;
            values[used + 3 + CELLS] = Double.isNaN(cell.observed) ? 1 : 0;
            for (int side = 0; side < 2 && !Double.isNaN(cell.flow); side++) {
                SumInterval part = source.partOfTotal(cell, side == 0);
                int at = used + 3 + side;
                values[at + FLOW] = cell.flow;
                values[at + OBSERVED] = Double.isNaN(cell.observed) ? 0 : cell.observed;
                values[at + FILLED] = cell.filled;
                values[at + CERTAIN] = part.counted();
                values[at + OWN_VARIANCE] = part.ownVariance();
                values[at + SHARED_SD] = part.sharedSd();
            }
            used += SIZE;
        }
    }

    void add(Notes notes) {
        for (int note = 0; note < notes.used; note += Notes.SIZE) {
            int at = WIDTH * (int) notes.values[note + 2];
            for (int side = 0; side < 2; side++) {
                int zone = (int) notes.values[note + side];
                if (sums[zone].length == 0) {
                    sums[zone] = new double[declared.network().length * WIDTH];
                }
                for (int place = side; place < CELLS; place += 2) {
                    sums[zone][at + place] += notes.values[note + 3 + place];
                }
                sums[zone][at + CELLS + (int) notes.values[note + 3 + CELLS]]++;
            }
        }
    }
}
