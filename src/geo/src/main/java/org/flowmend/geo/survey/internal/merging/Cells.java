package org.flowmend.geo.survey.internal.merging;

import java.util.function.DoubleBinaryOperator;
import org.flowmend.core.flows.FlowCounts;

/** Walks and combines tables of counts, cell by cell. */
public final class Cells {
    /** A cell, with its entry in each of two tables; -1 where one does not list it. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int origin, int destination, int slot, int first, int second);
    }

    private Cells() {}

    /** For a table of the same shape. */
    public static FlowCounts.Builder builder(FlowCounts shape) {
        return new FlowCounts.Builder(shape.zones(), shape.slots());
    }

    /** The same cells in a larger shape, with their zones renumbered and their slots {@code offset} later. */
    public static FlowCounts moved(FlowCounts cells, int[] zoneOf, int offset, FlowCounts shape) {
        FlowCounts.Builder moved = builder(shape);
        for (int pair = 0; pair < cells.pairs(); pair++) {
            int origin = zoneOf[cells.origin(pair)];
            int destination = zoneOf[cells.destination(pair)];
            for (int entry = cells.first(pair); entry < cells.first(pair + 1); entry++) {
                moved.add(origin, destination, cells.slot(entry) + offset, cells.value(entry));
                if (cells.blank(entry)) {
                    moved.addBlank(origin, destination, cells.slot(entry) + offset);
                }
            }
        }
        return moved.build();
    }

    /** The cells from a slot on, which becomes the first. */
    public static FlowCounts from(FlowCounts cells, int slot) {
        FlowCounts.Builder rest = new FlowCounts.Builder(cells.zones(), cells.slots() - slot);
        for (int pair = 0; pair < cells.pairs(); pair++) {
            for (int entry = cells.first(pair + 1) - 1;
                    entry >= cells.first(pair) && cells.slot(entry) >= slot;
                    entry--) {
                rest.add(cells.origin(pair), cells.destination(pair), cells.slot(entry) - slot, cells.value(entry));
                if (cells.blank(entry)) {
                    rest.addBlank(cells.origin(pair), cells.destination(pair), cells.slot(entry) - slot);
                }
            }
        }
        return rest.build();
    }

    /** Visits each cell that either of two tables of one shape lists. */
    public static void zip(FlowCounts first, FlowCounts second, Visitor visitor) {
        for (int p = 0, q = 0; p < first.pairs() || q < second.pairs(); ) {
            int pair = Math.min(key(first, p), key(second, q));
            int a = first.first(p);
            int b = second.first(q);
            p += key(first, p) == pair ? 1 : 0;
            q += key(second, q) == pair ? 1 : 0;
            while (a < first.first(p) || b < second.first(q)) {
                int slotOfFirst = a < first.first(p) ? first.slot(a) : Integer.MAX_VALUE;
                int slotOfSecond = b < second.first(q) ? second.slot(b) : Integer.MAX_VALUE;
                int slot = Math.min(slotOfFirst, slotOfSecond);
                visitor.visit(
                        pair / first.zones(),
                        pair % first.zones(),
                        slot,
                        slotOfFirst == slot ? a++ : -1,
                        slotOfSecond == slot ? b++ : -1);
            }
        }
    }

    private static int key(FlowCounts cells, int pair) {
        return pair < cells.pairs() ? cells.origin(pair) * cells.zones() + cells.destination(pair) : Integer.MAX_VALUE;
    }

    /** 0 for the entry -1. */
    public static double value(FlowCounts cells, int entry) {
        return entry < 0 ? 0 : cells.value(entry);
    }

    /** Of two tables without blanks. */
    public static FlowCounts combined(FlowCounts first, FlowCounts second, DoubleBinaryOperator operator) {
        FlowCounts.Builder both = builder(first);
        zip(
                first,
                second,
                (origin, destination, slot, a, b) ->
                        both.add(origin, destination, slot, operator.applyAsDouble(value(first, a), value(second, b))));
        return both.build();
    }

    /** The value of a cell, or {@code unlisted}. */
    public static double at(FlowCounts cells, int origin, int destination, int slot, double unlisted) {
        int entry = entry(cells, origin, destination, slot);
        return entry < 0 ? unlisted : cells.value(entry);
    }

    /** The entry of a cell, or -1. */
    public static int entry(FlowCounts cells, int origin, int destination, int slot) {
        int pair = cells.find(origin, destination);
        int low = pair < 0 ? 0 : cells.first(pair);
        int high = pair < 0 ? -1 : cells.first(pair + 1) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            if (cells.slot(middle) == slot) {
                return middle;
            } else if (cells.slot(middle) < slot) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }
}
