package org.flowmend.core.gaps.internal;

/** Slots {@code from} to {@code to - 1}. */
record Run(int from, int to) {
    int length() {
        return to - from;
    }

    boolean overlaps(Run other) {
        return from < other.to && other.from < to;
    }

    Run shifted(int slots) {
        return new Run(from + slots, to + slots);
    }
}
