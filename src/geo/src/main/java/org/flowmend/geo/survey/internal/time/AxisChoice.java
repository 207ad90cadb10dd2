package org.flowmend.geo.survey.internal.time;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.time.Timeline.Span;
import org.jspecify.annotations.Nullable;

/** Lays the time axis: as the options say, and where they are silent, over the records. */
public final class AxisChoice {
    private static final long MINUTE = 60_000;

    /** The longest that a local day can be. */
    private static final long DAY = 25 * 60 * MINUTE;

    private final Recognition recognition;
    private final Settings settings;
    private final Optional<Long> from;
    private final Optional<Long> to;
    private final long until;
    private long step;
    private @Nullable TimeAxis earlier;
    private @Nullable Gap unmeasured;

    /** Refuses bad options before any record is read. */
    public AxisChoice(Recognition recognition, Conventions conventions) {
        this.recognition = recognition;
        this.settings = recognition.settings();
        TimeReader reader = new TimeReader(conventions);
        this.from = reader.read(InputOptions.FROM);
        this.to = reader.read(InputOptions.TO);
        this.until = reader.read(NightOptions.UNTIL).orElse(Long.MIN_VALUE);
        if (from.isPresent() && to.isPresent() && to.get() <= from.get()) {
            throw new InputException(settings.spelling(InputOptions.TO) + " must be later than "
                    + settings.spelling(InputOptions.FROM) + ".");
        }
    }

    /** Has the axis keep the slots of an earlier one, and hold them all. {@code earlierStep} is that of its table. */
    public void follow(TimeAxis axis, long earlierStep) {
        earlier = axis;
        step = earlierStep;
    }

    /** The step of a count table's times, once the axis is laid; 0 when there is none. */
    public long step() {
        return step;
    }

    /** The slot of the last fix, when it lies on the axis although it can hold no count. */
    public Optional<Gap> unmeasured() {
        return Optional.ofNullable(unmeasured);
    }

    /**
     * With {@code lookingAhead} a slot is counted from the next one's records, so the last with records is not
     * measured. The axis then ends before it, unless a declared gap asks for later slots: {@code gapsEnd} is where
     * those end.
     * The axis grows by up to a day at each end to hold the whole of those control {@code totals} that reach into it.
     */
    public TimeAxis lay(
            Timeline timeline, ZoneId zone, boolean lookingAhead, long gapsEnd, List<Span> totals, Limits limits) {
        Span span = timeline.span(
                        from.orElse(Long.MIN_VALUE), to.orElse(Long.MAX_VALUE), from.isPresent() && to.isPresent())
                .orElseThrow(() -> noRecords(timeline));
        long[] times = timeline.distinct(span);
        long own = TimeStep.of(times, zone);
        // A few more rows of a table may skip some of its steps.
        step = step > 0 && own % step == 0 && times.length <= 3 ? step : own;
        Duration slot = earlier != null
                ? earlier.slot()
                : settings.find(InputOptions.SLOT).orElseGet(() -> defaultSlot(times));
        long start = earlier != null
                ? startBefore(earlier, span.first())
                : from.orElseGet(() -> step == slot.toMillis() ? span.first() : firstSlot(span.first(), slot, zone));
        long end = Math.max(
                to.orElseGet(() -> TimeAxis.endOfSlot(start, span.last(), slot, zone)),
                earlier == null ? Long.MIN_VALUE : Math.max(until, earlier.start(earlier.size())));
        TimeAxis axis = TimeAxis.of(start, end, slot, zone, limits.slots());
        if (!lookingAhead) {
            axis = widened(axis, totals, limits);
        }
        if (lookingAhead) {
            Span onward = timeline.span(start, Long.MAX_VALUE, false).orElse(span);
            axis = withoutLastSlot(axis, Math.max(span.last(), onward.last()), Math.max(gapsEnd, until), limits);
        }
        warnOfMismatch(axis, times);
        recognition.note(String.format(
                Locale.ROOT,
                "Period: %,d %s of %s from %s to %s, with the days of %s%s.",
                axis.size(),
                axis.size() == 1 ? "slot" : "slots",
                InputOptions.words(slot),
                Instant.ofEpochMilli(start),
                Instant.ofEpochMilli(axis.start(axis.size())),
                zone,
                settings.given(InputOptions.TIMEZONE)
                        ? ""
                        : " as the times suggest (" + settings.spelling(InputOptions.TIMEZONE)
                                + " names the local zone)"));
        return axis;
    }

    /** The start of an earlier axis, moved back by whole slots to hold a time, unless the options fix it. */
    private long startBefore(TimeAxis axis, long time) {
        long start = axis.start(0);
        for (long back = time;
                from.isEmpty() && start > time;
                back -= axis.slot().toMillis() / 2) {
            start = TimeAxis.endOfSlot(axis.start(0), back, axis.slot(), axis.zone());
        }
        return start;
    }

