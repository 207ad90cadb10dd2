package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** What the steps ask of a sample. */
final class Clues {
    private static final Pattern CLOCK = Pattern.compile("(?:h|hr|hour|stunde|hora|heure|t)?[ _]?(?<h>[0-2]?\\d)"
            + "(?:[:h.](?<m>[0-5]\\d)(?::00)?)? ?(?<half>[ap]m)? ?(?:h|uhr|時台?|时|点|시)?"
            + "(?: ?(?:[-–~〜_]|to|bis|a|à) ?[0-2]?\\d(?:[:h.][0-5]\\d(?::\\d\\d)?)? ?(?:[ap]m|h|uhr|時|时|点|시)?)?");

    private Clues() {}

    /** The start of a time of day such as 7, 7am, h07, 07-08 or 07:30, as hours and minutes; null for any other text. */
    static @Nullable String clock(String text) {
        double number = number(text);
        String plain = number >= 0 && number < 30 && number % 1 == 0 ? String.valueOf((int) number) : text;
        Matcher parts = CLOCK.matcher(plain.length() > 24 ? "" : plain.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        int hour = Integer.parseInt(parts.group("h"));
        String half = parts.group("half");
        hour = half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0);
        return (hour < 10 ? "0" : "") + hour + ":" + Objects.toString(parts.group("m"), "00");
    }

    static IntStream columns(Header header) {
        return IntStream.range(0, header.plainNames().size());
    }

    /** Whether the rows have an origin and a destination. */
    static boolean hasEnds(Header header) {
        return (header.find(Role.ORIGIN) != ABSENT && header.find(Role.DESTINATION) != ABSENT)
                || Position.has(header, Role.DESTINATION_LON, Role.DESTINATION_LAT);
    }

    /** The columns of the places and the count, whose numbers are no times. */
    static List<Integer> taken(Header header) {
        return Stream.of(
                        Role.ORIGIN,
                        Role.DESTINATION,
                        Role.COUNT,
                        Role.ORIGIN_LON,
                        Role.ORIGIN_LAT,
                        Role.DESTINATION_LON,
                        Role.DESTINATION_LAT,
                        Role.LON,
                        Role.LAT,
                        Role.OBJECT,
                        Role.TRIP)
                .map(role -> header.find(role, column -> !header.sample().mostly(column, TimeColumn::tellsTime)))
                .filter(column -> column != ABSENT)
                .toList();
    }

    /** The columns that hold dates or whole times. A long number is one only under a name that says so. */
    static List<Integer> dated(Header header) {
        IntPredicate times = column -> header.sample().mostly(column, TimeReader::isTime);
        List<Integer> named = Stream.of(Role.TIME, Role.DATE)
                .map(role -> header.find(role, times))
                .toList();
        return columns(header)
                .filter(column -> header.sample().mostly(column, TimeColumn::isWrittenTime)
                        || (named.contains(column) && times.test(column)))
                .boxed()
                .toList();
    }

    /** Whether a column has values, and nearly all are numbers in a range. A row of totals may have a word. */
    static boolean holds(Sample sample, int column, double least, double most) {
        return nearlyAll(sample, column, value -> number(value) >= least && number(value) <= most);
    }

    static boolean nearlyAll(Sample sample, int column, Predicate<String> test) {
        List<String> values = column == ABSENT ? List.of() : sample.body().values(column);
        long failing = values.stream()
                .filter(value -> !test.test(value) && !Labels.isTotal(value))
                .count();
        return failing <= values.size() / 50 && values.stream().anyMatch(test);
    }

    static double number(String text) {
        return Numbers.parse(Cell.of(text));
    }

    static String name(Header header, int column) {
        return header.sample().columns().get(column);
    }

    static void note(Header header, String text) {
        header.recognition().note(header.sample().table().name() + ": " + text);
    }
}
