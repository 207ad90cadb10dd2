package org.flowmend.geo.survey.internal.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.jspecify.annotations.Nullable;

/** Tells whether records should have come in a silence at the end of a feed, from the same hours of earlier weeks. */
public final class Overdue {
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** So many trips are not lacking by chance, even where rain leaves a fifth of them. */
    private static final double MANY = 20;

    /** A whole day without a record is suspect on a far quieter feed. */
    private static final double SOME = 3;

    private static final long WHOLE_DAY = Duration.ofHours(20).toMillis();

    /** A longer silence is taken for a mistyped date, as a season's trips cannot be estimated from nothing. */
    private static final int LONGEST_DAYS = 92;

    private final TimeAxis axis;
    private final List<Gap> excused;

    /** The minutes or the slots that have records, and the records before each. */
    private final long[] starts;

    private final long[] ends;
    private final double[] before;

    /**
     * Takes raw records by their minutes, and a table by its slots.
     *
     * @param excused the declared gaps and closures
     */
    public Overdue(TimeAxis axis, FlowCounts counts, @Nullable Activity activity, List<Gap> excused) {
        this.axis = axis;
        this.excused = excused.stream()
                .filter(span -> span.wholeNetwork() && span.kept() == 0 && !span.detected())
                .toList();
        LongStream.Builder times = LongStream.builder();
        DoubleStream.Builder amounts = DoubleStream.builder().add(0);
        if (activity != null) {
            activity.forEach((time, count) -> {
                times.add(time);
                amounts.add(count);
            });
        } else {
            double[] bySlot = new double[axis.size()];
            // A listed zero or a blank is a row that came.
            IntStream.range(0, counts.first(counts.pairs()))
                    .forEach(entry -> bySlot[counts.slot(entry)] += Math.max(1, counts.value(entry)));
            IntStream.range(0, axis.size()).filter(slot -> bySlot[slot] > 0).forEach(slot -> {
                times.add(axis.start(slot));
                amounts.add(bySlot[slot]);
            });
        }
        starts = times.build().toArray();
        ends = Arrays.stream(starts)
                .map(start -> activity == null ? axis.end(axis.slotOf(start)) : start + 60_000)
                .toArray();
        before = amounts.build().toArray();
        Arrays.parallelPrefix(before, Double::sum);
    }

    /**
     * The gaps of records that are overdue.
     *
     * @param earlier those of earlier nights, of which what is still silent stays
     * @param until how far the records should reach
     */
    public List<Gap> gaps(List<Gap> earlier, Optional<Long> until) {
        List<Gap> found = new ArrayList<>();
        for (Gap old : earlier) {
            for (Gap silence : silences(old.start(), old.end())) {
                boolean same = silence.start() == old.start() && silence.end() == old.end();
                (same ? Optional.of(silence) : due(silence, earlier)).ifPresent(found::add);
            }
        }
        if (until.isPresent()) {
            long end = Math.min(until.get(), axis.start(axis.size()));
            long start = Math.max(
                    lastBefore(end), found.stream().mapToLong(Gap::end).max().orElse(Long.MIN_VALUE));
            if (end - start > LONGEST_DAYS * DAY) {
                throw new InputException("The records end at " + Instant.ofEpochMilli(start) + ", and should reach to "
                        + Instant.ofEpochMilli(end) + ". Over " + LONGEST_DAYS
                        + " days are not filled in at once. Check that date.");
            }
            silences(start, end).forEach(silence -> due(silence, earlier).ifPresent(found::add));
        }
        List<Gap> joined = new ArrayList<>();
        for (Gap gap : found) {
            boolean goesOn = !joined.isEmpty() && joined.get(joined.size() - 1).end() == gap.start();
            joined.add(gap(goesOn ? joined.remove(joined.size() - 1).start() : gap.start(), gap.end()));
        }
        return joined;
    }

    /** Where the records end, if more should have followed on that day. */
    public Optional<Long> cutShort(List<Gap> known) {
        long last = lastBefore(Long.MAX_VALUE);
        long midnight = Instant.ofEpochMilli(last - 1)
                .atZone(axis.zone())
                .toLocalDate()
                .plusDays(1)
                .atStartOfDay(axis.zone())
                .toInstant()
                .toEpochMilli();
        boolean open = known.stream().noneMatch(gap -> gap.detected() && gap.end() > last);
        return open
                        && silences(last, midnight).stream()
                                .anyMatch(silence -> due(silence, known).isPresent())
                ? Optional.of(last)
                : Optional.empty();
    }

    private static Gap gap(long start, long end) {
        return new Gap(Gap.ANY, Gap.ANY, Gap.ANY, start, end, true, Double.NaN);
    }

    /** The first minute or slot with records that starts at a time or later. */
    private int at(long time) {
        int found = Arrays.binarySearch(starts, time);
        return found < 0 ? ~found : found;
    }

    private long lastBefore(long time) {
        return at(time) == 0 ? axis.start(0) : ends[at(time) - 1];
    }

    /** The stretches of a time that have no record and no excuse. */
    private List<Gap> silences(long start, long end) {
        List<Gap> busy = new ArrayList<>(excused);
        IntStream.range(at(start), Math.max(at(start), at(end)))
                .forEach(each -> busy.add(gap(starts[each], ends[each])));
        busy.add(gap(end, end));
        busy.sort(Comparator.comparingLong(Gap::start));
        List<Gap> silences = new ArrayList<>();
        long from = start;
        for (Gap span : busy) {
            if (from < Math.min(end, span.start())) {
                silences.add(gap(from, Math.min(end, span.start())));
            }
            from = Math.max(from, span.end());
        }
        return silences;
    }

    /** The silence from when its first record was due, unless those hours are usually quiet. {@code lost} are no guide to that. */
    private Optional<Gap> due(Gap silence, List<Gap> lost) {
        long length = silence.end() - silence.start();
        boolean weeks = silence.start() - axis.start(0) >= 14 * DAY + length;
        int step = weeks ? 7 : 1;
        List<Double> usual = new ArrayList<>();
        long wait = length;
        // Of a long silence, the first week is enough to tell. A table of weeks or months needs whole slots.
        long looked =
                Math.min(length, Math.max(weeks ? 7 * DAY : DAY, axis.slot().toMillis()));
        for (int days = step; usual.size() < (weeks ? 5 : 7); days += step) {
            long from = axis.daysLater(silence.start(), -days);
            long to = from + looked;
            if (from < axis.start(0)) {
                break;
            }
            if (to <= silence.start()
                    && Stream.concat(lost.stream(), excused.stream())
                            .noneMatch(gap -> gap.wholeNetwork() && gap.start() < to && gap.end() > from)) {
                usual.add(before[at(to)] - before[at(from)]);
                wait = at(from) < at(to) ? Math.min(wait, starts[at(from)] - from) : wait;
            }
        }
        Collections.sort(usual);
        // Where only its start was compared, the busiest example decides: that start may be a quiet Sunday.
        double expected = usual.isEmpty() ? 0 : usual.get(length > looked ? usual.size() - 1 : (usual.size() - 1) / 2);
        boolean isDue = expected >= (length >= WHOLE_DAY ? SOME : MANY);
        // Times that are rounded to the hour leave the rest of that hour silent, though nothing is lost in it.
        return isDue
                ? Optional.of(gap(
                        silence.start() + (axis.slot().toMillis() >= DAY || wait > 3_600_000 ? 0 : wait),
                        silence.end()))
                : Optional.empty();
    }
}
