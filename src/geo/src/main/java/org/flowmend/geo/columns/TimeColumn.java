package org.flowmend.geo.columns;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/**
 * Where a row's time is.
 *
 * @param date the column of its date when {@code column} has only the time of day, else {@link Header#ABSENT}
 * @param utc true when the column's name says that it is in UTC
 */
public record TimeColumn(int column, int date, boolean utc) {
    private static final Pattern CLOCK =
            Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?\\h?([ap]m)? ?(z|[+-][\\d:]{2,5})?");
    private static final Pattern HOUR = Pattern.compile("([01]?\\d|2[0-4])(\\.0)?");
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)?$");
    private static final Pattern LATER = Pattern.compile("end|stop|drop|arriv|return|until|updat|modif|check");

    /** The time at which a movement started, or a fix was taken. */
    public static Optional<TimeColumn> find(Header header) {
        Sample sample = header.sample();
        int date = header.find(Role.DATE, c -> sample.mostly(c, TimeReader::isTime));
        int time = header.find(
                Role.TIME,
                c -> (c != date && sample.mostly(c, TimeReader::isTime)) || (date != ABSENT && isTimeOfDay(header, c)));
        if (time == ABSENT) {
            time = date != ABSENT ? date : byValues(header);
        }
        if (time == ABSENT) {
            return Optional.empty();
        }
        boolean split = time != date && date != ABSENT && isTimeOfDay(header, time);
        return Optional.of(new TimeColumn(
                header.use(Role.TIME, time), split ? header.use(Role.DATE, date) : ABSENT, saysUtc(header, time)));
    }

    /** A column that holds whole times. */
    public static TimeColumn of(Header header, int column) {
        return new TimeColumn(column, ABSENT, saysUtc(header, column));
    }

    /** The first column of written dates whose name does not speak of an end. */
    private static int byValues(Header header) {
        return IntStream.range(0, header.plainNames().size())
                .filter(c -> !LATER.matcher(header.plainNames().get(c)).find())
                .filter(c -> header.sample().mostly(c, TimeColumn::isWrittenTime))
                .findFirst()
                .orElse(ABSENT);
    }

    /** Whether the text is a time and not a mere number. */
    public static boolean isWrittenTime(String text) {
        return Double.isNaN(Numbers.parse(Cell.of(text))) && TimeReader.isTime(text);
    }

    private static boolean saysUtc(Header header, int column) {
        String name = header.sample().columns().get(column).toLowerCase(Locale.ROOT);
        return name.matches("(utc|gmt).*|.*(utc|gmt)[)\\]]?");
    }

    private static boolean isTimeOfDay(Header header, int column) {
        boolean hours = header.plainNames().get(column).matches("h.*") || header.named(Role.TIME) == column;
        return header.sample()
                .mostly(
                        column,
                        value -> isClock(value) || (hours && HOUR.matcher(value).matches()));
    }

    static boolean isClock(String text) {
        return CLOCK.matcher(text).matches();
    }

    /** The time of this row as it is written. */
    public Cell text(Rows rows) {
        if (date == ABSENT) {
            return rows.cell(column);
        }
        String clock = rows.cell(column).toString();
        String day = MIDNIGHT.matcher(rows.cell(date).toString()).replaceFirst("");
        return Cell.of(
                clock.isEmpty() ? "" : day + " " + (HOUR.matcher(clock).matches() ? clock.replace(".0", "") : clock));
    }

    /** The time of this row, or {@link TimeReader#NONE}. */
    public long read(Rows rows, TimeReader reader) {
        return reader.read(text(rows), utc);
    }
}
