package org.flowmend.core.flows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;

/**
 * Counts by origin, destination and slot. Only listed cells are held: pairs in order of origin and destination, each
 * with its entries in order of slot. An entry may be a listed zero, or blank: reported as missing.
 */
public final class FlowCounts {
    private final int zones;
    private final int slots;
    private final int[] pairs;
    private final int[] firsts;
    private final int[] entrySlots;
    private final double[] values;
    private final BitSet blanks;

    private FlowCounts(
            int zones, int slots, int[] pairs, int[] firsts, int[] entrySlots, double[] values, BitSet blanks) {
        this.zones = zones;
        this.slots = slots;
        this.pairs = pairs;
        this.firsts = firsts;
        this.entrySlots = entrySlots;
        this.values = values;
        this.blanks = blanks;
    }

    public int zones() {
        return zones;
    }

    public int slots() {
        return slots;
    }

    /** How many pairs are listed. */
    public int pairs() {
        return pairs.length;
    }

    public int origin(int pair) {
        return pairs[pair] / zones;
    }

    public int destination(int pair) {
        return pairs[pair] % zones;
    }

    /** The number of this pair, or a negative number when it is not listed. */
    public int find(int origin, int destination) {
        return Arrays.binarySearch(pairs, origin * zones + destination);
    }

    /** The first entry of a pair. Its entries end before {@code first(pair + 1)}. */
    public int first(int pair) {
        return firsts[pair];
    }

    public int slot(int entry) {
        return entrySlots[entry];
    }

    /** The sum of what was counted in the cell. */
    public double value(int entry) {
        return values[entry];
    }

    /** Whether some row reported the cell as missing. */
    public boolean blank(int entry) {
        return blanks.get(entry);
    }

    public boolean hasBlanks() {
        return !blanks.isEmpty();
    }

    public double total() {
        return Arrays.stream(values).sum();
    }

    /** The listed pairs, each as {@code origin * zones + destination}. */
    public IntStream keys() {
        return Arrays.stream(pairs);
    }

    /** The same cells on an axis that goes on for longer. */
    public FlowCounts over(int moreSlots) {
        return new FlowCounts(zones, moreSlots, pairs, firsts, entrySlots, values, blanks);
    }

    /** The same cells, all blank and without their counts. */
    public FlowCounts blanked() {
        BitSet all = new BitSet();
        all.set(0, values.length);
        return new FlowCounts(zones, slots, pairs, firsts, entrySlots, new double[values.length], all);
    }

    /** The same counts with further pairs listed, each given as {@code origin * zones + destination}. */
    public FlowCounts listing(IntStream more) {
        int[] added = more.filter(pair -> Arrays.binarySearch(pairs, pair) < 0).toArray();
        if (added.length == 0) {
            return this;
        }
        int[] all = IntStream.concat(Arrays.stream(pairs), Arrays.stream(added))
                .sorted()
                .distinct()
                .toArray();
        int[] starts = new int[all.length + 1];
        int old = 0;
        for (int p = 0; p < all.length; p++) {
            old += old < pairs.length && pairs[old] == all[p] ? 1 : 0;
            starts[p + 1] = firsts[old];
        }
        return new FlowCounts(zones, slots, all, starts, entrySlots, values, blanks);
    }

    /** The same cells with every count multiplied. */
    public FlowCounts times(double factor) {
        return factor == 1 ? this : withValues(entry -> values[entry] * factor);
    }

    /** The same cells with other counts, by entry. */
    public FlowCounts withValues(IntToDoubleFunction value) {
        double[] others = IntStream.range(0, values.length).mapToDouble(value).toArray();
        return new FlowCounts(zones, slots, pairs, firsts, entrySlots, others, blanks);
    }

    /** The sum of two tables of the same shape. */
    public FlowCounts plus(FlowCounts other) {
        if (other.values.length == 0) {
            return this;
        }
        Builder sum = new Builder(zones, slots);
        for (FlowCounts part : List.of(this, other)) {
            for (int p = 0; p < part.pairs(); p++) {
                for (int e = part.first(p); e < part.first(p + 1); e++) {
                    sum.add(part.origin(p), part.destination(p), part.slot(e), part.value(e));
                    if (part.blank(e)) {
                        sum.addBlank(part.origin(p), part.destination(p), part.slot(e));
                    }
                }
            }
        }
        return sum.build();
    }

    /** The same cells, less the counts of {@code part}. */
    public FlowCounts minus(FlowCounts part) {
        double[] left = part.pairs() == 0 ? values : values.clone();
        for (int q = 0; q < part.pairs(); q++) {
            int p = find(part.origin(q), part.destination(q));
            for (int e = part.first(q); p >= 0 && e < part.first(q + 1); e++) {
                int at = Arrays.binarySearch(entrySlots, firsts[p], firsts[p + 1], part.slot(e));
                if (at >= 0) {
                    left[at] -= part.value(e);
                }
            }
        }
        return new FlowCounts(zones, slots, pairs, firsts, entrySlots, left, blanks);
    }

    /** Adds up counts in any order. Memory grows with the cells, not the records. For one thread at a time. */
    public static final class Builder {
        /** The most zones whose pairs can be numbered with an int. */
        private static final int MAX_ZONES = 46_340;

        private final int zones;
        private final int slots;
        private final CellSums cells = new CellSums();

        public Builder(int zones, int slots) {
            if (zones > MAX_ZONES) {
                throw new InputException(zones + " zones are more than the " + MAX_ZONES + " that can be held.");
            }
            this.zones = zones;
            this.slots = slots;
        }

        public void add(int origin, int destination, int slot, double count) {
            cells.add(key(origin, destination, slot), count);
        }

        /** Marks a cell as reported missing. Counts added to the same cell are kept beside the mark. */
        public void addBlank(int origin, int destination, int slot) {
            cells.add(key(origin, destination, slot) | 1, 0);
        }

        /** Adds all that another builder of the same shape holds. */
        public void addAll(Builder other) {
            cells.addAll(other.cells);
        }

        private long key(int origin, int destination, int slot) {
            return (((long) origin * zones + destination) * slots + slot) << 1;
        }

        public FlowCounts build() {
            cells.compact();
            IntStream.Builder pairs = IntStream.builder();
            IntStream.Builder firsts = IntStream.builder();
            int[] entrySlots = new int[cells.size()];
            double[] values = new double[cells.size()];
            BitSet blanks = new BitSet();
            int entries = 0;
            long last = -1;
            for (int i = 0; i < cells.size(); i++) {
                long cell = cells.key(i) >> 1;
                if (last < 0 || cell / slots != last / slots) {
                    pairs.add((int) (cell / slots));
                    firsts.add(entries);
                }
                if (cell != last) {
                    entrySlots[entries++] = (int) (cell % slots);
                }
                values[entries - 1] += cells.sum(i);
                if ((cells.key(i) & 1) == 1) {
                    blanks.set(entries - 1);
                }
                last = cell;
            }
            return new FlowCounts(
                    zones,
                    slots,
                    pairs.build().toArray(),
                    firsts.add(entries).build().toArray(),
                    Arrays.copyOf(entrySlots, entries),
                    Arrays.copyOf(values, entries),
                    blanks);
        }
    }
}
