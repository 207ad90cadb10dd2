package org.flowmend.geo.columns;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The UTC offsets that times were written with, from which a time zone is chosen when the user names none.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class Offsets {
    private static final String[] CHANGING_CLOCKS = {
        "Europe/London",
        "Europe/Berlin",
        "Europe/Athens",
        "America/New_York",
        "America/Chicago",
        "America/Denver",
        "America/Los_Angeles",
        "America/Halifax",
        "America/Santiago",
        "Australia/Sydney",
        "Australia/Adelaide",
        "Pacific/Auckland"
    };

    private final Map<Integer, LongSummaryStatistics> times = new TreeMap<>();
    private int lastOffset = Stamp.NO_OFFSET;
    private LongSummaryStatistics last = new LongSummaryStatistics();

    void add(int seconds, long time) {
        if (seconds != lastOffset) {
            lastOffset = seconds;
            last = of(seconds);
        }
        last.accept(time);
    }

    public void addAll(Offsets other) {
        other.times.forEach((seconds, theirs) -> of(seconds).combine(theirs));
    }

    /** For each offset: its seconds, and the number, the first, the last and the sum of its times. */
    public long[][] summary() {
        return times.entrySet().stream()
                .map(entry -> new long[] {
                    entry.getKey(),
                    entry.getValue().getCount(),
                    entry.getValue().getMin(),
                    entry.getValue().getMax(),
                    entry.getValue().getSum()
                })
                .toArray(long[][]::new);
    }

    /** Adds the {@link #summary} of another. */
    public void addAll(long[][] summary) {
        for (long[] each : summary) {
            of((int) each[0]).combine(new LongSummaryStatistics(each[1], each[2], each[3], each[4]));
        }
    }

    private LongSummaryStatistics of(int seconds) {
        return times.computeIfAbsent(seconds, key -> new LongSummaryStatistics());
    }

    /** A zone whose clock changes explain several offsets; else the commonest offset; else UTC. */
    public ZoneId zone() {
        ZoneId commonest = times.entrySet().stream()
                .max(Comparator.comparingLong(entry -> entry.getValue().getCount()))
                .filter(entry -> entry.getKey() != 0)
                .<ZoneId>map(entry -> ZoneOffset.ofTotalSeconds(entry.getKey()))
                .orElse(ZoneId.of("UTC"));
        return times.size() < 2
                ? commonest
                : Stream.of(CHANGING_CLOCKS)
                        .map(ZoneId::of)
                        .filter(this::explainedBy)
                        .findFirst()
                        .orElse(commonest);
    }

    private boolean explainedBy(ZoneId zone) {
        return times.entrySet().stream()
                .allMatch(entry -> LongStream.of(
                                entry.getValue().getMin(), entry.getValue().getMax())
                        .mapToObj(time -> zone.getRules().getOffset(Instant.ofEpochMilli(time)))
                        .allMatch(offset -> offset.getTotalSeconds() == entry.getKey()));
    }
}
