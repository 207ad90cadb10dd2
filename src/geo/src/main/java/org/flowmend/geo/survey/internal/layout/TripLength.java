package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Where a row says how long its trip took: in a column of durations, or by the time of its end.
 *
 * @param unit the milliseconds that 1 stands for in {@code column}
 */
public record TripLength(int column, double unit, @Nullable TimeColumn end) {
    public static final TripLength NONE = new TripLength(ABSENT, 0, null);
    private static final long DAY = 86_400_000;
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):(\\d\\d):(\\d\\d)(?:\\.\\d+)?");
    private static final Pattern OF_END = Pattern.compile(
            ".*(end|stop|drop|arriv|return|finish|checkin|ankunft|ruckgabe|fin|fim|llegada|aankomst|slut|结束|到达|下车|到着|도착|하차).*");

    /** A duration whose unit is plain comes first, since the times beside it may be rounded. */
    static TripLength find(Header header, TimeColumn time) {
        Sample sample = header.sample();
        int column = header.find(
                Role.DURATION, c -> !header.isUsed(c) && sample.mostly(c, value -> millis(Cell.of(value), 1) >= 0));
        String name = column == ABSENT ? "" : sample.columns().get(column).toLowerCase(Locale.ROOT);
        // Half of the trips take over two minutes, and far fewer over two hours.
        double unit = name.matches(".*(milli|[_ (\\[]ms\\b).*")
                ? 1
                : name.matches(".*(sec|sek|[_ (\\[]s\\b).*")
                        ? 1000
                        : name.contains("min")
                                ? 60_000
                                : column != ABSENT
                                                && sample.mostly(
                                                        column,
                                                        value -> CLOCK.matcher(value)
                                                                .matches())
                                        ? 1000
                                        : 0;
        Optional<TimeColumn> end =
                unit > 0 || header.isDenied(Role.DURATION) || header.isUnnamed() ? Optional.empty() : end(header, time);
        if (unit == 0 && column != ABSENT && end.isEmpty()) {
            unit = sample.mostly(column, value -> millis(Cell.of(value), 1) > 120 && millis(Cell.of(value), 1) < 20_000)
                    ? 1000
                    : 0;
        }
        return unit > 0
                ? new TripLength(header.use(Role.DURATION, column), unit, null)
                : end.map(own -> new TripLength(header.use(Role.DURATION, own.column()), 0, own))
                        .orElse(NONE);
    }

    /** A later time that is called an end. Mere dates, and times that are all rounded to five minutes or more, say too little. */
    private static Optional<TimeColumn> end(Header header, TimeColumn time) {
        Sample sample = header.sample();
        return IntStream.range(0, sample.columns().size())
                .filter(c -> !header.isUsed(c)
                        && (header.named(Role.DURATION) == c
                                || OF_END.matcher(header.plainNames().get(c)).matches()))
                .filter(c -> sample.mostly(
                        c, value -> TimeReader.isTime(value) || (time.date() != ABSENT && TimeColumn.tellsTime(value))))
                .mapToObj(c -> sample.mostly(c, TimeReader::isTime)
                        ? TimeColumn.of(header, c)
                        : new TimeColumn(c, time.date(), time.utc()))
                .filter(end -> {
                    long[] leads = time.leads(sample, end);
                    return Arrays.stream(leads).anyMatch(lead -> lead % 300_000 != 0)
                            && Arrays.stream(leads)
                                            .filter(lead -> lead >= 0 && lead < DAY)
                                            .count()
                                    >= 0.8 * leads.length;
                })
                .findFirst();
    }

    private static double millis(Cell cell, double unit) {
        double number = Numbers.parse(cell);
        Matcher clock = Double.isNaN(number) ? CLOCK.matcher(cell.toString()) : null;
        return clock == null || !clock.matches()
                ? number * unit
                : 1000.0
                        * (3600 * Integer.parseInt(clock.group(1))
                                + 60 * Integer.parseInt(clock.group(2))
                                + Integer.parseInt(clock.group(3)));
    }

    /** That of this row in milliseconds; NaN when it does not say. {@code ends} reads no other times. */
    public double read(Rows rows, long start, TimeReader ends) {
        if (end == null) {
            return column == ABSENT ? Double.NaN : millis(rows.cell(column), unit);
        }
        long time;
        try {
            time = end.read(rows, ends);
        } catch (InputException e) {
            // An end that is written in another way than the start must not stop the counting.
            return Double.NaN;
        }
        // A mere time of day before the start's is of the next day.
        return time == TimeReader.NONE
                ? Double.NaN
                : (double) (end.date() == ABSENT ? time - start : Math.floorMod(time - start, DAY));
    }
}
