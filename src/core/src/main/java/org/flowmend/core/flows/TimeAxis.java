package org.flowmend.core.flows;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;
import org.flowmend.core.run.InputException;

/**
 * Consecutive time slots, and their place in local days and weeks.
 *
 * <p>Slots of an hour or less have a fixed length, so the repeated autumn hour is two slots and the missing spring hour
 * is none. Longer slots that divide a day, and slots of whole days, follow the local clock: a day may have 23 hours.
 * A slot whose length is a multiple of {@code ChronoUnit.MONTHS.getDuration()}, the mean month, is so many calendar months.
 */
public final class TimeAxis {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;
    private static final long MONTH = ChronoUnit.MONTHS.getDuration().toMillis();

    private final long[] bounds;
    private final long step;
    private final ZoneId zone;
    private final long[] clock;

    private TimeAxis(long[] bounds, long step, ZoneId zone) {
        this.bounds = bounds;
        this.step = step;
        this.zone = zone;
        this.clock = new long[bounds.length - 1];
        Arrays.setAll(clock, k -> toClock(bounds[k], zone));
    }

    /** Slots from {@code from}; the last is cut at {@code to}. More than {@code maxSlots} are refused. */
    public static TimeAxis of(long from, long to, Duration slot, ZoneId zone, int maxSlots) {
        long step = slot.toMillis();
        if (to <= from) {
            throw new InputException("The end of the period, " + Instant.ofEpochMilli(to) + ", is not after its start, "
                    + Instant.ofEpochMilli(from) + ".");
        }
        long about = (to - from + step - 1) / step;
        if (about > maxSlots) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The period from %s to %s has %,d slots and the limit is %,d. Choose longer slots or a shorter"
                            + " period.",
                    Instant.ofEpochMilli(from),
                    Instant.ofEpochMilli(to),
                    about,
                    maxSlots));
        }
        LongStream.Builder bounds = LongStream.builder();
        long last = from;
        bounds.add(from);
        for (long k = 1; last < to; k++) {
            long next = followsClock(step) ? fromClock(later(toClock(from, zone), k, step), zone) : from + k * step;
            if (next > last) {
                last = Math.min(next, to);
                bounds.add(last);
            }
        }
        return new TimeAxis(bounds.build().toArray(), step, zone);
    }

    /** The start of the slot that holds {@code time}, when slots are counted from that day's local midnight, or months from January. */
    public static long floor(long time, Duration slot, ZoneId zone) {
        long step = slot.toMillis();
        long clock = toClock(time, zone);
        if (step % MONTH == 0) {
            LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(clock, DAY));
            LocalDate first = day.withDayOfMonth(1).minusMonths((day.getMonthValue() - 1) % (step / MONTH));
            return Math.min(time, fromClock(first.toEpochDay() * DAY, zone));
        }
        long into = Math.floorMod(clock, DAY) % step;
        return step > HOUR ? Math.min(time, fromClock(clock - into, zone)) : time - into;
    }

    /** The end of the slot that holds {@code time}, when slots are counted from {@code from}. */
    public static long endOfSlot(long from, long time, Duration slot, ZoneId zone) {
        long step = slot.toMillis();
        if (!followsClock(step)) {
            return from + (Math.floorDiv(time - from, step) + 1) * step;
        }
        long origin = toClock(from, zone);
        long k = Math.floorDiv(toClock(time, zone) - origin, step) - 1;
        while (fromClock(later(origin, k, step), zone) <= time) {
            k++;
        }
        return fromClock(later(origin, k, step), zone);
    }

    /** What the clock shows {@code k} steps on. */
    private static long later(long clock, long k, long step) {
        return step % MONTH != 0
                ? clock + k * step
                : Instant.ofEpochMilli(clock)
                        .atOffset(ZoneOffset.UTC)
                        .plusMonths(k * (step / MONTH))
                        .toInstant()
                        .toEpochMilli();
    }

    private static boolean followsClock(long step) {
        return step > HOUR && (DAY % step == 0 || step % DAY == 0 || step % MONTH == 0);
    }

    /** What the local clock shows at a time, in milliseconds from 1970. */
    public static long toClock(long time, ZoneId zone) {
        return time
                + 1000L * zone.getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds();
    }

    private static long fromClock(long clock, ZoneId zone) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(clock), ZoneOffset.UTC)
                .atZone(zone)
                .toInstant()
                .toEpochMilli();
    }

    /** The same slots, and then more of them until a time. A last slot that was cut stays so. */
    public TimeAxis until(long to, int maxSlots) {
        TimeAxis whole = of(bounds[0], to, slot(), zone, maxSlots);
        return new TimeAxis(
                LongStream.concat(
                                Arrays.stream(bounds),
                                Arrays.stream(whole.bounds).filter(time -> time > bounds[size()]))
                        .toArray(),
                step,
                zone);
    }

    public int size() {
        return clock.length;
    }

    public Duration slot() {
        return Duration.ofMillis(step);
    }

    public ZoneId zone() {
        return zone;
    }

    /** The start of slot {@code k}; {@code start(size())} is the end of the axis. */
    public long start(int k) {
        return bounds[k];
    }

    public long end(int k) {
        return bounds[k + 1];
    }

    /** The slot that holds {@code time}, or -1 outside the axis. */
    public int slotOf(long time) {
        if (time < bounds[0] || time >= bounds[clock.length]) {
            return -1;
        }
        int k = (int) Math.min((time - bounds[0]) / step, clock.length - 1);
        while (time < bounds[k]) {
            k--;
        }
        while (time >= bounds[k + 1]) {
            k++;
        }
        return k;
    }

    /** How many slots a day has, rounded up; 1 for slots of a day or more. */
    public int slotsPerDay() {
        return (int) ((DAY + step - 1) / step);
    }

    /** The place of slot {@code k} in its local day, below {@link #slotsPerDay}. */
    public int slotOfDay(int k) {
        return (int) (Math.floorMod(clock[k], DAY) / step);
    }

    /** The local day of slot {@code k}, counted from that of the first slot. */
    public int day(int k) {
        return (int) (Math.floorDiv(clock[k], DAY) - Math.floorDiv(clock[0], DAY));
    }

    /** The time at which the local clock shows the same as at {@code time}, so many days later. */
    public long daysLater(long time, int days) {
        return fromClock(toClock(time, zone) + days * DAY, zone);
    }

    /** The local day of the week of slot {@code k}: 0 is Monday. */
    public int weekday(int k) {
        return Math.floorMod(Math.floorDiv(clock[k], DAY) + 3, 7);
    }
}
