package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;

/** Times as spreadsheets count them: days from 30 December 1899, with the time of day as their fraction. */
public final class SerialDates {
    private static final LocalDateTime ORIGIN = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** From 1990 to 2050. A wider range would take in the seconds of a day. */
    private static final double FIRST = 32_874;

    private static final double LAST = 54_789;
    private static final int DAY = 86_400;

    private SerialDates() {}

    /** The time that a number stands for, in ISO form; any other text as it is. */
    public static String spelled(String text) {
        return Clues.number(text) >= FIRST && Clues.number(text) <= LAST
                ? DATE_TIME.format(ORIGIN.plusSeconds(seconds(text)))
                : text;
    }

    static Optional<Step> findDate(Header header) {
        Sample sample = header.sample();
        int date = header.find(Role.DATE, column -> Clues.holds(sample, column, FIRST, LAST));
        int column = date != ABSENT
                ? date
                : header.find(Role.TIME, c -> Clues.holds(sample, c, FIRST, LAST) && hasFractions(sample, c));
        if (!Clues.holds(sample, column, FIRST, LAST)
                || header.isUnnamed()
                || !Clues.dated(header).isEmpty()) {
            return Optional.empty();
        }
        boolean clock = hasFractions(sample, column);
        Clues.note(header, Clues.name(header, column) + " holds a spreadsheet's serial dates, counted from 1900.");
        return Optional.of(rewriting(
                header,
                column,
                days -> days >= 1 && days < 100_000,
                time -> clock ? DATE_TIME.format(time) : time.toLocalDate().toString()));
    }

    static Optional<Step> findClock(Header header) {
        Sample sample = header.sample();
        int column = header.find(Role.TIME, c -> Clues.holds(sample, c, 0, 1) && hasFractions(sample, c));
        if (!Clues.holds(sample, column, 0, 1)
                || !hasFractions(sample, column)
                || header.isUnnamed()
                || header.find(Role.DATE) == ABSENT) {
            return Optional.empty();
        }
        Clues.note(header, Clues.name(header, column) + " holds the time as a fraction of the day.");
        return Optional.of(rewriting(
                header,
                column,
                days -> days >= 0 && days < 2,
                time -> String.format(
                        Locale.ROOT,
                        "%02d:%02d:%02d",
                        Duration.between(ORIGIN, time).toHours(),
                        time.getMinute(),
                        time.getSecond())));
    }

    private static boolean hasFractions(Sample sample, int column) {
        return sample.values(column).stream().anyMatch(value -> Clues.number(value) % 1 > 0);
    }

    private static Step rewriting(
            Header header, int column, DoublePredicate fits, Function<LocalDateTime, String> format) {
        return (rows, table) -> new DerivedRows(rows, Clues.name(header, column), List.of(column), row -> {
            String text = row.cell(column).toString();
            return fits.test(Clues.number(text)) ? format.apply(ORIGIN.plusSeconds(seconds(text))) : text;
        });
    }

    /** A whole minute, where the digits that were written allow one: .3333 is eight o'clock, and not just before. */
    private static long seconds(String text) {
        double seconds = Clues.number(text) * DAY;
        int digits = text.length() - 1 - Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        long minute = 60 * Math.round(seconds / 60);
        return Math.abs(seconds - minute) <= DAY * Math.pow(10, -digits) / 2 ? minute : Math.round(seconds);
    }
}
