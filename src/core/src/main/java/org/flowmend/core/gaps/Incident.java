package org.flowmend.core.gaps;

import java.util.List;

/**
 * One fault, told once, however many zones or days it took.
 *
 * @param number the same as in its rows, from 1 for the worst
 * @param reason {@code gap}, {@code thinned} or {@code repaired} where it was mended, else that of its closures
 * @param alarm whether the feed seems to have failed, beyond chance, and nobody declared it
 * @param trips how many were filled in, or are lacking, too many or at the wrong time; NaN when that is not known
 * @param story what happened, where and when, and what was done, in a sentence or two
 * @param advice how to overrule that; empty where there is nothing to overrule
 */
public record Incident(
        int number, List<Gap> rows, String reason, boolean alarm, double trips, String story, String advice) {
    /** Milliseconds since the epoch. */
    public long start() {
        return rows.stream().mapToLong(Gap::start).min().orElseThrow();
    }

    /** Exclusive. */
    public long end() {
        return rows.stream().mapToLong(Gap::end).max().orElseThrow();
    }
}
