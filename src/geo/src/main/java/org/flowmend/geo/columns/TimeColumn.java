package org.flowmend.geo.columns;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/**
 * Where a row's time is.
 *
 * @param date the column of its date when {@code column} has only the time of day, else {@link Header#ABSENT}
 * @param utc true when the column's name says that it is in UTC
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public record TimeColumn(int column, int date, boolean utc) {
    private static final long DAY = 86_400_000;
    private static final int ISO_LENGTH = 19;
    private static final String HOURS_MINUTES = "\\d\\d?:\\d\\d";
    private static final Pattern CLOCK =
            Pattern.compile("(?i)" + HOURS_MINUTES + "(:\\d\\d([.,]\\d+)?)?\\h?([ap]m)? ?(z|[+-][\\d:]{2,5})?");
    /** The date that spreadsheets put before a mere time of day, and the end of a range such as 07:00-08:00. */
    private static final Pattern AROUND_CLOCK = Pattern.compile("^(1899-12-3[01]|1900-01-01|1970-01-01)[T ]" + "|(?<=^"
            + HOURS_MINUTES + ") ?[-–] ?" + HOURS_MINUTES + "$| ?[-–] ?" + HOURS_MINUTES + ":\\d\\d$");

    private static final Pattern HOUR = Pattern.compile("([01]?\\d|2[0-4])(\\.0)?");
    /** A timetable's day goes on past midnight, as in 25:36:00. */
    private static final Pattern PAST_MIDNIGHT = Pattern.compile("(2[4-9]|(?:3\\d|4[0-7])(?=:))(:.*)?");

    private static final Pattern PACKED = Pattern.compile("([01]\\d|2[0-4])([0-5]\\d){1,2}");
    private static final Pattern MIDNIGHT =
            Pattern.compile("(?i)[T ](0?0:00(:00(\\.0+)?)?(Z|\\+00(:?00)?)?|12:00(:00)? ?AM)$");
    private static final Pattern LOCAL_TIME = Pattern.compile("(?i)[^:]*:[\\d:.]+( ?[ap]m)?");
    private static final Pattern LATER = Pattern.compile("end|stop|drop|arriv|return|until|updat|modif|check(?!out)");
    private static final Pattern LENGTH =
            Pattern.compile("dur|dauer|length|elapsed|travel|total|av(era)?g|mean|median");
    private static final Pattern OF_HOURS = Pattern.compile(".*(hour|hora|heure|stunde)(?!s).*|hr|hod|hh?|小时");
    private static final Pattern OF_SLOTS = Pattern.compile(".*(time|slot|period|interval|zeit)(o|e|id|index|ofday)?");
    private static final Pattern OF_FIX = Pattern.compile("(gps|fix|position|vehicle)?(time|datetime|timestamp)");

    /** The time at which a movement started, or a fix was taken. */
    public static Optional<TimeColumn> find(Header header) {
        Sample sample = header.sample();
        int dated = header.find(Role.DATE, c -> sample.mostly(c, TimeReader::isTime));
        int date = dated != ABSENT && header.named(Role.DATE) == ABSENT && hasClock(sample, dated) ? ABSENT : dated;
        int months = dated != ABSENT ? dated : byValues(header);
        // Hours beside mere months are those of a usual day, and add up.
        if (months != ABSENT
                && holdsMonths(sample, months)
                && header.find(Role.TIME, c -> c != months && sample.mostly(c, TimeReader::isTime)) == ABSENT) {
            return Optional.of(of(header, header.use(Role.TIME, months)));
        }
        int time = ofFix(header);
        if (time == ABSENT) {
            time = header.find(
                    Role.TIME,
                    c -> (c != date && sample.mostly(c, TimeReader::isTime))
                            || (date != ABSENT && isTimeOfDay(header, c)));
        }
        if (time == ABSENT) {
            time = dated != ABSENT ? dated : byValues(header);
        }
        if (time == ABSENT) {
            return Optional.empty();
        }
        int day = date;
        if (time == date || date == ABSENT) {
            int clock = header.named(Role.TIME) == ABSENT ? timeOfDay(header, time) : ABSENT;
            day = clock != ABSENT ? time : isTimeOfDay(header, time) ? byValues(header) : ABSENT;
            time = clock != ABSENT ? clock : time;
        }
        boolean split = time != day && day != ABSENT && isTimeOfDay(header, time);
        return Optional.of(new TimeColumn(
                header.use(Role.TIME, time), split ? header.use(Role.DATE, day) : ABSENT, saysUtc(header, time)));
    }

    /** A fix may carry the start of its trip beside its own time. */
    private static int ofFix(Header header) {
        Sample sample = header.sample();
        boolean points = header.find(Role.LON) != ABSENT
                || sample.geometries().stream().anyMatch(shape -> shape.getDimension() == 0);
        return points && header.find(Role.DESTINATION_LON) == ABSENT && !header.isUnnamed()
                ? header.find(
                        Role.TIME,
                        c -> OF_FIX.matcher(header.plainNames().get(c)).matches()
                                && sample.mostly(c, TimeReader::isTime))
                : ABSENT;
    }

    /** Whether a column's times are more than dates. A date may be written as its midnight by any clock. */
    private static boolean hasClock(Sample sample, int column) {
        Stamp stamp = new Stamp();
        Set<Long> clocks = new HashSet<>();
        for (String value : sample.values(column)) {
            if (stamp.read(Cell.of(value))) {
                boolean written = stamp.epoch == Stamp.INVALID;
                clocks.add(written ? stamp.millisOfDay : stamp.epoch % DAY);
                if (written && stamp.offsetSeconds == Stamp.NO_OFFSET) {
                    clocks.add(0L);
                }
            }
        }
        return clocks.size() > 1;
    }

    /** The column with the time of day that a column of mere dates lacks; refuses one that may or may not be it. */
    private static int timeOfDay(Header header, int date) {
        Sample sample = header.sample();
        boolean bare = sample.mostly(
                date,
                value -> (!value.contains(":") || value.matches("[^:]* 0?0:00(:00)?"))
                        && !value.matches("\\d{9,}(\\.\\d+)?"));
        if (hasClock(sample, date) || header.isUnnamed() || !(bare || date == header.find(Role.DATE))) {
            return ABSENT;
        }
        List<String> names = header.plainNames();
        List<Integer> spare = IntStream.range(0, names.size())
                .filter(c -> c != date
                        && header.isFree(Role.TIME, c)
                        && !LATER.matcher(names.get(c)).find()
                        && !LENGTH.matcher(names.get(c)).find())
                .filter(c -> bare || OF_HOURS.matcher(names.get(c)).matches())
                .boxed()
                .toList();
        return spare.stream().filter(c -> isTimeOfDay(header, c)).findFirst().orElseGet(() -> {
            for (int c : spare) {
                if (OF_SLOTS.matcher(names.get(c)).matches()
                        && sample.mostly(c, value -> value.matches("\\d.*") && !TimeReader.isTime(value))) {
                    throw new InputException(sample.table().name() + " has dates in the column "
                            + sample.columns().get(date) + ", and "
                            + sample.columns().get(c)
                            + " may be their time of day. Name it with "
                            + header.recognition().naming(Role.TIME)
                            + " if it holds hours, or name the dates so to count by day.");
                }
            }
            return ABSENT;
        });
    }

    /** A column that holds whole times. */
    public static TimeColumn of(Header header, int column) {
        return new TimeColumn(column, ABSENT, saysUtc(header, column));
    }

    /** The first column of written dates whose name does not speak of an end, or another that is just before it. */
    private static int byValues(Header header) {
        Sample sample = header.sample();
        return IntStream.range(0, header.plainNames().size())
                .filter(c -> header.isFree(Role.TIME, c)
                        && !LATER.matcher(header.plainNames().get(c)).find())
                .filter(c -> sample.mostly(c, TimeColumn::isWrittenTime))
                .reduce((first, other) -> isJustBefore(sample.all(other), sample.all(first)) ? other : first)
                .orElse(ABSENT);
    }

    /** Whether, in most rows, the clock of a start is up to three hours behind that of an end. */
    private static boolean isJustBefore(List<String> starts, List<String> ends) {
        Stamp start = new Stamp();
        Stamp end = new Stamp();
        long before = IntStream.range(0, starts.size())
                .filter(row -> start.read(Cell.of(starts.get(row))) && end.read(Cell.of(ends.get(row))))
                .mapToLong(row -> Math.floorMod(end.millisOfDay - start.millisOfDay, DAY))
                .filter(lead ->
                        lead > 0 && lead < DAY / 8 && start.millisOfDay > 0 && start.offsetSeconds == end.offsetSeconds)
                .count();
        return 2 * before > starts.size();
    }

    /** Whether a column names months or quarters, without a day. */
    public static boolean holdsMonths(Sample sample, int column) {
        Stamp stamp = new Stamp();
        return sample.mostly(
                column, value -> stamp.read(Cell.of(value)) && stamp.monthOnly && TimeReader.isTime(value));
    }

    /** Whether two columns are the start and the end of something that takes up to a day or so, in nearly all rows. */
    public static boolean isSpan(Sample sample, int start, int end) {
        long[] leads = new TimeColumn(start, ABSENT, false).leads(sample, new TimeColumn(end, ABSENT, false));
        return leads.length > 0
                && Arrays.stream(leads)
                                .filter(lead -> lead >= 0 && lead <= 2 * DAY)
                                .count()
                        >= 0.9 * leads.length;
    }

    /** By how much another time is later than this one, in the rows of a sample that have both. */
    public long[] leads(Sample sample, TimeColumn other) {
        long[] own = clocks(sample);
        long[] others = other.clocks(sample);
        return IntStream.range(0, own.length)
                .filter(row -> own[row] != TimeReader.NONE && others[row] != TimeReader.NONE)
                .mapToLong(row -> others[row] - own[row])
                .toArray();
    }

    /** By row of a sample, what the clock showed or {@link TimeReader#NONE}: good for comparing rows, before any time zone is settled. */
    public long[] clocks(Sample sample) {
        Stamp stamp = new Stamp();
        LongStream.Builder dayFirst = LongStream.builder();
        LongStream.Builder monthFirst = LongStream.builder();
        boolean turned = false;
        try (Rows rows = sample.open()) {
            while (rows.next()) {
                boolean read = stamp.read(text(rows));
                long clock = !read
                        ? TimeReader.NONE
                        : stamp.epoch != Stamp.INVALID ? stamp.epoch : stamp.clock(stamp.first, stamp.second);
                monthFirst.add(clock);
                dayFirst.add(read && stamp.orderOpen ? stamp.clock(stamp.second, stamp.first) : clock);
                turned |= read && stamp.orderOpen && (stamp.dotted || clock == TimeReader.NONE);
            }
        }
        return (turned ? dayFirst : monthFirst).build().toArray();
    }

    /** Whether the text is a time and not a mere number. */
    public static boolean isWrittenTime(String text) {
        return Double.isNaN(Numbers.parse(Cell.of(text))) && TimeReader.isTime(text);
    }

    /** Whether the text is a written time or a time of day, and so no id. */
    public static boolean tellsTime(String text) {
        return isWrittenTime(text) || (text.length() > 3 && isClock(text));
    }

    private static boolean saysUtc(Header header, int column) {
        String name = header.sample().columns().get(column).toLowerCase(Locale.ROOT);
        return name.matches("(utc|gmt).*|.*(utc|gmt)[)\\]]?");
    }

    /** Plain numbers are hours only where the column's name, a leading zero or the user says so. */
    private static boolean isTimeOfDay(Header header, int column) {
        String name = header.plainNames().get(column);
        Sample sample = header.sample();
        boolean numbers = OF_HOURS.matcher(name).matches()
                || header.named(Role.TIME) == column
                || header.isUnnamed()
                || ((OF_SLOTS.matcher(name).matches()
                                || (Role.TIME.rank(name) >= 0 && header.find(Role.ORIGIN) != column))
                        && sample.values(column).stream().anyMatch(value -> value.matches("0\\d+")));
        return sample.mostly(
                column,
                value -> isClock(value)
                        || (numbers && (isHour(value) || PACKED.matcher(value).matches())));
    }

    static boolean isHour(String text) {
        return HOUR.matcher(text).matches();
    }

    static boolean isClock(String text) {
        return CLOCK.matcher(AROUND_CLOCK.matcher(text).replaceAll("")).matches();
    }

    /** The time of this row as it is written. */
    public Cell text(Rows rows) {
        return date == ABSENT
                ? rows.cell(column)
                : joined(rows, rows.cell(column).toString());
    }

    private Cell joined(Rows rows, String written) {
        String clock = written;
        double packed = Numbers.parse(rows.cell(date));
        String day = packed >= 1e7 && packed < 1e8 && packed % 1 == 0
                ? Long.toString((long) packed)
                : MIDNIGHT.matcher(rows.cell(date).toString()).replaceFirst("");
        if (isHour(clock) && LOCAL_TIME.matcher(day).matches()) {
            return Cell.of(day);
        }
        clock = isHour(clock)
                ? clock.replace(".0", "")
                : AROUND_CLOCK.matcher(clock).replaceAll("");
        return Cell.of(clock.isEmpty() ? "" : day + (PACKED.matcher(clock).matches() ? "T" : " ") + clock);
    }

    /** The time of this row, or {@link TimeReader#NONE}. */
    public long read(Rows rows, TimeReader reader) {
        Cell cell = rows.cell(column);
        if (date != ABSENT) {
            return reader.remembered(rows.cell(date), cell, utc, () -> readJoined(rows, reader));
        }
        // A time to the second seldom comes twice, and its usual form is quick to read.
        return cell.length() >= ISO_LENGTH
                ? reader.read(cell, utc)
                : reader.remembered(cell, cell, utc, () -> reader.read(cell, utc));
    }

    private long readJoined(Rows rows, TimeReader reader) {
        String clock = rows.cell(column).toString();
        Matcher late = PAST_MIDNIGHT.matcher(clock);
        return late.matches()
                ? reader.read(
                        joined(rows, Integer.parseInt(late.group(1)) - 24 + Objects.toString(late.group(2), "")),
                        utc,
                        1)
                : reader.read(joined(rows, clock), utc);
    }
}
