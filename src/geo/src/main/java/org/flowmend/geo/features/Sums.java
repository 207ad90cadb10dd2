package org.flowmend.geo.features;

/** Adds values that may be blank (NaN), keeping the four decimals that estimates have. */
final class Sums {
    private Sums() {}

    /** Blank when either is. */
    static double all(double a, double b) {
        return rounded(a + b);
    }

    /** Blank only when both are. */
    static double known(double a, double b) {
        if (Double.isNaN(a)) {
            return b;
        }
        return Double.isNaN(b) ? a : all(a, b);
    }

    static double rounded(double value) {
        return Math.rint(value * 1e4) / 1e4;
    }
}
