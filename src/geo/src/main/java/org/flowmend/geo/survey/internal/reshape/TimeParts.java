package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.columns.internal.MonthNames;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Rows;

/** Times that are spread over columns: the year, the month and the day; the hour, the minute and the second. */
final class TimeParts {
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(\\d\\d?)\\.((?:19|20)\\d\\d)|(\\p{L}{3,10})\\.?[- ]([0-5]\\d)");

    private TimeParts() {}

    /** A table without dates may have their parts. Without a day, or a month, a row stands for the first. */
    static Optional<Step> findDate(Header header) {
        Sample sample = header.sample();
        List<String> names = header.plainNames();
        int year = part(header, ColumnNames.YEAR, 1960, 2099);
        int packed = Clues.columns(header)
                .filter(column ->
                        ColumnNames.YEAR_MONTH.matcher(names.get(column)).matches()
                                && Clues.nearlyAll(sample, column, value -> yearMonth(value) > 0))
                .findFirst()
                .orElse(ABSENT);
        if ((year == ABSENT && packed == ABSENT) || !Clues.dated(header).isEmpty()) {
            return Optional.empty();
        }
        int named = year + 1 < names.size() && names.get(year + 1).equals("mm")
                ? year + 1
                : ColumnNames.find(ColumnNames.MONTH, names);
        int month = packed == ABSENT && Clues.nearlyAll(sample, named, value -> month(value) > 0) ? named : ABSENT;
        int day = month == ABSENT && packed == ABSENT ? ABSENT : part(header, ColumnNames.DAY, 1, 31);
        boolean hours = ColumnNames.find(ColumnNames.HOUR, names) != ABSENT
                || header.find(
                                Role.TIME,
                                column -> column != day
                                        && column != packed
                                        && column != month
                                        && !Clues.taken(header).contains(column))
                        != ABSENT;
        // Hours without a day are those of a usual day, and a year beside a position may be that of a building.
        boolean byMonth = header.recognition()
                .settings()
                .find(InputOptions.SLOT)
                .filter(slot -> slot.toDays() >= 30)
                .isPresent();
        if ((day == ABSENT && hours && !byMonth) || (!Clues.hasEnds(header) && !hours)) {
            return Optional.empty();
        }
        List<Integer> parts = Stream.of(packed == ABSENT ? year : packed, month, day)
                .filter(column -> column != ABSENT)
                .toList();
        Clues.note(header, "the date is made of " + describe(header, parts) + ".");
        int given = Math.max(
                header.named(Role.DATE), parts.contains(header.named(Role.TIME)) ? header.named(Role.TIME) : ABSENT);
        return Optional.of((rows, table) ->
                new DerivedRows(rows, parts.contains(given) ? Clues.name(header, given) : "date", parts, row -> {
                    String first = row.cell(parts.get(0)).toString();
                    double number = packed == ABSENT ? Clues.number(first) : yearMonth(first);
                    double[] date = {
                        packed == ABSENT ? number : Math.floor(number / 100),
                        packed != ABSENT
                                ? number % 100
                                : month == ABSENT ? 1 : month(row.cell(month).toString()),
                        day == ABSENT ? 1 : Numbers.parse(row.cell(day))
                    };
                    return date[0] > 0 && date[1] > 0 && date[2] > 0
                            ? (int) date[0] + "-" + two(date[1]) + (day == ABSENT && hours ? "" : "-" + two(date[2]))
                            : asWritten(row, parts);
                }));
    }

