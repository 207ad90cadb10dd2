package org.flowmend.geo.columns;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.DateOrder;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** Turns written times into milliseconds since the epoch. For one thread. */
public final class TimeReader {
    /** What is returned for a cell that holds no time. */
    public static final long NONE = Stamp.INVALID;

    private static final long DAY = 86_400_000;

    private static final int KNOWN_BITS = 13;

    /** A time that was read before. */
    private record Known(String date, String clock, boolean utc, long time, int offsetSeconds) {}

    private final Conventions conventions;
    private final @Nullable ZoneId zone;
    private final Stamp stamp = new Stamp();
    private final Offsets offsets = new Offsets();
    private final @Nullable Known[] known = new Known[1 << KNOWN_BITS];
    private long steadyFrom;
    private long steadyTo;
    private long steadyOffset;
    private long repeated;

    public TimeReader(Conventions conventions) {
        this.conventions = conventions;
        this.zone =
                conventions.recognition().settings().find(InputOptions.TIMEZONE).orElse(null);
    }

    /** Whether the text is a time in any form that is read. */
    public static boolean isTime(String text) {
        Stamp stamp = new Stamp();
        return stamp.read(Cell.of(text))
                && (stamp.epoch != NONE
                        || stamp.clock(stamp.first, stamp.second) != NONE
                        || (stamp.orderOpen && stamp.clock(stamp.second, stamp.first) != NONE));
    }

    /** Whether the start or the end of a span is left open: it is blank, or PostgreSQL's infinity. */
    public static boolean isOpen(Cell cell) {
        return Numbers.isMissing(cell) || cell.toString().matches("(?i)[+-]?infinity");
    }

    /** The time that an option gives, read as the times of tables are; empty when it is not given. */
    public static Optional<Long> option(Settings settings, Option<String> option) {
        try (Workers alone = new Workers(1, Progress.NONE)) {
            return new TimeReader(new Conventions(List.of(), new Recognition(settings, alone))).read(option);
        }
    }

    /** The time that an option gives; empty when it is not given. */
    public Optional<Long> read(Option<String> option) {
        Settings settings = conventions.recognition().settings();
        return settings.find(option).map(text -> {
            long time = read(Cell.of(text), false);
            if (time == NONE) {
                throw new InputException(settings.spelling(option)
                        + " takes a time such as 2021-03-01 or 2021-03-01T08:00:00Z, not '" + text + "'.");
            }
            return time;
        });
    }

    /** The time in a cell. With {@code utc}, one without an offset is in UTC rather than in the user's zone. */
    public long read(Cell cell, boolean utc) {
        return read(cell, utc, 0);
    }

    /** The time that the same clock shows some {@code days} later. */
    long read(Cell cell, boolean utc, int days) {
        if (!stamp.read(cell)) {
            return NONE;
        } else if (stamp.epoch != NONE) {
            return stamp.epoch;
        }
        long clock = stamp.orderOpen ? orderedClock(cell) : stamp.clock(stamp.first, stamp.second);
        if (clock == NONE) {
            return NONE;
        }
        clock += days * DAY;
        if (stamp.offsetSeconds == Stamp.NO_OFFSET) {
            return utc ? clock : fromLocal(clock, cell);
        }
        long time = clock - 1000L * stamp.offsetSeconds;
        offsets.add(stamp.offsetSeconds, time);
        return time;
    }

    /** The time that {@code slowly} reads from two cells. Tables repeat their dates and hours, so it is remembered. */
    long remembered(Cell date, Cell clock, boolean utc, LongSupplier slowly) {
        int at = ((date.textHash() * 0x9E3779B9 + clock.textHash()) * 0x9E3779B9) >>> (Integer.SIZE - KNOWN_BITS);
        Known last = known[at];
        if (last != null && date.is(last.date()) && clock.is(last.clock()) && utc == last.utc()) {
            if (last.offsetSeconds() != Stamp.NO_OFFSET) {
                offsets.add(last.offsetSeconds(), last.time());
            }
            return last.time();
        }
        long before = repeated;
        long time = slowly.getAsLong();
        if (time != NONE && stamp.epoch == NONE && repeated == before) {
            known[at] = new Known(date.toString(), clock.toString(), utc, time, stamp.offsetSeconds);
        }
        return time;
    }

    private long orderedClock(Cell cell) {
        long monthFirst = stamp.clock(stamp.first, stamp.second);
        long dayFirst = stamp.clock(stamp.second, stamp.first);
        if (monthFirst == NONE && dayFirst == NONE) {
            return NONE;
        }
        boolean dmy = conventions.dateOrder(cell, stamp.dotted) == DateOrder.DMY;
        if ((dmy ? dayFirst : monthFirst) == NONE) {
            throw new InputException("The date " + cell.quoted() + " cannot have the " + (dmy ? "day" : "month")
                    + " first, as other dates or " + conventions.recognition().spelling(InputOptions.DATE_ORDER)
                    + " say. Write all dates the same way.");
        }
        return dmy ? dayFirst : monthFirst;
    }

    private long fromLocal(long clock, Cell cell) {
        if (clock >= steadyFrom && clock < steadyTo) {
            return clock - steadyOffset;
        }
        if (zone == null) {
            throw new InputException("The time " + cell.quoted() + " has no UTC offset. Name its time zone with "
                    + conventions.recognition().spelling(InputOptions.TIMEZONE) + ", as in Europe/Oslo or UTC.");
        }
        ZoneRules rules = zone.getRules();
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(clock), ZoneOffset.UTC);
        Instant time = local.atZone(zone).toInstant();
        repeated += rules.getValidOffsets(local).size() > 1 ? 1 : 0;
        ZoneOffsetTransition before = rules.previousTransition(time.plusMillis(1));
        ZoneOffsetTransition after = rules.nextTransition(time);
        steadyFrom = before == null ? Long.MIN_VALUE : before.getInstant().toEpochMilli() + DAY;
        steadyTo = after == null ? Long.MAX_VALUE : after.getInstant().toEpochMilli() - DAY;
        steadyOffset = 1000L * rules.getOffset(time).getTotalSeconds();
        return time.toEpochMilli();
    }

    /** The offsets that the times carried. */
    public Offsets offsets() {
        return offsets;
    }

    /** How many times without an offset lay in an hour that the clock showed twice. Each was read as the first. */
    public long inRepeatedHour() {
        return repeated;
    }
}
