package org.flowmend.core.period;

import java.util.stream.IntStream;

/** The periodogram of a centred series with missing values. */
final class LombScargle {
    private LombScargle() {}

    /** The power at {@code k} cycles over the whole series, for {@code k} from 0 to half its length. */
    static double[] of(double[] series) {
        int n = series.length;
        double[] cos = IntStream.range(0, n)
                .mapToDouble(i -> Math.cos(2 * Math.PI * i / n))
                .toArray();
        double[] sin = IntStream.range(0, n)
                .mapToDouble(i -> Math.sin(2 * Math.PI * i / n))
                .toArray();
        int[] times =
                IntStream.range(0, n).filter(t -> !Double.isNaN(series[t])).toArray();
        double[] power = new double[n / 2 + 1];
        for (int k = 1; k < power.length; k++) {
            double xc = 0;
            double xs = 0;
            double cos2 = 0;
            double sin2 = 0;
            for (int t : times) {
                int angle = (int) ((long) k * t % n);
                xc += series[t] * cos[angle];
                xs += series[t] * sin[angle];
                cos2 += 2 * cos[angle] * cos[angle] - 1;
                sin2 += 2 * cos[angle] * sin[angle];
            }
            double shift = Math.atan2(sin2, cos2) / 2;
            double even = xc * Math.cos(shift) + xs * Math.sin(shift);
            double odd = xs * Math.cos(shift) - xc * Math.sin(shift);
            double imbalance = Math.hypot(cos2, sin2);
            double oddNorm = times.length - imbalance;
            power[k] = even * even / (times.length + imbalance) + (oddNorm > 1e-6 ? odd * odd / oddNorm : 0);
        }
        return power;
    }
}
