package org.flowmend.core.gaps.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * How far sound counts stray from their expectation, and so what is a fault. The one law is the negative binomial,
 *
 * <pre>
 * variance = dispersion mean + (spread mean)^2
 * </pre>
 *
 * where the dispersion is the feed's, since people travel in groups, and the spread is measured for each place at each
 * length of window. A window's deviation is the signed root of its deviance. Real traffic has heavier tails than that,
 * so the thresholds come from the tails of the feed's own sound windows.
 */
final class Noise {
    /**
     * How often chance may put a sound place beyond the threshold in a day, before the scan's further tests. A side of a
     * zone or a pair is one more chance to be wrong and gets a tenth of a zone's; the network is one place of most concern.
     */
    private static final double FALSE_A_DAY = 0.02;

    private static final double NETWORK_FALSE_A_DAY = 0.3;

    /** A finding is sure when chance gives it once in so many days of a place: once in a city's hundred zones in seven weeks. */
    private static final double SURE_DAYS = 5000;

    /** The longest window; what lasts longer is a lasting change. A window is also at most a third of the period. */
    private static final int LONGEST_DAYS = 28;

    /** A spread that is measured on the very counts that were fitted comes out too small, so none is taken for less than this. */
    private static final double LEAST_SPREAD = 0.03;

    /** A place's own spread is believed by half at so many windows. */
    private static final double PRIOR_WINDOWS = 6;

    /** So many windows of a place, and so many places, give a spread to a few percent. */
    private static final int MOST_WINDOWS = 400;

    private static final int MOST_PLACES = 100;

    /** The tail is an exponential through the deviations that these shares of the windows exceed. */
    private static final double BODY = 0.1;

    private static final double TAIL = 0.02;

    /** The windows' lengths in slots, each about one and a half times the last. */
    final int[] lengths;

    final double dispersion;
    private final Ledger sound;
    private final double[][] spreads;
    private final Map<Place.Kind, Tail[][]> tails = new EnumMap<>(Place.Kind.class);

    /** The deviation that a share {@link #TAIL} of the windows exceed, and how much more makes it e times rarer. */
    private record Tail(double start, double scale) {
        static Tail of(double[] sorted) {
            double start = sorted.length == 0 ? 0 : sorted[(int) (sorted.length * (1 - TAIL))];
            return new Tail(
                    start,
                    sorted.length == 0
                            ? 0
                            : (start - sorted[(int) (sorted.length * (1 - BODY))]) / Math.log(BODY / TAIL));
        }
    }

    Noise(Ledger sound, Expectation expectation, Workers workers) {
        this.sound = sound;
        lengths = lengths(sound.axis);
        spreads = new double[sound.places.size()][lengths.length];
        dispersion = dispersion(Arrays.stream(busiest(sound.places.size() > 1 ? Place.Kind.ZONE : Place.Kind.NETWORK))
                .mapToObj(place -> expectation.series(sound, place, 1))
                .toList());
        for (Place.Kind kind : Place.Kind.values()) {
            int[] places = sound.ofKind(kind);
            int[] busiest = busiest(kind);
            List<double[][][]> windows = workers.map(busiest.length, n -> windows(expectation, busiest[n]));
            double[] pooled = new double[lengths.length];
            for (int l = 0; l < lengths.length; l++) {
                int at = l;
                double start = l == 0 ? 1 : pooled[l - 1];
                pooled[l] = median(
                        windows.stream().mapToDouble(own -> spread(own[at], lengths[at], start, at == 0 ? 0 : 1)),
                        start);
            }
            workers.forEach(places.length, n -> {
                double[][][] own = windows(expectation, places[n]);
                for (int l = 0; l < lengths.length; l++) {
                    double prior =
                            pooled[l] * (l == 0 || places.length == 1 ? 1 : spreads[places[n]][l - 1] / pooled[l - 1]);
                    spreads[places[n]][l] = spread(own[l], lengths[l], prior, PRIOR_WINDOWS);
                }
            });
            tails.put(
                    kind,
                    workers.map(lengths.length, l -> tails(busiest, windows, l)).toArray(Tail[][]::new));
        }
    }

    private static int[] lengths(TimeAxis axis) {
        int day = axis.slotsPerDay();
        int longest = Math.max(1, Math.min(LONGEST_DAYS * day, axis.size() / 3));
        return IntStream.concat(
                        IntStream.iterate(day, slots -> slots >= 1, slots -> slots * 2 / 3),
                        IntStream.iterate(1, n -> n <= LONGEST_DAYS, n -> (3 * n + 1) / 2)
                                .map(n -> n * day))
                .filter(slots -> slots <= longest)
                .sorted()
                .distinct()
                .toArray();
    }

    private int[] busiest(Place.Kind kind) {
        int[] places = sound.ofKind(kind);
        double[] sizes = Arrays.stream(places)
                .mapToDouble(place -> Vectors.sum(sound.counted[place]))
                .toArray();
        return Arrays.stream(Vectors.largest(sizes, MOST_PLACES))
                .map(n -> places[n])
                .toArray();
    }

