package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The scan: every place and window is held against its expectation, and the most unlikely is taken first. Its edges are
 * set, and its flows are struck out, so that what it explains of other windows is not told again.
 */
final class Scan {
    /** A window that differs by less is no news, however many trips it holds; nor is one group of travellers. */
    private static final double LEAST_RATIO = 1.1;

    static final double LEAST_TRIPS = 10;

    /** A ratio is even when it lies three of its standard deviations from 1; at half of that it is still worth a row. */
    private static final double EVEN = 3;

    private final Expectation expectation;
    private final Noise noise;

    /** What is not yet explained. */
    private final Ledger rest;

    private final boolean lenient;
    private final List<Finding> findings = new ArrayList<>();

    /** Some places in a window, and how unlikely that is. */
    record Suspect(int[] places, Run run, boolean silent, double deviation) {}

    /**
     * Scans one ledger by what another, without the faults, shows to be usual.
     *
     * @param lenient for a first look, when faults may still be among the sound windows and widen their tails
     */
    Scan(Ledger scanned, Expectation expectation, Noise noise, boolean lenient) {
        this.rest = scanned.without(List.of());
        this.expectation = expectation;
        this.noise = noise;
        this.lenient = lenient;
    }

    List<Finding> find(Workers workers) {
        int first = rest.places.size() > 1 ? 1 : 0;
        // A long silence comes first: it would else be cut up by whatever else happened in that time.
        take(workers.map(rest.places.size() - first, n -> silences(first + n)).stream()
                .flatMap(List::stream)
                .filter(suspect -> suspect.run().length() > Rules.LONGEST_OUTAGE_DAYS * rest.axis.slotsPerDay()
                        && kind(suspect.places()[0]) == Place.Kind.ZONE));
        Stream<Suspect> alone = workers
                .map(
                        rest.places.size() - first,
                        n -> Stream.concat(silences(first + n).stream(), windows(first + n).stream())
                                .toList())
                .stream()
                .flatMap(List::stream);
        take(Stream.concat(alone, new Groups(rest, expectation, noise).find(workers).stream()));
        return findings;
    }

    private Place.Kind kind(int place) {
        return rest.places.get(place).kind();
    }

    private List<Suspect> silences(int place) {
        Series series = expectation.series(rest, place, 1);
        return SilentRuns.find(series, Math.min(LEAST_TRIPS, noise.rarity(kind(place), series.size(), false))).stream()
                .map(run -> silence(place, series, run))
                .filter(suspect -> isSilence(place, suspect, false))
                .toList();
    }

    private Suspect silence(int place, Series series, Run run) {
        return new Suspect(
                new int[] {place},
                run,
                true,
                noise.deviation(0, series.expected(run), noise.spread(place, run.length())));
    }

    private boolean isSilence(int place, Suspect suspect, boolean sure) {
        return noise.isSilence(kind(place), suspect.run().length(), suspect.deviation(), sure);
    }

    /** For each length, the most unlikely window of each stretch of windows beyond the threshold. */
    private List<Suspect> windows(int place) {
        List<Suspect> suspects = new ArrayList<>();
        Map<Integer, Series> byWidth = new HashMap<>();
        for (int length : noise.lengths) {
            Series series =
                    byWidth.computeIfAbsent(expectation.width(length), w -> expectation.series(rest, place, length));
            double[] thresholds = {threshold(place, length, false), threshold(place, length, true)};
            Suspect best = null;
            for (Run run : grid(length, series.size())) {
                double observed = series.observed(run);
                double expected = series.expected(run);
                double deviation = isNews(observed, expected) ? noise.deviation(place, series, run) : 0;
                if (Math.abs(deviation) >= thresholds[deviation > 0 ? 1 : 0]) {
                    if (best != null && !best.run().overlaps(run)) {
                        suspects.add(best);
                        best = null;
                    }
                    best = best == null || Math.abs(deviation) > Math.abs(best.deviation())
                            ? new Suspect(new int[] {place}, run, false, deviation)
                            : best;
                }
            }
            Stream.ofNullable(best).forEach(suspects::add);
        }
        return suspects;
    }

    /** Windows a quarter of their length apart, back from the end. */
    static Iterable<Run> grid(int length, int slots) {
        return () -> Stream.iterate(
                        new Run(slots - length, slots),
                        run -> run.from() >= 0,
                        run -> new Run(run.from() - (length + 3) / 4, run.to() - (length + 3) / 4))
                .iterator();
    }

    static boolean isNews(double observed, double expected) {
        return Math.abs(observed - expected) >= LEAST_TRIPS
                && Math.max(observed, expected) >= LEAST_RATIO * Math.min(observed, expected);
    }

    private double threshold(int place, int length, boolean above) {
        double threshold = noise.threshold(kind(place), length, above, false);
        return lenient ? Math.min(threshold, Math.sqrt(2 * noise.rarity(kind(place), length, false))) : threshold;
    }