    private TimeAxis widened(TimeAxis axis, List<Span> totals, Limits limits) {
        long first = axis.start(0);
        long last = axis.start(axis.size());
        long start = first;
        long end = last;
        for (Span total : totals) {
            if (total.first() < last
                    && total.last() > first
                    && total.first() >= first - DAY
                    && total.last() <= last + DAY) {
                boolean inStep = TimeAxis.endOfSlot(total.first(), first - 1, axis.slot(), axis.zone()) == first;
                start = from.isEmpty() && inStep ? Math.min(start, total.first()) : start;
                end = to.isEmpty()
                        ? Math.max(end, TimeAxis.endOfSlot(first, total.last() - 1, axis.slot(), axis.zone()))
                        : end;
            }
        }
        return start == first && end == last ? axis : TimeAxis.of(start, end, axis.slot(), axis.zone(), limits.slots());
    }

    private TimeAxis withoutLastSlot(TimeAxis axis, long lastFix, long gapsEnd, Limits limits) {
        int last = axis.slotOf(lastFix);
        if (last < 0) {
            return axis;
        } else if (last == 0) {
            throw new InputException(settings.spelling(InputOptions.COUNT) + " slots needs fixes in two slots, and all"
                    + " lie in one. Choose a shorter " + settings.spelling(InputOptions.SLOT) + ".");
        } else if (last + 1 < axis.size() && gapsEnd > axis.end(last)) {
            unmeasured = Gap.ofZone(Gap.ANY, axis.start(last), axis.end(last));
            return axis;
        } else if (to.isPresent()) {
            recognition.warn("The period ends at " + Instant.ofEpochMilli(axis.start(last)) + ", before "
                    + settings.spelling(InputOptions.TO) + ": a slot is counted from the fixes of the next, and the"
                    + " last fix is at " + Instant.ofEpochMilli(lastFix) + ".");
        }
        return TimeAxis.of(axis.start(0), axis.start(last), axis.slot(), axis.zone(), limits.slots());
    }

    public InputException noRecords(Timeline timeline) {
        Span all = timeline.span(Long.MIN_VALUE, Long.MAX_VALUE, true).orElseThrow();
        if (earlier != null && from.isEmpty() && to.isEmpty()) {
            long stray = all.last() > earlier.start(earlier.size()) ? all.last() : all.first();
            return new InputException(
                    "No new record lies near the result's period, which runs from "
                            + Instant.ofEpochMilli(earlier.start(0)) + " to "
                            + Instant.ofEpochMilli(earlier.start(earlier.size())) + ". One is dated "
                            + Instant.ofEpochMilli(stray) + ", and is taken for a stray. Check the feed's clock.",
                    new NoRecords());
        }
        return new InputException(
                "No record lies in the period that " + settings.spelling(InputOptions.FROM) + " and "
                        + settings.spelling(InputOptions.TO) + " give: they run from "
                        + Instant.ofEpochMilli(all.first()) + " to " + Instant.ofEpochMilli(all.last()) + ".",
                new NoRecords());
    }

    /** Weeks start on Monday. */
    private static long firstSlot(long time, Duration slot, ZoneId zone) {
        return slot.toMillis() % Duration.ofDays(7).toMillis() != 0
                ? TimeAxis.floor(time, slot, zone)
                : Instant.ofEpochMilli(time)
                        .atZone(zone)
                        .toLocalDate()
                        .with(DayOfWeek.MONDAY)
                        .atStartOfDay(zone)
                        .toInstant()
                        .toEpochMilli();
    }

    private Duration defaultSlot(long[] times) {
        if (step == 0) {
            return Duration.ofHours(1);
        }
        long least = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .min()
                .orElseThrow();
        // With the time zone known, a step of an hour is no trace of a change of the clocks.
        boolean natural = step % TimeStep.MONTH == 0 || (step == 60 * MINUTE && settings.given(InputOptions.TIMEZONE));
        if ((least > 2 * step && !natural) || step > Duration.ofDays(366).toMillis()) {
            throw new InputException("The times of the count table keep no regular step. Give its slot with "
                    + settings.spelling(InputOptions.SLOT) + " and, if it follows a local clock, "
                    + settings.spelling(InputOptions.TIMEZONE) + ".");
        }
        return Duration.ofMillis(step);
    }

    private void warnOfMismatch(TimeAxis axis, long[] times) {
        long slot = axis.slot().toMillis();
        if (step > slot && times.length > 3) {
            recognition.warn("The count table has a time every " + InputOptions.words(Duration.ofMillis(step))
                    + ", so the shorter slots between are taken as absent rows. Check "
                    + settings.spelling(InputOptions.SLOT) + ".");
        } else if (step > 0 && Arrays.stream(times).anyMatch(time -> straddles(axis, time))) {
            recognition.warn("The count table's slots of " + InputOptions.words(Duration.ofMillis(step))
                    + " do not line up with those of the period; each row counts in the slot of its start.");
        }
    }

    private boolean straddles(TimeAxis axis, long time) {
        int slot = axis.slotOf(time);
        long into = slot < 0 ? 0 : time - axis.start(slot);
        return into % Math.min(step, 60 * MINUTE) != 0
                || (into > 0 && step == axis.slot().toMillis());
    }
}
