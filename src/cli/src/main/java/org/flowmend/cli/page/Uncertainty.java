package org.flowmend.cli.page;

import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;

/**
 * Approximate 90% intervals for sums of estimates, from the intervals of the rows in them. What chance explains of the
 * rows' spread is taken as independent, and the excess over it as shared by them all. Adding up the rows' ends would give
 * a far wider interval.
 */
final class Uncertainty {
    private static final double Z = 1.645;

    private final double unit;
    private final float[] variances;
    private final float[] excesses;

    /** For a number of sums; {@code unit} is the count that stands for one trip. */
    Uncertainty(int sums, double unit) {
        this.unit = unit;
        variances = new float[sums];
        excesses = new float[sums];
    }

    /** The part of a row's flow that is an estimate. */
    static double filled(FlowRow row) {
        if (Double.isNaN(row.low())) {
            return 0;
        }
        boolean partlyCounted = row.status() == Status.PARTIAL && row.observed() > 0;
        return partlyCounted ? Math.max(0, row.flow() - row.observed()) : row.flow();
    }

    void add(int sum, FlowRow row) {
        if (!Double.isNaN(row.low())) {
            double deviation = (row.high() - row.low()) / (2 * Z);
            double filled = filled(row);
            variances[sum] += (float) (deviation * deviation);
            excesses[sum] += (float) Math.min(filled, Math.sqrt(Math.max(0, deviation * deviation - unit * filled)));
        }
    }

    void clear(int sum) {
        variances[sum] = 0;
        excesses[sum] = 0;
    }

    double low(int sum, double flow, double filled) {
        return Math.min(flow, flow - filled + unit * Math.rint(point(sum, filled, -Z) / unit));
    }

    double high(int sum, double flow, double filled) {
        return Math.max(flow, flow - filled + unit * Math.rint(point(sum, filled, Z) / unit));
    }

    /** Of a gamma distribution, by Wilson and Hilferty's approximation. */
    private double point(int sum, double mean, double z) {
        if (mean <= 0) {
            return 0;
        }
        double variance = Math.max(unit * mean, variances[sum]) + (double) excesses[sum] * excesses[sum];
        double ninth = variance / (9 * mean * mean);
        double root = Math.max(0, 1 - ninth + z * Math.sqrt(ninth));
        return mean * root * root * root;
    }
}
