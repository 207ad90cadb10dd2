package org.flowmend.core.completion.internal.evidence;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Negative binomial counts of which it is known only that they are at most some bound. For a mean m their variance is
 * {@code m (1 + groups) + m^2 spread}: people travel in groups, and the mean itself is uncertain. Safe for many threads.
 */
public final class CensoredCounts {
    /** Tables have a row for each float with this many leading bits of its fraction: steps of about 4%. */
    private static final int SHIFT = 23 - 4;

    private static final int FIRST = Float.floatToIntBits(0x1p-16f) >> SHIFT;
    private static final int LAST = Float.floatToIntBits(0x1p24f) >> SHIFT;
    private static final double TAIL = 0.05;

    final double groups;
    final double spread;
    private final Map<Integer, Table> tables = new ConcurrentHashMap<>();

    /** The least that a withheld count can be: 1 where zeros are published, else 0. */
    final int least;

    CensoredCounts(double groups, double spread, int least) {
        this.least = least;
        this.groups = groups;
        this.spread = spread;
    }

    /** The counts that are at most {@code most}. */
    public Table upTo(int most) {
        return tables.computeIfAbsent(most, Table::new);
    }

    /** The chances of 0 to {@code most}, scaled so that the greatest is 1; and the log of that scale after them. */
    private double[] chances(double mean, int most) {
        double excess = groups + mean * spread + 1e-9;
        double shape = mean / excess;
        double[] logs = new double[most + 2];
        logs[0] = -shape * Math.log1p(excess);
        double greatest = least > 0 && most > 0 ? Double.NEGATIVE_INFINITY : logs[0];
        for (int x = 1; x <= most; x++) {
            logs[x] = logs[x - 1] + Math.log((x - 1 + shape) / x * excess / (1 + excess));
            greatest = Math.max(greatest, logs[x]);
        }
        for (int x = 0; x <= most; x++) {
            logs[x] = x < Math.min(least, most) ? 0 : Math.exp(logs[x] - greatest);
        }
        logs[most + 1] = greatest;
        return logs;
    }

    /** The log of the chance of a count. */
    double logChance(double mean, double count) {
        double excess = groups + mean * spread + 1e-9;
        double shape = mean / excess;
        return logGamma(count + shape)
                - logGamma(shape)
                - logGamma(count + 1)
                - shape * Math.log1p(excess)
                + count * Math.log(excess / (1 + excess));
    }

    /** By Stirling's series, once the argument has been raised to where that is exact. */
    private static double logGamma(double x) {
        double product = 1;
        double z = x;
        for (; z < 8; z++) {
            product *= z;
        }
        return (z - 0.5) * Math.log(z)
                - z
                + 0.5 * Math.log(2 * Math.PI)
                + (1 - 1 / (30 * z * z)) / (12 * z)
                - Math.log(product);
    }

    /** What is known of a count below one bound, by its mean before the bound was known. */
    public final class Table {
        private final int most;
        private final float[] means = new float[LAST - FIRST + 2];
        private final float[] variances = new float[means.length];
        private final float[] logChances = new float[means.length];
        private final float[] published = new float[means.length];
        private final int[] lows = new int[means.length];
        private final int[] highs = new int[means.length];

        private Table(int most) {
            this.most = most;
            for (int row = 0; row < means.length; row++) {
                double[] chances = chances(meanOf(row), most);
                double all = Arrays.stream(chances, 0, most + 1).sum();
                double sum = 0;
                double squares = 0;
                double below = 0;
                for (int x = 0; x <= most; x++) {
                    double chance = chances[x] / all;
                    sum += chance * x;
                    squares += chance * x * x;
                    lows[row] = below + chance / 2 < TAIL ? x + 1 : lows[row];
                    highs[row] = below + chance / 2 <= 1 - TAIL ? x : highs[row];
                    below += chance;
                }
                means[row] = (float) sum;
                variances[row] = (float) Math.max(0, squares - sum * sum);
                logChances[row] = (float) (Math.log(all) + chances[most + 1]);
                published[row] = (float) Math.max(
                        row == 0 ? 0 : published[row - 1], meanOf(row) - sum * all * Math.exp(chances[most + 1]));
            }
        }

        private static float meanOf(int row) {
            return Float.intBitsToFloat((FIRST + row) << SHIFT);
        }

        /** The mean at which the counts above the bound add up to so much a row. */
        float meanBehind(float publishedMean) {
            int at = Arrays.binarySearch(published, publishedMean);
            return meanOf(Math.min(published.length - 1, at < 0 ? -at - 1 : at));
        }

        private static int row(float mean) {
            return Math.max(0, Math.min(LAST, Float.floatToRawIntBits(mean) >> SHIFT) - FIRST);
        }

        private float between(float[] column, float mean) {
            int row = row(mean);
            if (row == 0) {
                return least > 0 ? column[0] : column[0] * mean / meanOf(0);
            }
            float part = (Float.floatToRawIntBits(mean) & ((1 << SHIFT) - 1)) / (float) (1 << SHIFT);
            return column[row] + part * (column[row + 1] - column[row]);
        }

        public float mean(float mean) {
            return between(means, mean);
        }

        public float variance(float mean) {
            return between(variances, mean);
        }

        /** The log of the chance that a count is within the bound. */
        float logChance(float mean) {
            return between(logChances, mean);
        }

        public int low(float mean) {
            return lows[row(mean)];
        }

        public int high(float mean) {
            return highs[row(mean)];
        }

        /** The count at which the distribution function passes {@code uniform}. */
        int draw(float mean, double uniform) {
            double[] chances = chances(Math.max(mean, 1e-9), most);
            double left = uniform * Arrays.stream(chances, 0, most + 1).sum();
            int count = 0;
            while (count < most && left >= chances[count]) {
                left -= chances[count++];
            }
            return count;
        }
    }
}
