package org.flowmend.core.completion.internal.validation;

/** Cells that are alike in what was lost around them and in the size of their estimate. */
public record Stratum(MissingPattern pattern, int band) {
    private static final double[] BAND_ENDS = {0.2, 1, 2.5, 5, 10, 20, 50, 200, 1000};
    public static final int BANDS = BAND_ENDS.length + 1;

    public static int band(double estimate) {
        int band = 0;
        while (band < BAND_ENDS.length && estimate >= BAND_ENDS[band]) {
            band++;
        }
        return band;
    }

    public static Stratum of(HeldOutCell sample) {
        return new Stratum(sample.pattern(), band(sample.estimate()));
    }
}
