package org.flowmend.core.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowmend.core.flows.TimeAxis;

/** A share over time: 1, except in some spans, where it is the least of their shares. */
public final class StepFunction {
    public static final StepFunction ONE = new StepFunction(List.of());

    /** Strictly ascending. */
    private final long[] edges;

    /** The share before each edge, and at last that after them all. */
    private final double[] shares;

    public StepFunction(List<Span> spans) {
        long[] all = spans.stream()
                .flatMapToLong(span -> LongStream.of(span.start(), span.end()))
                .sorted()
                .distinct()
                .toArray();
        double[] least = new double[all.length + 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (Span span : spans) {
            for (int e = Arrays.binarySearch(all, span.start()); all[e] < span.end(); e++) {
                least[e + 1] = Math.min(least[e + 1], span.share());
            }
        }
        Arrays.setAll(least, e -> Double.isInfinite(least[e]) ? 1 : least[e]);
        int[] changes = IntStream.range(0, all.length)
                .filter(e -> least[e] != least[e + 1])
                .toArray();
        edges = Arrays.stream(changes).mapToLong(e -> all[e]).toArray();
        shares = DoubleStream.concat(Arrays.stream(changes).mapToDouble(e -> least[e]), DoubleStream.of(1))
                .toArray();
    }

    private int piece(long time) {
        int at = Arrays.binarySearch(edges, time);
        return at >= 0 ? at + 1 : -at - 1;
    }

    public double at(long time) {
        return shares[piece(time)];
    }

    /** The slots within which the share changes. */
    public IntStream unevenSlots(TimeAxis axis) {
        return Arrays.stream(edges)
                .filter(edge -> axis.slotOf(edge) >= 0 && axis.start(axis.slotOf(edge)) != edge)
                .mapToInt(axis::slotOf)
                .distinct();
    }

    /** For each slot, the mean over its time of the least of some functions. */
    public static float[] means(TimeAxis axis, StepFunction... functions) {
        float[] means = new float[axis.size()];
        for (int k = 0; k < means.length; k++) {
            means[k] = mean(axis, k, functions);
        }
        return means;
    }

    /** The mean over one slot of the least of some functions. */
    public static float mean(TimeAxis axis, int slot, StepFunction... functions) {
        double sum = 0;
        for (long time = axis.start(slot), next; time < axis.end(slot); time = next) {
            next = axis.end(slot);
            double least = Double.POSITIVE_INFINITY;
            for (StepFunction function : functions) {
                int piece = function.piece(time);
                least = Math.min(least, function.shares[piece]);
                next = piece < function.edges.length ? Math.min(next, function.edges[piece]) : next;
            }
            sum += least * (double) (next - time);
        }
        return (float) (sum / (double) (axis.end(slot) - axis.start(slot)));
    }
}
