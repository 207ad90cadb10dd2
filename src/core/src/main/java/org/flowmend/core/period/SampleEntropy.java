package org.flowmend.core.period;

import java.util.stream.IntStream;

/** Sample entropy that skips the templates with a missing value (KeepSampEn). */
final class SampleEntropy {
    private SampleEntropy() {}

    /**
     * {@code ln(B / A)}: B pairs of templates lie within {@code tolerance} over {@code length} values, and A of them
     * still do over one more. Infinite when no pair does.
     */
    static double of(double[] series, int length, double tolerance) {
        int[] starts = IntStream.range(0, series.length - length)
                .filter(i -> IntStream.rangeClosed(i, i + length).noneMatch(k -> Double.isNaN(series[k])))
                .toArray();
        long shorter = 0;
        long longer = 0;
        for (int a = 0; a < starts.length; a++) {
            for (int b = 0; b < a; b++) {
                int alike = 0;
                while (alike <= length
                        && Math.abs(series[starts[a] + alike] - series[starts[b] + alike]) <= tolerance) {
                    alike++;
                }
                shorter += alike >= length ? 1 : 0;
                longer += alike > length ? 1 : 0;
            }
        }
        return longer == 0 ? Double.POSITIVE_INFINITY : Math.log((double) shorter / longer);
    }
}
