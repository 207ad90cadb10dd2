package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.internal.series.SpanIndex;
import org.flowmend.core.internal.series.StepFunction;

/** Gaps sorted by the flows they take. Safe for many threads.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class GapIndex {
    private final int zones;
    private final StepFunction network;
    private final StepFunction[] origins;
    private final StepFunction[] destinations;
    private final Map<Integer, StepFunction> pairs = new HashMap<>();

    /** Thinned spans are left out: their records are trusted. */
    public GapIndex(List<Gap> gaps, int zones) {
        this.zones = zones;
        SpanIndex index = new SpanIndex(
                gaps.stream()
                        .filter(gap -> !gap.thinned())
                        .map(gap -> new Span(gap.zone(), gap.origin(), gap.destination(), gap.start(), gap.end(), 0))
                        .toList(),
                zones);
        network = index.steps(index.network);
        origins = byZone(index, index.origins);
        destinations = byZone(index, index.destinations);
        index.pairs.forEach((pair, own) -> pairs.put(pair, index.steps(own)));
    }

    private StepFunction[] byZone(SpanIndex index, Map<Integer, List<Integer>> places) {
        StepFunction[] all = new StepFunction[zones];
        Arrays.fill(all, StepFunction.ONE);
        places.forEach((zone, own) -> all[zone] = index.steps(own));
        return all;
    }

    /** Whether a movement at this time lies in a gap. */
    public boolean covers(int origin, int destination, long time) {
        return network.at(time) == 0
                || origins[origin].at(time) == 0
                || destinations[destination].at(time) == 0
                || (!pairs.isEmpty() && pair(origin, destination).at(time) == 0);
    }

    StepFunction network() {
        return network;
    }

    /** The gaps of all flows from a zone, without the network's. */
    StepFunction origin(int zone) {
        return origins[zone];
    }

    StepFunction destination(int zone) {
        return destinations[zone];
    }

    StepFunction pair(int origin, int destination) {
        return pairs.getOrDefault(origin * zones + destination, StepFunction.ONE);
    }

    /** By {@code origin * zones + destination}. */
    Map<Integer, StepFunction> pairs() {
        return pairs;
    }
}
