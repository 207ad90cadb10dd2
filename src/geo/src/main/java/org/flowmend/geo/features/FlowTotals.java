package org.flowmend.geo.features;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums flows by pair of zones. */
final class FlowTotals {
    /** Ties go by id, so that every tile of a map keeps the same flows. */
    static final Comparator<Flow> BUSIEST_FIRST = Comparator.comparingDouble(Flow::amount)
            .reversed()
            .thenComparing(flow -> flow.origin().id())
            .thenComparing(flow -> flow.destination().id())
            .thenComparingLong(Flow::start);

    private final Map<String, Map<String, FlowSum>> sums = new HashMap<>();
    private long start = Long.MAX_VALUE;
    private long end = Long.MIN_VALUE;

    void add(Flow row) {
        sums.computeIfAbsent(row.origin().id(), origin -> new HashMap<>())
                .computeIfAbsent(row.destination().id(), destination -> new FlowSum(row))
                .add(row);
        start = Math.min(start, row.start());
        end = Math.max(end, row.end());
    }

    /** Each sum carries the period that all the rows span. */
    List<Flow> busiestFirst() {
        return busiestFirst(start, end);
    }

    List<Flow> busiestFirst(long from, long to) {
        return sums.values().stream()
                .flatMap(byDestination -> byDestination.values().stream())
                .map(sum -> sum.during(from, to))
                .sorted(BUSIEST_FIRST)
                .toList();
    }
}
