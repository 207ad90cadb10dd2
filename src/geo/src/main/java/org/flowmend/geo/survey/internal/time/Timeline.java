package org.flowmend.geo.survey.internal.time;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** When the records are: enough to lay the axis over them, and to point at one that lies beyond it. */
public final class Timeline implements Serializable {
    private static final long serialVersionUID = 1L;

    /** 1960; times of the 139 years from then fit in 42 bits. */
    public static final long START = -3653 * 86_400_000L;

    private static final long DAY = 86_400_000;
    private static final int DAYS = (int) ((1L << 42) / DAY);
    private static final int MAX_DISTINCT = 600_000;

    /** The first and the last time of some records. */
    public record Span(long first, long last) {}

    private final long[] counts = new long[DAYS];
    private final long[] firsts = new long[DAYS];
    private final long[] lasts = new long[DAYS];
    private final long[] firstRows = new long[DAYS];
    private final long[] lastRows = new long[DAYS];
    private final long[] recent = new long[1 << 14];
    private final Set<Long> distinct = new HashSet<>();

    public Timeline() {
        Arrays.fill(firsts, Long.MAX_VALUE);
        Arrays.fill(lasts, Long.MIN_VALUE);
        Arrays.fill(recent, Long.MIN_VALUE);
    }

    /** Most days are empty, so only the others are sent. */
    private Object writeReplace() {
        return new Sent(
                IntStream.range(0, DAYS)
                        .filter(day -> counts[day] > 0)
                        .mapToObj(
                                day -> new long[] {counts[day], firsts[day], firstRows[day], lasts[day], lastRows[day]})
                        .toArray(long[][]::new),
                distinct);
    }

    private record Sent(long[][] days, Set<Long> distinct) implements Serializable {
        private Object readResolve() {
            Timeline timeline = new Timeline();
            for (long[] each : days) {
                int day = day(each[1]);
                timeline.counts[day] = each[0];
                timeline.stretch(day, each[1], each[2]);
                timeline.stretch(day, each[3], each[4]);
            }
            timeline.distinct.addAll(distinct);
            return timeline;
        }
    }

    public static boolean holds(long time) {
        return time >= START && time < START + DAYS * DAY;
    }

    /** Notes a record and the row that it came from. */
    public void add(long time, long row) {
        int day = day(time);
        counts[day]++;
        stretch(day, time, row);
    }

    /** Notes records that were counted earlier, and so have no row. */
    public void addCounted(long time, long records) {
        int day = day(time);
        counts[day] += records;
        stretch(day, time, 0);
    }

    /** Takes back a record whose like stays. */
    public void remove(long time, long records) {
        counts[day(time)] -= records;
    }

    private void stretch(int day, long time, long row) {
        if (time <= firsts[day] && (time < firsts[day] || row < firstRows[day])) {
            firsts[day] = time;
            firstRows[day] = row;
        }
        if (time >= lasts[day] && (time > lasts[day] || row < lastRows[day])) {
            lasts[day] = time;
            lastRows[day] = row;
        }
    }

    /** Notes a time of a count table, to find its step. */
    public void addDistinct(long time) {
        int at = (int) ((time * 0x9E3779B97F4A7C15L) >>> 50);
        if (recent[at] != time && distinct.size() < MAX_DISTINCT) {
            recent[at] = time;
            distinct.add(time);
        }
    }

    public void addAll(Timeline other) {
        for (int day = 0; day < DAYS; day++) {
            if (other.counts[day] > 0) {
                counts[day] += other.counts[day];
                stretch(day, other.firsts[day], other.firstRows[day]);
                stretch(day, other.lasts[day], other.lastRows[day]);
            }
        }
        distinct.addAll(other.distinct);
    }

    /** The span of the days with records between two times, with or without the strays among them. */
    public Optional<Span> span(long from, long to, boolean withStrays) {
        int[] days = IntStream.range(0, DAYS)
                .filter(day -> counts[day] > 0 && lasts[day] >= from && firsts[day] < to)
                .toArray();
        if (days.length == 0) {
            return Optional.empty();
        }
        int[] ends = withStrays ? new int[] {days[0], days[days.length - 1]} : TimeOutliers.bulk(days, counts);
        return Optional.of(new Span(firsts[ends[0]], lasts[ends[1]]));
    }

    /** The row of a time at either end of a span. */
    public long row(long time) {
        return time == firsts[day(time)] ? firstRows[day(time)] : lastRows[day(time)];
    }

    /** The distinct times within a span, in order. */
    public long[] distinct(Span span) {
        return distinct.stream()
                .mapToLong(Long::longValue)
                .filter(time -> time >= span.first() && time <= span.last())
                .sorted()
                .toArray();
    }

    private static int day(long time) {
        return (int) ((time - START) / DAY);
    }
}
