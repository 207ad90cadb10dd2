package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;

/** A union of time intervals. */
final class Intervals {
    /** Start, end, start, end, ... strictly ascending. */
    private final long[] edges;

    Intervals(List<Gap> gaps) {
        long[] merged = new long[2 * gaps.size()];
        int size = 0;
        for (Gap gap :
                gaps.stream().sorted(Comparator.comparingLong(Gap::start)).toList()) {
            if (size > 0 && gap.start() <= merged[size - 1]) {
                merged[size - 1] = Math.max(merged[size - 1], gap.end());
            } else if (gap.end() > gap.start()) {
                merged[size++] = gap.start();
                merged[size++] = gap.end();
            }
        }
        edges = Arrays.copyOf(merged, size);
    }

    boolean contains(long time) {
        int at = Arrays.binarySearch(edges, time);
        return at >= 0 ? at % 2 == 0 : (-at - 1) % 2 == 1;
    }

    /** Lowers each slot's measured share to the part of it that lies outside these intervals. */
    void cut(TimeAxis axis, float[] measured) {
        int slot = -1;
        long lost = 0;
        for (int i = 0; i < edges.length; i += 2) {
            long start = Math.max(edges[i], axis.start(0));
            long end = edges[i + 1];
            for (int k = axis.slotOf(start); k >= 0 && k < axis.size() && axis.start(k) < end; k++) {
                lost = (k == slot ? lost : 0) + Math.min(end, axis.end(k)) - Math.max(start, axis.start(k));
                slot = k;
                measured[k] = Math.min(measured[k], (float) (1 - (double) lost / (axis.end(k) - axis.start(k))));
            }
        }
    }
}
