package org.flowmend.geo.survey.internal.merging;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;

/**
 * How alike old and new counts are in the slots that have both. Other records of the same time hardly ever give the same
 * counts cell for cell, and a download that has grown since it was last read does.
 */
public final class Likeness {
    /** So many equal cells are no chance. */
    private static final int SURE_CELLS = 10;

    /** Fewer trips than this may well have their like among the new ones. */
    private static final int DOUBTFUL_CELLS = 3;

    private final double[] old;
    private final double[] fresh;
    private final int[] sharedCells;
    private final boolean[] lacking;

    public Likeness(FlowCounts before, FlowCounts added) {
        old = new double[before.slots()];
        fresh = new double[old.length];
        sharedCells = new int[old.length];
        lacking = new boolean[old.length];
        Cells.zip(before, added, (origin, destination, slot, first, second) -> {
            double had = Cells.value(before, first);
            double has = Cells.value(added, second);
            old[slot] += had;
            fresh[slot] += has;
            sharedCells[slot] += had > 0 && has > 0 ? 1 : 0;
            lacking[slot] |= has < had;
        });
    }

    private IntStream shared() {
        return IntStream.range(0, old.length).filter(slot -> old[slot] > 0 && fresh[slot] > 0);
    }

    /** How many slots have both old and new counts. */
    public long slots() {
        return shared().count();
    }

    public int firstSlot() {
        return shared().findFirst().orElse(0);
    }

    /** How many cells have both. */
    public long sharedCells() {
        return IntStream.of(sharedCells).asLongStream().sum();
    }

    /** Whether the new counts have something in a slot. */
    public boolean addsTo(int slot) {
        return fresh[slot] > 0;
    }

    /** Most of the overlap is equal cell for cell. */
    public boolean surelyRepeats() {
        return holdsForMost(slot -> !lacking[slot] && fresh[slot] == old[slot], SURE_CELLS);
    }

    /** In most of it the new counts hold the old ones, and not much more. A table lists a cell only once. */
    public boolean mayRepeat(boolean table) {
        return holdsForMost(slot -> !lacking[slot] && fresh[slot] <= 2 * old[slot], table ? 1 : DOUBTFUL_CELLS);
    }

    private boolean holdsForMost(IntPredicate test, int leastCells) {
        double overlap =
                shared().mapToDouble(slot -> Math.min(old[slot], fresh[slot])).sum();
        return shared().filter(test).mapToLong(slot -> sharedCells[slot]).sum() >= leastCells
                && 2 * shared().filter(test).mapToDouble(slot -> old[slot]).sum() >= overlap;
    }
}
