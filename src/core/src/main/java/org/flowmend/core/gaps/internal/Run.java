package org.flowmend.core.gaps.internal;

/** Slots {@code from} to {@code to - 1}. */
record Run(int from, int to) {
    int length() {
        return to - from;
    }

    boolean overlaps(Run other) {
        return from < other.to && other.from < to;
    }

    /** The slots next to it, before or after. */
    Run flank(boolean after, int slots) {
        return after ? new Run(to, to + slots) : new Run(from - slots, from);
    }
}
