package org.flowmend.core.completion;

/** Cells that are alike in what was lost around them and in the size of their estimate. */
record Stratum(Loss loss, int band) {
    private static final double[] BAND_ENDS = {0.2, 1, 2.5, 5, 10, 20, 50, 200, 1000};
    static final int BANDS = BAND_ENDS.length + 1;

    static int band(double estimate) {
        int band = 0;
        while (band < BAND_ENDS.length && estimate >= BAND_ENDS[band]) {
            band++;
        }
        return band;
    }

    static Stratum of(Sample sample) {
        return new Stratum(sample.loss(), band(sample.estimate()));
    }
}