    private void take(Stream<Suspect> suspects) {
        PriorityQueue<Suspect> queue =
                new PriorityQueue<>(Comparator.comparingDouble((Suspect one) -> -Math.abs(one.deviation()))
                        .thenComparingInt(one -> one.places()[0])
                        .thenComparingInt(one -> one.run().from()));
        suspects.forEach(queue::add);
        while (!queue.isEmpty()) {
            Suspect suspect = queue.poll();
            boolean touched = findings.stream().anyMatch(found -> found.run().overlaps(suspect.run()));
            Suspect now = touched ? weighedAgain(suspect) : suspect;
            if (now != null && Math.abs(now.deviation()) < Math.abs(suspect.deviation())) {
                queue.add(now);
            } else if (now != null && now.places().length > 1) {
                takeGroup(now);
            } else if (now != null) {
                takePlace(now);
            }
        }
    }

    private @Nullable Suspect weighedAgain(Suspect suspect) {
        if (suspect.places().length > 1) {
            return new Groups(rest, expectation, noise).weigh(suspect.places(), suspect.run(), suspect.deviation() > 0);
        }
        int place = suspect.places()[0];
        Series series = expectation.series(
                rest, place, suspect.silent() ? 1 : suspect.run().length());
        Run run = series.trimmed(suspect.run(), 0);
        if (suspect.silent()) {
            Suspect now = silence(place, series, run);
            return run.length() > 0 && isSilence(place, now, false) ? now : null;
        }
        double deviation = noise.deviation(place, series, suspect.run());
        return isNews(series.observed(run), series.expected(run))
                        && Math.abs(deviation) >= threshold(place, suspect.run().length(), deviation > 0)
                ? new Suspect(suspect.places(), suspect.run(), false, deviation)
                : null;
    }

    private void takePlace(Suspect suspect) {
        int length = suspect.silent() ? 1 : suspect.run().length();
        int place = widened(suspect.places()[0], suspect.run(), length);
        Series series = expectation.series(rest, place, length);
        Run run = suspect.silent()
                ? SilentRuns.core(series, suspect.run())
                : edges(series, suspect.run(), noise.spread(place, 1));
        Run silent = suspect.silent() ? run : SilentRuns.covering(series, run);
        if (silent != null) {
            add(Finding.of(
                    rest.places.get(place),
                    silent,
                    isHabit(series, silent) ? Finding.Sign.RECURRING : Finding.Sign.SILENT,
                    series,
                    isSilence(place, silence(place, series, silent), true)));
        } else {
            add(ratio(place, series, run, 0));
        }
    }

    /** A finding of fewer or more trips, or null where it is the city's own doing and no news. */
    private @Nullable Finding ratio(int place, Series series, Run run, int group) {
        Place own = rest.places.get(place);
        double deviation = noise.deviation(place, series, run);
        boolean sure = Math.abs(deviation) >= noise.threshold(own.kind(), run.length(), deviation > 0, true);
        double evenness = new Evenness(rest, expectation, noise).of(own, run, series);
        double size = Math.abs(Math.log(series.ratio(run)));
        boolean isLong = 2 * run.length() >= rest.axis.slotsPerDay();
        double aDay = series.expected(series.all()) / series.size() * rest.axis.slotsPerDay();
        boolean told;
        if (isLong && own.kind() != Place.Kind.PAIR) {
            told = evenness >= EVEN / 2
                    || (size >= Math.log(Rules.DEEP) && (sure || place == 0 || series.ratio(run) < 0.5));
        } else {
            // An hour or a single pair has its events every day, so it must look like nothing else.
            told = (isLong || own.kind() != Place.Kind.PAIR)
                    && sure
                    && evenness >= EVEN
                    && size >= Math.log(2)
                    && Math.abs(series.observed(run) - series.expected(run)) >= (LEAST_RATIO - 1) * aDay;
        }
        // Rain falls on all pairs alike, so the network must be twice as even.
        boolean even = evenness >= EVEN * (place == 0 ? 2 : 1);
        return (told || (lenient && isLong)) && !isHabit(series, run) && !isDrift(series, run)
                ? Finding.of(own, run, deviation > 0 ? Finding.Sign.MORE : Finding.Sign.FEWER, series, sure)
                        .as(even, group)
                : null;
    }

    /** A fault begins and ends at once. Where the days inside and outside its edges differ by under half of it, the level drifted. */
    private static boolean isDrift(Series series, Run run) {
        int reach = Math.max(series.axis.slotsPerDay(), run.length() / 3);
        Run[] inside = {new Run(run.from(), run.from() + reach), new Run(run.to() - reach, run.to())};
        return run.length() >= reach
                && IntStream.of(0, 1)
                                .mapToDouble(end -> 1
                                        - series.ratio(series.flank(
                                                        run, end == 1, reach, series.expected(inside[end]) / 2))
                                                / series.ratio(inside[end]))
                                .filter(Double::isFinite)
                                .map(jump -> jump / (1 - 1 / series.ratio(run)))
                                .max()
                                .orElse(1)
                        < 0.5;
    }

