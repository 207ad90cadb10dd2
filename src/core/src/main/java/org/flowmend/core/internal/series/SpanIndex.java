package org.flowmend.core.internal.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The places in a list of spans, sorted by whose flows they take. A zone's span stands under both of its sides. */
public final class SpanIndex {
    public final List<Integer> network = new ArrayList<>();
    public final Map<Integer, List<Integer>> origins = new HashMap<>();
    public final Map<Integer, List<Integer>> destinations = new HashMap<>();

    /** By {@code origin * zones + destination}. */
    public final Map<Integer, List<Integer>> pairs = new HashMap<>();

    private final List<Span> spans;
    private final int zones;

    public SpanIndex(List<Span> spans, int zones) {
        this.spans = spans;
        this.zones = zones;
        for (int s = 0; s < spans.size(); s++) {
            Span span = spans.get(s);
            if (span.zone() != Span.ANY) {
                add(origins, span.zone(), s);
                add(destinations, span.zone(), s);
            } else if (span.origin() != Span.ANY && span.destination() != Span.ANY) {
                add(pairs, span.origin() * zones + span.destination(), s);
            } else if (span.origin() != Span.ANY) {
                add(origins, span.origin(), s);
            } else if (span.destination() != Span.ANY) {
                add(destinations, span.destination(), s);
            } else {
                network.add(s);
            }
        }
    }

    private static void add(Map<Integer, List<Integer>> lists, int key, int place) {
        lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(place);
    }

    /** The places of all spans that take a pair's flows, each once. */
    public int[] of(int origin, int destination) {
        return Stream.of(
                        network,
                        origins.getOrDefault(origin, List.of()),
                        destinations.getOrDefault(destination, List.of()),
                        pairs.getOrDefault(origin * zones + destination, List.of()))
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .distinct()
                .toArray();
    }

    /** The share over time that the spans at some places leave. */
    public StepFunction steps(List<Integer> places) {
        return new StepFunction(places.stream().map(spans::get).toList());
    }
}