    static double median(DoubleStream values, double ofNone) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? ofNone : sorted[sorted.length / 2];
    }

    /** By moments, from the slots that expect a trip or two, where the spread adds nothing. */
    private static double dispersion(List<Series> all) {
        double squares = 0;
        double sum = 1;
        for (Series series : all) {
            for (int k = 0; k < series.size(); k++) {
                double mean = series.expected[k];
                double weight = 1 / ((1 + mean) * (1 + mean));
                squares += weight * Math.min(Math.pow(series.observed[k] - mean, 2), 100 * (1 + mean));
                sum += weight * mean;
            }
        }
        return Math.max(1, squares / sum);
    }

    /** By length, the counts and the expectations of some measured windows. */
    private double[][][] windows(Expectation expectation, int place) {
        Map<Integer, Series> byWidth = new HashMap<>();
        return Arrays.stream(lengths)
                .mapToObj(length -> {
                    Series series = byWidth.computeIfAbsent(
                            expectation.width(length), w -> expectation.series(sound, place, length));
                    // An odd step, so that the windows do not all start at one time of day.
                    int step = Math.max(length / 2, series.size() / MOST_WINDOWS) | 1;
                    List<Run> runs = IntStream.iterate(0, from -> from + length <= series.size(), from -> from + step)
                            .mapToObj(from -> new Run(from, from + length))
                            .filter(run -> series.expected(run) > 0)
                            .toList();
                    return new double[][] {
                        runs.stream().mapToDouble(series::observed).toArray(),
                        runs.stream().mapToDouble(series::expected).toArray()
                    };
                })
                .toArray(double[][][]::new);
    }

    /** By scoring, with windows beyond three standard deviations left out, and a prior worth so many windows. */
    private double spread(double[][] windows, int length, double prior, double worth) {
        double independent = Math.min(1, (double) sound.axis.size() / length / Math.max(1, windows[0].length));
        double square = prior * prior;
        for (int turn = 0; turn < (worth == 0 ? 8 : 3); turn++) {
            double excess = worth * prior * prior;
            double information = worth + 1e-9;
            for (int w = 0; w < windows[0].length; w++) {
                double mean = windows[1][w];
                double miss = (windows[0][w] - mean) * (windows[0][w] - mean);
                double variance = dispersion * mean + square * mean * mean;
                double weight = miss > 9 * variance ? 0 : independent * Math.pow(square * mean * mean / variance, 2);
                excess += weight * (miss - dispersion * mean) / (mean * mean);
                information += weight;
            }
            square = Math.max(Math.max(LEAST_SPREAD * LEAST_SPREAD, square / 4), excess / information);
        }
        return Math.sqrt(square);
    }

    /** Below and above. */
    private Tail[] tails(int[] places, List<double[][][]> windows, int l) {
        DoubleStream.Builder deviations = DoubleStream.builder();
        for (int n = 0; n < places.length; n++) {
            double[][] own = windows.get(n)[l];
            for (int w = 0; w < own[0].length; w++) {
                if (own[1][w] >= dispersion) {
                    deviations.add(deviation(own[0][w], own[1][w], spreads[places[n]][l]));
                }
            }
        }
        double[] up = deviations.build().sorted().toArray();
        return new Tail[] {
            Tail.of(IntStream.range(0, up.length)
                    .mapToDouble(w -> -up[up.length - 1 - w])
                    .toArray()),
            Tail.of(up)
        };
    }

    private int index(int length) {
        int at = Arrays.binarySearch(lengths, length);
        return at >= 0 ? at : Math.max(0, -at - 2);
    }

    double spread(int place, int length) {
        return spreads[place][index(length)];
    }

    /** For a count of 0, half the square of this is minus the log of its chance. */
    double deviation(double observed, double expected, double spread) {
        double count = observed / dispersion;
        double mean = expected / dispersion;
        double shape = 1 / (spread * spread);
        double half = (count > 0 ? count * Math.log(count / mean) : 0)
                - (count + shape) * Math.log((count + shape) / (mean + shape));
        return mean > 0 ? Math.signum(count - mean) * Math.sqrt(Math.max(0, 2 * half)) : 0;
    }

    double deviation(int place, Series series, Run run) {
        return deviation(series.observed(run), series.expected(run), spread(place, run.length()));
    }

    /** Minus the log of the chance allowed to one window: the day's false alarms, shared among lengths and directions. */
    double rarity(Place.Kind kind, int length, boolean sure) {
        double aDay = kind == Place.Kind.NETWORK
                ? NETWORK_FALSE_A_DAY
                : kind == Place.Kind.ZONE ? FALSE_A_DAY : FALSE_A_DAY / 10;
        double days = Math.min(1, (double) length / sound.axis.slotsPerDay());
        return Math.log(2 * lengths.length / ((sure ? 1 / SURE_DAYS : aDay) * days));
    }

    /** The deviation from which a window is told of, or is sure. It is never less than the normal law asks for. */
    double threshold(Place.Kind kind, int length, boolean above, boolean sure) {
        double rarity = rarity(kind, length, sure);
        Tail tail = Objects.requireNonNull(tails.get(kind))[index(length)][above ? 1 : 0];
        double normal = Math.sqrt(2 * rarity - Math.log(4 * Math.PI * rarity));
        return Math.max(normal, tail.start() + tail.scale() * (rarity + Math.log(TAIL)));
    }

    /** Swings in proportion to the level never reach zero, so for a silence the law itself gives the chance. */
    boolean isSilence(Place.Kind kind, int length, double deviation, boolean sure) {
        return deviation * deviation / 2 >= rarity(kind == Place.Kind.NETWORK ? Place.Kind.ZONE : kind, length, sure);
    }
}
