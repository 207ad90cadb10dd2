package org.flowmend.geo.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Tells the few records that lie far from all others, in space or in time. */
final class Strays {
    private static final double MARGIN_METRES = 20_000;

    private Strays() {}

    /**
     * Which places are within twice the bulk's radius, and a margin, of the median. The bulk is all but a hundredth of
     * the records or, of a small set, all but a handful.
     */
    static boolean[] near(double[] east, double[] north, long[] weights, double cellMetres) {
        long total = Arrays.stream(weights).sum();
        double midEast = quantile(east, weights, (total + 1) / 2);
        double midNorth = quantile(north, weights, (total + 1) / 2);
        double[] distances = new double[east.length];
        Arrays.setAll(distances, i -> Math.hypot(east[i] - midEast, north[i] - midNorth));
        double radius = quantile(distances, weights, total - Math.max(total / 100, Math.min(5, total / 6)));
        boolean[] near = new boolean[east.length];
        for (int i = 0; i < near.length; i++) {
            near[i] = distances[i] <= 2 * (radius + cellMetres) + MARGIN_METRES;
        }
        return near;
    }

    private static double quantile(double[] values, long[] weights, long rank) {
        long seen = 0;
        for (int i : IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .toList()) {
            seen += weights[i];
            if (seen >= rank) {
                return values[i];
            }
        }
        return 0;
    }

    /**
     * The first and last of {@code days}, the ascending days that have records, once strays are cut off. Those are the
     * records beyond a silence of a year when they are few, or beyond one of two weeks when they are very few.
     */
    static int[] bulk(int[] days, long[] counts) {
        long total = Arrays.stream(days).mapToLong(day -> counts[day]).sum();
        int first = 0;
        int last = days.length - 1;
        long before = 0;
        for (int i = 1; i < days.length; i++) {
            before += counts[days[i - 1]];
            long few = Math.min(before, total - before);
            int silence = days[i] - days[i - 1];
            boolean cut = (silence > 365 && few <= Math.max(total / 20, Math.min(5, total / 3)))
                    || (silence > 14 && few <= total / 1000);
            if (cut && few == before) {
                first = i;
            } else if (cut) {
                last = Math.min(last, i - 1);
            }
        }
        return new int[] {days[first], days[last]};
    }
}
