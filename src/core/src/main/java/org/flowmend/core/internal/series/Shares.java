package org.flowmend.core.internal.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A share for every cell, as the product of the network's, the origin's, the destination's and the pair's own. An empty
 * array stands for 1 in every slot. Never changed once made.
 */
public final class Shares {
    private static final float[] ALL = new float[0];

    private final float[] network;
    private final float[][] origins;
    private final float[][] destinations;
    private final Map<Integer, float[]> pairs;

    /** By zone and slot, the fault that its share is from; null where the two ends' losses are always independent. */
    private final int @Nullable [][] faults;

    private Shares(
            float[] network,
            float[][] origins,
            float[][] destinations,
            Map<Integer, float[]> pairs,
            int @Nullable [][] faults) {
        this.network = network;
        this.origins = origins;
        this.destinations = destinations;
        this.pairs = pairs;
        this.faults = faults;
    }

    /** What some spans leave. Of overlapping spans of the same flows the least counts. */
    public static Shares of(List<Span> spans, int zones, TimeAxis axis) {
        SpanIndex index = new SpanIndex(spans, zones);
        Function<List<Integer>, float[]> means =
                places -> places.isEmpty() ? ALL : StepFunction.means(axis, index.steps(places));
        Function<Map<Integer, List<Integer>>, float[][]> byZone = side -> IntStream.range(0, zones)
                .mapToObj(z -> means.apply(side.getOrDefault(z, List.of())))
                .toArray(float[][]::new);
        Map<Integer, float[]> pairs = new HashMap<>();
        index.pairs.forEach((pair, places) -> pairs.put(pair, means.apply(places)));
        int[][] faults = new int[zones][0];
        for (Span span : spans) {
            if (span.fault() != 0 && span.zone() != Span.ANY) {
                faults[span.zone()] = Arrays.copyOf(faults[span.zone()], axis.size());
                Arrays.fill(faults[span.zone()], span.from(axis), span.to(axis), span.fault());
            }
        }
        return new Shares(
                means.apply(index.network),
                byZone.apply(index.origins),
                byZone.apply(index.destinations),
                pairs,
                faults);
    }

    /** Independent losses at the two ends, by zone and slot. */
    public static Shares ofEnds(float[][] origins, float[][] destinations) {
        return new Shares(ALL, origins, destinations, Map.of(), null);
    }

    /** Multiplies a pair's series by its shares. */
    public void apply(int origin, int destination, float[] series) {
        times(network, series);
        float[] from = origins[origin];
        float[] to = destinations[destination];
        if (faults != null && from.length > 0 && to.length > 0) {
            boolean named = faults[origin].length > 0 && faults[destination].length > 0;
            for (int k = 0; k < series.length; k++) {
                boolean once = origin == destination
                        || (named && faults[origin][k] != 0 && faults[origin][k] == faults[destination][k]);
                series[k] *= !once ? from[k] * to[k] : Math.abs(from[k] - 1) > Math.abs(to[k] - 1) ? from[k] : to[k];
            }
        } else {
            times(from, series);
            times(to, series);
        }
        if (!pairs.isEmpty()) {
            times(pairs.getOrDefault(origin * origins.length + destination, ALL), series);
        }
    }

    public void applyNetwork(float[] series) {
        times(network, series);
    }

    /** Without the network's shares. */
    public void applyOrigin(int zone, float[] series) {
        times(origins[zone], series);
    }

    /** Without the network's shares. */
    public void applyDestination(int zone, float[] series) {
        times(destinations[zone], series);
    }

    /** The pairs with shares of their own, each as {@code origin * zones + destination}. */
    public IntStream ownPairs() {
        return pairs.keySet().stream().mapToInt(Integer::intValue);
    }

    private static void times(float[] shares, float[] series) {
        if (shares.length > 0) {
            Vectors.multiply(series, shares, series);
        }
    }
}