    /** A column of minutes belongs to the column of hours, under whose name the two go on. */
    static Optional<Step> findClock(Header header) {
        int called = part(header, ColumnNames.MINUTE, 0, 59);
        int minute = called != ABSENT ? called : unnamedMinutes(header);
        if (minute == ABSENT) {
            return Optional.empty();
        }
        Sample sample = header.sample();
        IntPredicate whole = column -> column != minute
                && Clues.nearlyAll(
                        sample,
                        column,
                        value -> Objects.toString(Clues.clock(value), "").endsWith(":00"));
        int named = ColumnNames.find(ColumnNames.HOUR, header.plainNames());
        int hour = whole.test(named) ? named : header.find(Role.TIME, whole);
        if (!whole.test(hour)) {
            return Optional.empty();
        }
        int second = part(header, ColumnNames.SECOND, 0, 60);
        List<Integer> parts = Stream.of(hour, minute, second)
                .filter(column -> column != ABSENT)
                .toList();
        Clues.note(header, "the time of day is made of " + describe(header, parts) + ".");
        return Optional.of((rows, table) -> new DerivedRows(rows, Clues.name(header, hour), parts, row -> {
            double[] clock = {
                Clues.number(Objects.toString(Clues.clock(row.cell(hour).toString()), "")
                        .replace(":00", "")),
                Numbers.parse(row.cell(minute)),
                second == ABSENT ? 0 : Numbers.parse(row.cell(second))
            };
            return clock[0] >= 0 && clock[1] >= 0 && clock[2] >= 0
                    ? two(clock[0]) + ":" + two(clock[1]) + ":" + two(clock[2])
                    : asWritten(row, parts);
        }));
    }

    /** The column after the hours holds minutes if it is called mm, or has whole steps of an hour beside a count. */
    private static int unnamedMinutes(Header header) {
        List<String> names = header.plainNames();
        int next = ColumnNames.find(ColumnNames.HOUR, names) + 1;
        if (next == 0
                || next == names.size()
                || Clues.taken(header).contains(next)
                || !Clues.holds(header.sample(), next, 0, 59)) {
            return ABSENT;
        }
        boolean steps = header.find(Role.COUNT) != ABSENT
                && !ColumnNames.ATTRIBUTE.matcher(names.get(next)).matches()
                && Clues.nearlyAll(header.sample(), next, value -> Clues.number(value) % 5 == 0)
                && header.sample().values(next).stream().anyMatch(value -> Clues.number(value) == 0)
                && header.sample().values(next).stream().anyMatch(value -> Clues.number(value) > 0);
        return steps || names.get(next).matches("mm?") ? next : ABSENT;
    }

    private static int part(Header header, Pattern name, int least, int most) {
        int column = ColumnNames.find(name, header.plainNames());
        return Clues.holds(header.sample(), column, least, most)
                        && !Clues.taken(header).contains(column)
                ? column
                : ABSENT;
    }

    /** As 202103, from a text that is a month only under such a name: that number, 2021.03, 03.2021 or Mar-21. Else NaN. */
    private static double yearMonth(String text) {
        Matcher turned = MONTH_FIRST.matcher(text);
        if (!turned.matches()) {
            return text.matches("(19|20)\\d\\d\\.?(0[1-9]|1[0-2])") ? Clues.number(text.replace(".", "")) : Double.NaN;
        }
        boolean named = turned.group(1) == null;
        double month = month(turned.group(named ? 3 : 1));
        return month > 0
                ? 100 * (named ? 2000 + Clues.number(turned.group(4)) : Clues.number(turned.group(2))) + month
                : Double.NaN;
    }

    private static double month(String text) {
        double number = Clues.number(text);
        return Double.isNaN(number)
                ? MonthNames.number(text.toLowerCase(Locale.ROOT).replace(".", ""))
                : number <= 12 ? number : -1;
    }

    private static String two(double number) {
        return (number < 10 ? "0" : "") + (int) number;
    }

    /** Parts that make no time stay unreadable, and a word for a total stays one. */
    private static String asWritten(Rows row, List<Integer> parts) {
        List<String> texts =
                parts.stream().map(column -> row.cell(column).toString()).toList();
        return texts.stream()
                .filter(Labels::isTotal)
                .findFirst()
                .orElse(texts.stream().allMatch(String::isEmpty) ? "" : String.join(" | ", texts));
    }

    private static String describe(Header header, List<Integer> parts) {
        return parts.stream().map(column -> Clues.name(header, column)).collect(Collectors.joining(", "));
    }
}
