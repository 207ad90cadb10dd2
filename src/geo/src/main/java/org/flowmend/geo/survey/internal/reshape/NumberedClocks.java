package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.table.Rows;

/** Times of day that are plain numbers: a clock without its colon and zeros, the seconds since midnight, or hours from 1 to 24. */
final class NumberedClocks {
    private static final int MOST_ROWS = 2_000_000;
    /** So many different numbers are not all valid clocks by chance: two in five have over 59 minutes. */
    private static final int ENOUGH = 20;
    /** A simulation's day runs on into the next. */
    private static final int LAST_HOUR = 47;

    private static final Pattern OF_DAY =
            Pattern.compile(".*(ofday|uhrzeit|clock|hhmm(ss)?|(after|since|from|past)midnight).*");

    private NumberedClocks() {}

    private static int column(Header header, IntPredicate fits) {
        List<Integer> taken = Clues.taken(header);
        int found = header.find(Role.TIME, column -> !taken.contains(column) && fits.test(column));
        return found != ABSENT && fits.test(found)
                ? found
                : header.named(Role.TIME) != ABSENT
                        ? ABSENT
                        : Clues.columns(header)
                                .filter(column -> !taken.contains(column)
                                        && fits.test(column)
                                        && (OF_DAY.matcher(header.plainNames().get(column))
                                                        .matches()
                                                || ColumnNames.HOUR
                                                        .matcher(header.plainNames()
                                                                .get(column))
                                                        .matches()))
                                .findFirst()
                                .orElse(ABSENT);
    }

    private static boolean lacksClock(Header header) {
        return !header.isUnnamed()
                && Clues.dated(header).stream()
                        .allMatch(column -> Clues.nearlyAll(header.sample(), column, HourColumn::isDate)
                                && !TimeColumn.holdsMonths(header.sample(), column));
    }

    /** The different numbers in a column, read until {@code enough} holds of them. */
    private static NavigableSet<Double> numbers(
            Header header, int column, ToDoubleFunction<String> number, Predicate<NavigableSet<Double>> enough) {
        NavigableSet<Double> numbers = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        try (Rows rows = header.sample().table().open()) {
            for (int row = 0; row < MOST_ROWS && rows.next() && (numbers.isEmpty() || !enough.test(numbers)); row++) {
                header.recognition().checkpoint(rows);
                String text = rows.cell(column).toString();
                if (seen.add(text) && number.applyAsDouble(text) >= 0) {
                    numbers.add(number.applyAsDouble(text));
                }
            }
        }
        return numbers;
    }

    static Optional<Step> find(Header header) {
        Sample sample = header.sample();
        int column = lacksClock(header) ? column(header, c -> Clues.holds(sample, c, 0, 240_000)) : ABSENT;
        if (column == ABSENT || sample.values(column).stream().anyMatch(value -> value.matches("0\\d+"))) {
            return Optional.empty();
        }
        String name = header.plainNames().get(column);
        boolean hours = ColumnNames.HOUR.matcher(name).matches() && Clues.holds(sample.longer(), column, 0, 29);
        NavigableSet<Double> numbers =
                hours ? new TreeSet<>() : numbers(header, column, Clues::number, seen -> seen.size() > 20_000);
        if (numbers.isEmpty() || numbers.last() < 100 || (numbers.first() >= 1960 && numbers.last() < 2100)) {
            return Optional.empty();
        }
        // A column that is called time and no more may be how long a trip took.
        boolean ofDay = header.named(Role.TIME) == column
                || OF_DAY.matcher(name).matches()
                || header.rank(Role.TIME, column) == 0
                || header.rank(Role.TIME, column) == 3
                || ColumnNames.HOUR.matcher(name).matches();
        String unit = Clues.name(header, column).toLowerCase(Locale.ROOT);
        boolean saysSeconds = unit.matches(".*(sec|sek|[_ (\\[]s\\b).*");
        boolean saysMinutes = unit.contains("min");
        boolean valid = !saysSeconds
                && !saysMinutes
                && numbers.stream()
                        .allMatch(n -> n % 1 == 0 && n % 100 < 60 && (numbers.last() < 3000 || n % 10_000 < 6000));
        if (valid && numbers.last() < 3000 && (ofDay || numbers.size() >= ENOUGH)) {
            return rewriting(
                    header,
                    column,
                    "a clock without its colon, as in 257 for 02:57",
                    n -> n / 100 * 3600 + n % 100 * 60);
        } else if (valid
                && numbers.last() >= 3000
                && (numbers.size() >= ENOUGH || (ofDay && numbers.last() > 30 * 3600))) {
            return rewriting(
                    header,
                    column,
                    "a clock without its colons, as in 25730 for 02:57:30",
                    n -> n / 10_000 * 3600 + n / 100 % 100 * 60 + n % 100);
        } else if (ofDay && saysMinutes && numbers.last() < LAST_HOUR * 60) {
            return rewriting(header, column, "the minutes after midnight", n -> 60 * n);
        } else if (!valid
                && (ofDay || Clues.dated(header).isEmpty())
                && (saysSeconds || numbers.last() >= 3000)
                && numbers.last() < LAST_HOUR * 3600) {
            return rewriting(header, column, "the seconds after midnight", n -> n);
        }
        return Optional.empty();
    }

    /** Hours from 1 to 24, with no 0, are named by their ends. */
    static Optional<Step> findHourEnding(Header header) {
        int column = lacksClock(header) && !Clues.dated(header).isEmpty()
                ? column(header, c -> Clues.nearlyAll(header.sample(), c, value -> hour(value) >= 1))
                : ABSENT;
        NavigableSet<Double> hours = column == ABSENT
                ? new TreeSet<>()
                : numbers(header, column, NumberedClocks::hour, seen -> seen.first() < 1 || seen.last() > 24);
        if (hours.isEmpty() || hours.first() != 1 || hours.last() != 24) {
            return Optional.empty();
        }
        Clues.note(
                header,
                Clues.name(header, column) + " runs from 1 to 24, so 1 is taken as the hour from 00:00 to 01:00.");
        return Optional.of((rows, table) -> new DerivedRows(rows, Clues.name(header, column), List.of(column), row -> {
            String text = row.cell(column).toString();
            if (hour(text) == 0) {
                throw new InputException(table.where(row.line())
                        + " has an hour 0, while other hours run from 1 to 24. Number all hours in one way.");
            }
            return hour(text) >= 1 ? clock(3600 * (long) (hour(text) - 1)) : text;
        }));
    }

    /** A whole hour; 0 for any other time of day, and NaN for what is none. */
    private static double hour(String text) {
        String clock = Clues.clock(text);
        return clock == null ? Double.NaN : clock.endsWith(":00") ? Integer.parseInt(clock.substring(0, 2)) : 0;
    }

    private static Optional<Step> rewriting(Header header, int column, String what, LongUnaryOperator seconds) {
        Clues.note(header, Clues.name(header, column) + " is taken as " + what + ".");
        return Optional.of((rows, table) -> new DerivedRows(rows, Clues.name(header, column), List.of(column), row -> {
            double number = Numbers.parse(row.cell(column));
            return number >= 0
                    ? clock(seconds.applyAsLong((long) number))
                    : row.cell(column).toString();
        }));
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
