package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Gaps sorted by the flows they take. Safe for many threads. */
public final class GapIndex {
    private final int zones;
    private final Intervals network;
    private final Intervals[] origins;
    private final Intervals[] destinations;
    private final Map<Integer, Intervals> pairs = new HashMap<>();

    /** Thinned spans are left out: their records are trusted. */
    public GapIndex(List<Gap> all, int zones) {
        List<Gap> gaps = all.stream().filter(gap -> !gap.thinned()).toList();
        this.zones = zones;
        List<Gap> everywhere = gaps.stream().filter(Gap::wholeNetwork).toList();
        Map<Integer, List<Gap>> from = new HashMap<>();
        Map<Integer, List<Gap>> to = new HashMap<>();
        Map<Integer, List<Gap>> between = new HashMap<>();
        Function<Integer, List<Gap>> fresh = key -> new ArrayList<>(everywhere);
        for (Gap gap : gaps) {
            if (gap.zone() != Gap.ANY) {
                from.computeIfAbsent(gap.zone(), fresh).add(gap);
                to.computeIfAbsent(gap.zone(), fresh).add(gap);
            } else if (gap.origin() != Gap.ANY && gap.destination() != Gap.ANY) {
                between.computeIfAbsent(gap.origin() * zones + gap.destination(), fresh)
                        .add(gap);
            } else if (gap.origin() != Gap.ANY) {
                from.computeIfAbsent(gap.origin(), fresh).add(gap);
            } else if (gap.destination() != Gap.ANY) {
                to.computeIfAbsent(gap.destination(), fresh).add(gap);
            }
        }
        network = new Intervals(everywhere);
        origins = byZone(from);
        destinations = byZone(to);
        between.forEach((pair, own) -> pairs.put(pair, new Intervals(own)));
    }

    private Intervals[] byZone(Map<Integer, List<Gap>> gaps) {
        Intervals[] all = new Intervals[zones];
        Arrays.fill(all, network);
        gaps.forEach((zone, own) -> all[zone] = new Intervals(own));
        return all;
    }

    /** Whether a movement at this time lies in a gap. */
    public boolean covers(int origin, int destination, long time) {
        return origins[origin].contains(time)
                || destinations[destination].contains(time)
                || (!pairs.isEmpty()
                        && pairs.getOrDefault(origin * zones + destination, network)
                                .contains(time));
    }

    Intervals network() {
        return network;
    }

    /** The gaps of all flows from a zone, the network's among them. */
    Intervals origin(int zone) {
        return origins[zone];
    }

    Intervals destination(int zone) {
        return destinations[zone];
    }

    /** By {@code origin * zones + destination}. */
    Map<Integer, Intervals> pairs() {
        return pairs;
    }
}
