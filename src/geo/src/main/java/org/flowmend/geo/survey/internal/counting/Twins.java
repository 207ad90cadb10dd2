package org.flowmend.geo.survey.internal.counting;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Tells rows that came twice from real twins, which rounded times make. Chance makes a row's number of copies a multiple
 * of m in at most one case of m, so a long run of time in which nearly every number is one was delivered m times. It keeps
 * a few sums for each minute, so neither the order of the rows nor the way they were shared out matters. For one thread.
 */
public final class Twins implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long MINUTE = 60_000;
    private static final int DAY = 1440;
    private static final int MOST_COPIES = 4;
    /** The share of the rows in such a run that came again. Two downloads may differ in a few late ones. */
    private static final double AGAIN = 0.98;
    /** The log of the odds that a run of trips must have beyond those of the search: a million to one. */
    private static final double SURE = Math.log(1e6);
    /** For count tables, where any twin is already out of place: ten thousand to one. */
    private static final double SURE_OF_COUNTS = Math.log(1e4);

    /** From {@code start} to before {@code end}, the rows came so many times. */
    public record Run(long start, long end, int copies) implements Serializable {}

    /** Sums over different rows. */
    private static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;
        double rows;
        /** The copies beyond the first, and the sum of their squares. */
        double extra;

        double squares;
        /** The log of the odds against the twins' counts being equal by chance. */
        double surprise;
        /** By m, how many rows have a multiple of m copies. */
        final int[] multiples = new int[MOST_COPIES + 1];

        void addAll(Sums other) {
            rows += other.rows;
            extra += other.extra;
            squares += other.squares;
            surprise += other.surprise;
            Arrays.setAll(multiples, m -> multiples[m] + other.multiples[m]);
        }
    }

    private final Map<Long, int[]> rowsByDay = new HashMap<>();
    private final Map<Long, Sums> twinsByMinute = new HashMap<>();
    private long rows;
    private long toTheSecond;

    /** Notes a row that came so many times. {@code count} is NaN for a trip. */
    void add(long time, int copies, double count) {
        long minute = Math.floorDiv(time, MINUTE);
        rowsByDay.computeIfAbsent(Math.floorDiv(minute, DAY), day -> new int[DAY])[Math.floorMod(minute, DAY)]++;
        rows++;
        toTheSecond += time % MINUTE == 0 ? 0 : 1;
        if (copies > 1) {
            Sums sums = twinsByMinute.computeIfAbsent(minute, any -> new Sums());
            sums.extra += copies - 1;
            sums.squares += (copies - 1.0) * (copies - 1);
            // Two Poisson counts with the mean n are equal once in about sqrt(4 pi n) times.
            sums.surprise += count > 1 ? Math.log(4 * Math.PI * count) / 2 : Math.log(2);
            for (int m = 2; m <= MOST_COPIES; m++) {
                sums.multiples[m] += copies % m == 0 ? 1 : 0;
            }
        }
    }

    public void addAll(Twins other) {
        other.rowsByDay.forEach((day, theirs) -> {
            int[] ours = rowsByDay.computeIfAbsent(day, any -> new int[DAY]);
            Arrays.setAll(ours, minute -> ours[minute] + theirs[minute]);
        });
        other.twinsByMinute.forEach((minute, theirs) ->
                twinsByMinute.computeIfAbsent(minute, any -> new Sums()).addAll(theirs));
        rows += other.rows;
        toTheSecond += other.toTheSecond;
    }

    /** How many rows equal an earlier one. */
    long extra() {
        return Math.round(
                twinsByMinute.values().stream().mapToDouble(sums -> sums.extra).sum());
    }

    /** Whether the times are fine enough for twins to be rare. */
    boolean areFine() {
        return 2 * toTheSecond > rows;
    }

    /** The runs that came more than once, the most copies first. */
    public List<Run> runs(boolean counts) {
        if (twinsByMinute.isEmpty()) {
            return List.of();
        }
        long[] minutes = rowsByDay.keySet().stream()
                .sorted()
                .flatMapToLong(day -> LongStream.range(day * DAY, (day + 1) * DAY))
                .filter(minute -> rowsAt(minute) > 0)
                .toArray();
        Sums all = sums(minutes, 0, minutes.length);
        List<Run> runs = new ArrayList<>();
        for (int m = MOST_COPIES; m >= 2; m--) {
            double chance = Math.min(1.0 / m, Math.max(1 - AGAIN, all.multiples[m] / all.rows));
            double sure = (counts ? SURE_OF_COUNTS : SURE) + Math.log(minutes.length);
            int first = 0;
            int end = 0;
            double odds = 0;
            double best = 0;
            for (int i = 0; i < minutes.length; i++) {
                odds += odds(minutes[i], m, chance, counts);
                if (odds > best) {
                    best = odds;
                    end = i + 1;
                }
                if (odds <= Math.max(0, best - sure) || i + 1 == minutes.length) {
                    if (best >= sure && (counts || areFine() || isOutOfLine(sums(minutes, first, end), all, m))) {
                        // A run to the second begins and ends within a minute.
                        long edge = areFine() ? 1 : 0;
                        runs.add(new Run((minutes[first] - edge) * MINUTE, (minutes[end - 1] + 1 + edge) * MINUTE, m));
                    }
                    first = i + 1;
                    odds = 0;
                    best = 0;
                }
            }
        }
        return runs;
    }

    /** The log of the odds that a minute's rows came m times. Of a count table's, all must. */
    private double odds(long minute, int m, double chance, boolean counts) {
        Sums twins = twinsByMinute.get(minute);
        int again = twins == null ? 0 : twins.multiples[m];
        int others = rowsAt(minute) - again;
        if (counts) {
            return twins == null || others > 0 ? Double.NEGATIVE_INFINITY : twins.surprise;
        }
        return again * Math.log(AGAIN / chance) + others * Math.log((1 - AGAIN) / (1 - chance));
    }

    /**
     * With rounded times a table may have been written out with a row for each trip it counts. So a run must look like the
     * rest of the feed once it is divided by m, and its twins must vary as chance makes them.
     */
    private static boolean isOutOfLine(Sums run, Sums all, int m) {
        double rest = all.rows - run.rows;
        if (rest - (all.multiples[m] - run.multiples[m]) < SURE) {
            return false;
        }
        double mean = 1 + run.extra / run.rows;
        double variance = run.squares / run.rows - (mean - 1) * (mean - 1);
        return mean > Math.sqrt(m) * (1 + (all.extra - run.extra) / rest) && 4 * variance / (m * m) >= mean / m - 1;
    }

    private int rowsAt(long minute) {
        return Objects.requireNonNull(rowsByDay.get(Math.floorDiv(minute, DAY)))[Math.floorMod(minute, DAY)];
    }

    private Sums sums(long[] minutes, int first, int end) {
        Sums sums = new Sums();
        for (int i = first; i < end; i++) {
            sums.rows += rowsAt(minutes[i]);
            Optional.ofNullable(twinsByMinute.get(minutes[i])).ifPresent(sums::addAll);
        }
        return sums;
    }
}
