package org.flowmend.geo.pipeline;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Mask;
import org.flowmend.geo.table.Packed;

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

    private final int slots;

    /** For each zone, the slots in which none of its flows was measured. */
    private final BitSet[] unmeasured;

    private final double[][] sums;

    /** For each start of a control total that the result meets, the slot at which it ends. */
    private final Map<Start, Integer> controlled = new HashMap<>();

    private record Start(int side, int zone, int slot) {}

    ZoneTotals(int zones, int slots) {
        this.slots = slots;
        unmeasured = Stream.generate(BitSet::new).limit(zones).toArray(BitSet[]::new);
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
        return !unmeasured[zone].get(slot);
    }

    /** Once all cells are in. The sums lose the digits that no output shows, so that they can be stored in few bytes without loss. */
    void finish(Mask known, double unit) {
        double scale = unit < 1 ? 1e8 : 1e4;
        for (int zone = 0; zone < sums.length; zone++) {
            for (int slot = 0; slot < slots; slot++) {
                boolean open = known.origin(zone)[slot] > 0 || known.destination(zone)[slot] > 0;
                unmeasured[zone].set(
                        slot,
                        !(at(zone, slot, CELLS) > 0
                                || (open && !known.absentIsMissing() && at(zone, slot, CELLS + 1) < 2 * sums.length)));
            }
            double[] own = sums[zone];
            for (int at = 0; at < own.length; at++) {
                double digits = own[at] == 0 || (at % WIDTH) / 2 != OWN_VARIANCE / 2 ? scale : 1e8;
                own[at] = Math.rint(own[at] * digits) / digits;
            }
        }
    }

    /** For each zone and each slot that holds anything: how far that is from the last, and two counts, or all its sums. */
    public byte[] packed() {
        Packed all = new Packed();
        for (int zone = 0; zone < sums.length; zone++) {
            Packed out = new Packed();
            for (int slot = 0, last = 0; slot < slots; slot++) {
                boolean counted = measured(zone, slot);
                for (int place = OBSERVED; counted && place < CELLS; place++) {
                    counted = at(zone, slot, place) == (isCount(place) ? at(zone, slot, place % 2) : 0);
                }
                if (!counted || at(zone, slot, FLOW) + at(zone, slot, FLOW + 1) > 0) {
                    out.add(3 * (slot - last) + (counted ? 0 : measured(zone, slot) ? 1 : 2));
                    last = slot;
                    for (int place = 0; place < (counted ? OBSERVED : CELLS); place++) {
                        out.add(at(zone, slot, place));
                    }
                }
            }
            all.add(out.bytes());
        }
        return all.bytes();
    }

    /** Whether a place holds the flow itself where all is counted. */
    private static boolean isCount(int place) {
        return place < FILLED || place / 2 == CERTAIN / 2;
    }

    /** Packed ones, with today's numbers for their zones and their slots {@code offset} later. Those beyond the slots are left out. */
    public static ZoneTotals unpacked(byte[] packed, int[] zoneOf, int zones, int offset, int slots) {
        ZoneTotals totals = new ZoneTotals(zones, slots);
        ByteBuffer all = ByteBuffer.wrap(packed);
        for (int zone : zoneOf) {
            ByteBuffer in = ByteBuffer.wrap(Packed.bytes(all));
            for (int slot = offset; in.hasRemaining(); ) {
                int step = (int) Packed.number(in);
                slot += step / 3;
                if (slot >= slots) {
                    break;
                }
                double[] own = totals.sumsOf(zone);
                totals.unmeasured[zone].set(slot, step % 3 == 2);
                for (int place = 0; place < CELLS; place++) {
                    own[slot * WIDTH + place] = step % 3 > 0 || place < OBSERVED
                            ? Packed.number(in)
                            : isCount(place) ? own[slot * WIDTH + place % 2] : 0;
                }
            }
        }
        return totals;
    }

    /** Takes some slots from other totals, whose first slot is {@code offset} here. */
    public void take(ZoneTotals other, int offset, IntPredicate which) {
        for (int slot = offset; slot < slots; slot++) {
            for (int zone = 0; which.test(slot) && zone < sums.length; zone++) {
                unmeasured[zone].set(slot, !other.measured(zone, slot - offset));
                for (int place = 0; sums[zone].length + other.sums[zone].length > 0 && place < WIDTH; place++) {
                    sumsOf(zone)[slot * WIDTH + place] = other.at(zone, slot - offset, place);
                }
            }
        }
    }

    /** With no flows, and the same slots unmeasured. */
    ZoneTotals emptied() {
        ZoneTotals empty = new ZoneTotals(sums.length, slots);
        Arrays.setAll(empty.unmeasured, zone -> unmeasured[zone]);
        return empty;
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
                if (Math.abs(sum(side, total.zone(), from, to).flow() - given) <= 1e-4 * Math.max(given, to - from)) {
                    controlled.merge(new Start(side, total.zone(), from), to, Math::min);
                }
            }
        }
    }

    /** The cells of some pairs, noted on one thread to be added in order on another. */
    static final class Notes {
        /** Each cell's origin, destination and slot, and where its sums start in {@link #values}. */
        private int[] places = new int[4 * 64];

        private int cells;

        private Status[] statuses = new Status[64];
        private Cause[] causes = new Cause[64];

        /** A cell's count, NaN for a blank; then, for an estimate alone, all its sums. */
        private double[] values = new double[64];

        private int used;

        void add(FlowCell cell, PairCells source) {
            if (4 * cells == places.length) {
                places = Arrays.copyOf(places, 2 * places.length);
                statuses = Arrays.copyOf(statuses, 2 * cells);
                causes = Arrays.copyOf(causes, 2 * cells);
            }
            if (used + 1 + CELLS > values.length) {
                values = Arrays.copyOf(values, 2 * values.length);
            }
            statuses[cells] = cell.status;
            causes[cells] = cell.cause;
            places[4 * cells] = cell.origin;
            places[4 * cells + 1] = cell.destination;
            places[4 * cells + 2] = cell.slot;
            places[4 * cells++ + 3] = used;
            values[used++] = cell.observed;
            if (cell.cause != Cause.NONE) {
                for (int side = 0; side < 2; side++) {
                    SumInterval part = source.partOfTotal(cell, side == 0);
                    values[used + FLOW + side] = cell.flow;
                    values[used + OBSERVED + side] = Double.isNaN(cell.observed) ? 0 : cell.observed;
                    values[used + FILLED + side] = cell.filled;
                    values[used + CERTAIN + side] = part.counted();
                    values[used + OWN_VARIANCE + side] = part.ownVariance();
                    values[used + SHARED_SD + side] = part.sharedSd();
                }
                used += CELLS;
            }
        }
    }

    /** Adds the cells here, and to the sums of the whole network. */
    void add(Notes notes, ResultSums network) {
        FlowCell whole = new FlowCell();
        for (int cell = 0; cell < notes.cells; cell++) {
            int from = notes.places[4 * cell + 3];
            boolean estimated = notes.causes[cell] != Cause.NONE;
            double count = notes.values[from];
            whole.counted(notes.places[4 * cell + 2], notes.statuses[cell], count);
            if (estimated) {
                whole.cause = notes.causes[cell];
                whole.flow = notes.values[from + 1 + FLOW];
                whole.filled = notes.values[from + 1 + FILLED];
            }
            network.add(whole);
            int at = WIDTH * whole.slot;
            for (int side = 0; side < 2; side++) {
                double[] own = sumsOf(notes.places[4 * cell + side]);
                own[at + CELLS + (Double.isNaN(count) ? 1 : 0)]++;
                if (estimated) {
                    for (int place = side; place < CELLS; place += 2) {
                        own[at + place] += notes.values[from + 1 + place];
                    }
                } else if (count > 0) {
                    own[at + FLOW + side] += count;
                    own[at + OBSERVED + side] += count;
                    own[at + CERTAIN + side] += count;
                }
            }
        }
    }

    /** Adds a row that was written earlier. */
    void add(FlowRow row, ResultSums network) {
        FlowCell cell = new FlowCell().counted(row.slot(), row.status(), row.observed());
        cell.cause = row.cause();
        cell.flow = row.flow();
        cell.filled = RowSum.of(row, 0).filled();
        network.add(cell);
        for (int side = 0; side < 2; side++) {
            int zone = side == 0 ? row.origin() : row.destination();
            double[] own = sumsOf(zone);
            int at = WIDTH * row.slot();
            own[at + CELLS + (Double.isNaN(row.observed()) ? 1 : 0)]++;
            own[at + OBSERVED + side] += row.observed() > 0 ? row.observed() : 0;
            restore(
                    zone,
                    row.slot(),
                    side == 0,
                    sum(side, zone, row.slot(), row.slot() + 1).plus(row.sum()),
                    own[at + FILLED + side] + cell.filled);
        }
    }

    /** Sets what left or reached a zone in a slot to what was written earlier. */
    public void restore(int zone, int slot, boolean leaving, SumInterval sum, double filled) {
        double[] own = sumsOf(zone);
        int at = WIDTH * slot + (leaving ? 0 : 1);
        own[at + FLOW] = sum.flow();
        own[at + FILLED] = filled;
        own[at + CERTAIN] = sum.counted();
        own[at + OWN_VARIANCE] = sum.ownVariance();
        own[at + SHARED_SD] = sum.sharedSd();
    }

    private double[] sumsOf(int zone) {
        if (sums[zone].length == 0) {
            sums[zone] = new double[slots * WIDTH];
        }
        return sums[zone];
    }
}
