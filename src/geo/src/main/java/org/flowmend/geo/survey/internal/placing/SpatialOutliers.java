package org.flowmend.geo.survey.internal.placing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Tells the few records that lie far from all others. */
final class SpatialOutliers {
    private static final double MARGIN_METRES = 20_000;

    private SpatialOutliers() {}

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
}
