package org.flowmend.core.completion.internal.validation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.evidence.Feed;

/** All busy pairs and some quiet ones, each with the number of pairs that it stands for. */
public record PairSample(int[] pairs, double[] weights) {
    private static final int MOST_CELLS = 2_000_000;

    public static PairSample of(Feed data, long seed) {
        double[] sizes =
                Arrays.stream(data.pairTotals()).map(total -> total + 1).toArray();
        double busy = threshold(sizes, Math.max(100, MOST_CELLS / data.slots()));
        SplittableRandom random = new SplittableRandom(seed);
        int[] pairs = IntStream.range(0, sizes.length)
                .filter(p -> random.nextDouble() < sizes[p] / busy)
                .toArray();
        return new PairSample(
                pairs,
                Arrays.stream(pairs)
                        .mapToDouble(p -> Math.max(1, busy / sizes[p]))
                        .toArray());
    }

    /** The size at which chances of {@code min(1, size / threshold)} add up to about {@code wanted}. */
    static double threshold(double[] sizes, int wanted) {
        if (sizes.length <= wanted) {
            return Double.MIN_NORMAL;
        }
        double threshold = Arrays.stream(sizes).sum() / wanted;
        for (int step = 0; step < 12; step++) {
            double taken = 0;
            for (double size : sizes) {
                taken += Math.min(1, size / threshold);
            }
            threshold *= taken / wanted;
        }
        return threshold;
    }
}
