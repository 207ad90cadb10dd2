package org.flowmend.core.period;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;

/**
 * A period, and the pair that showed it.
 *
 * @param slots its length
 * @param entropy the pair's sample entropy; infinite when too few templates were whole
 * @param correlation the pair's autocorrelation at that lag
 */
public record Period(int slots, int origin, int destination, double entropy, double correlation) {
    private static final int BUSY_PAIRS = 24;
    private static final int LONGEST_SERIES = 6048;
    private static final int TEMPLATE = 3;
    private static final double TOLERANCE = 0.3;
    private static final int PEAKS = 8;

    private record Candidate(int pair, double[] series, double entropy, boolean flat) {}

    /** The period of the most regular busy pair that has one. */
    public static Optional<Period> find(Observations data, Workers workers) {
        int[] busy = data.busiest(BUSY_PAIRS);
        List<Candidate> candidates = new ArrayList<>(workers.map(busy.length, i -> {
            double[] series = standardised(data, busy[i]);
            return new Candidate(
                    busy[i], series, SampleEntropy.of(series, TEMPLATE, TOLERANCE), mostlyOneValue(series));
        }));
        // A series that is nearly all zeros has little entropy and no rhythm: those come last.
        candidates.sort(Comparator.comparing(Candidate::flat).thenComparingDouble(c -> c.flat() ? 0 : c.entropy()));
        for (Candidate candidate : candidates) {
            workers.checkpoint();
            OptionalInt lag = of(candidate.series());
            if (lag.isPresent()) {
                int slots = Autocorrelation.sharpened(
                        lag.getAsInt(),
                        candidates.stream().map(Candidate::series).toList());
                return Optional.of(new Period(
                        slots,
                        data.counts().origin(candidate.pair()),
                        data.counts().destination(candidate.pair()),
                        candidate.entropy(),
                        new Autocorrelation(candidate.series()).at(slots)));
            }
        }
        return Optional.empty();
    }

    private static boolean mostlyOneValue(double[] series) {
        double[] sorted =
                Arrays.stream(series).filter(x -> !Double.isNaN(x)).sorted().toArray();
        return sorted.length == 0 || sorted[0] == sorted[sorted.length * 7 / 10];
    }

    /** Square roots of the counts, which evens out their noise, with mean 0 and deviation 1. */
    private static double[] standardised(Observations data, int pair) {
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        data.read(pair, values, measured);
        int from = 0;
        while (from + LONGEST_SERIES < values.length && values[from] == 0) {
            from++;
        }
        double[] series = IntStream.range(from, Math.min(values.length, from + LONGEST_SERIES))
                .mapToDouble(k -> measured[k] >= 0.5 ? Math.sqrt(values[k] / measured[k]) : Double.NaN)
                .toArray();
        double[] known = Arrays.stream(series).filter(x -> !Double.isNaN(x)).toArray();
        double mean = Arrays.stream(known).average().orElse(0);
        double deviation = Math.sqrt(
                Arrays.stream(known).map(x -> (x - mean) * (x - mean)).average().orElse(0));
        return Arrays.stream(series)
                .map(x -> (x - mean) / Math.max(deviation, 1e-6))
                .toArray();
    }

    /** The period of a standardised series. */
    private static OptionalInt of(double[] series) {
        int n = series.length;
        double[] power = LombScargle.of(series);
        // White noise passes this at some frequency once in ten thousand series.
        double threshold = Math.log(1e4 * power.length);
        Autocorrelation correlation = new Autocorrelation(series);
        int[] lags = IntStream.range(3, power.length)
                .filter(k -> power[k] > threshold)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power[k]))
                .limit(PEAKS)
                .flatMapToInt(k -> correlation.peak(Math.max(1, n / (k + 1) - 1), n / (k - 1) + 2).stream())
                // In a single day the two rush hours are alike too, so a period must come round three times.
                .filter(lag -> 3 * (lag - 1) <= n)
                .filter(lag -> correlation.at(lag) > Math.max(0, correlation.at(lag / 2)) + 0.1)
                .toArray();
        if (lags.length == 0) {
            return OptionalInt.empty();
        }
        // Two rush hours put most power at half a day, and weekends much at a week: the period is the shortest lag
        // at which the series is about as like itself as at any.
        double best = Arrays.stream(lags).mapToDouble(correlation::at).max().orElseThrow();
        return Arrays.stream(lags)
                .filter(lag -> correlation.at(lag) >= 0.7 * best)
                .min();
    }
}
