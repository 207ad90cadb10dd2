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

    void add(Flow row) {
        sums.computeIfAbsent(row.origin().id(), origin -> new HashMap<>())
                .merge(row.destination().id(), FlowSum.of(row), FlowSum::add);
    }

    List<FlowSum> sums() {
        return sums.values().stream()
                .flatMap(byDestination -> byDestination.values().stream())
                .toList();
    }

    List<Flow> busiestFirst(long from, long to) {
        return sums().stream()
                .map(sum -> sum.during(from, to))
                .sorted(BUSIEST_FIRST)
                .toList();
    }
}