    /** Whether the same hours are at least half as far off in most of the weeks around. */
    private static boolean isHabit(Series series, Run run) {
        return run.length() <= series.axis.slotsPerDay()
                && IntStream.of(-14, -7, 7, 14)
                                .mapToObj(days -> series.daysLater(run, days))
                                .filter(other -> other != null && series.expected(other) > 0)
                                .mapToDouble(
                                        other -> (series.ratio(other) - 1) / (series.ratio(run) - 1) >= 0.5 ? 1 : 0)
                                .average()
                                .orElse(0)
                        >= 0.5;
    }

    /** The whole zone if both its sides are off, else the side that is. A flow within the zone is on both. */
    private int widened(int place, Run run, int length) {
        Place own = rest.places.get(place);
        if (!own.isOfZone()) {
            return place;
        }
        int zone = rest.number(Place.of(own.home(), Place.Kind.ZONE));
        List<Series> sides = IntStream.rangeClosed(zone, zone + 2)
                .mapToObj(side -> expectation.series(rest, side, length))
                .toList();
        double within = Math.max(
                0,
                sides.get(1).expected(run)
                        + sides.get(2).expected(run)
                        - sides.get(0).expected(run));
        int worse =
                Math.abs(sides.get(1).ratio(run) - 1) >= Math.abs(sides.get(2).ratio(run) - 1)
                                || sides.get(2).expected(run) == 0
                        ? 1
                        : 2;
        Series other = sides.get(3 - worse);
        double ratio = sides.get(worse).ratio(run);
        double spread = noise.spread(zone + 3 - worse, run.length());
        double ifBoth = noise.deviation(
                other.observed(run), Math.max(SilentRuns.STRAGGLERS, ratio) * other.expected(run), spread);
        double ifOne = noise.deviation(
                other.observed(run),
                other.expected(run) + (ratio - 1) * Math.min(within, 0.9 * other.expected(run)),
                spread);
        // Most faults take both directions, so one alone must fit better by three standard deviations.
        return ifBoth * ifBoth - ifOne * ifOne > 9 ? zone + worse : zone;
    }

    private void takeGroup(Suspect suspect) {
        List<Series> members = Arrays.stream(suspect.places())
                .mapToObj(place -> expectation.series(rest, place, suspect.run().length()))
                .toList();
        Series sum = Series.sum(members);
        Run run = edges(sum, suspect.run(), noise.spread(suspect.places()[0], 1));
        Run silent = SilentRuns.covering(sum, run);
        int group = findings.size() + 1;
        List<Finding> found = IntStream.range(0, members.size())
                .mapToObj(m -> silent == null
                        ? ratio(suspect.places()[m], members.get(m), run, group)
                        : Finding.of(
                                        rest.places.get(suspect.places()[m]),
                                        silent,
                                        Finding.Sign.SILENT,
                                        members.get(m),
                                        Groups.isSure(suspect))
                                .as(true, group))
                .filter(Objects::nonNull)
                .toList();
        // Where many of the zones changed their mix, the others did not lose records either.
        if (found.size() >= Math.max(Groups.FEWEST, 0.75 * members.size())) {
            found.forEach(this::add);
        }
    }

    private void add(@Nullable Finding finding) {
        if (finding != null) {
            findings.add(finding);
            rest.strike(finding.place(), finding.run());
        }
    }

    /**
     * The run around a window in which its ratio is likeliest against 1, by Page's cumulative sums (1954). The slots'
     * own spread keeps a single busy one from deciding an edge.
     */
    private Run edges(Series series, Run window, double spread) {
        Run run = window;
        for (int turn = 0; turn < 2; turn++) {
            double ratio = Math.max(SilentRuns.STRAGGLERS, series.ratio(run));
            IntToDoubleFunction gain =
                    k -> (Math.pow(noise.deviation(series.observed[k], series.expected[k], spread), 2)
                            - Math.pow(noise.deviation(series.observed[k], ratio * series.expected[k], spread), 2));
            int reach = run.length() + series.axis.slotsPerDay();
            Run best = run;
            double most = 0;
            double sum = 0;
            for (int k = Math.max(0, run.from() - reach), from = k;
                    k < Math.min(series.size(), run.to() + reach);
                    k++) {
                // What was struck out belongs to another finding, which this one must not reach across for little.
                sum += series.expected[k] > 0 ? gain.applyAsDouble(k) : -1;
                if (sum <= 0) {
                    sum = 0;
                    from = k + 1;
                } else if (sum > most && new Run(from, k + 1).overlaps(window)) {
                    most = sum;
                    best = new Run(from, k + 1);
                }
            }
            run = best;
        }
        return series.trimmed(run, 0);
    }
}
