package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.table.Rows;

/**
 * The hours of a table that has mere dates, in a column whose name may say nothing. Left out, they would be summed into
 * days without a word.
 */
final class HourColumn {
    /** A table in order of time may show its second hour only after many rows. */
    private static final int MOST_ROWS = 2_000_000;

    /** So many different values are hours, and no classes. */
    private static final int MANY = 13;

    private HourColumn() {}

    static Optional<Step> find(Header header) {
        Sample sample = header.sample();
        List<Integer> dated = Clues.dated(header);
        if (header.isUnnamed()
                || dated.isEmpty()
                || dated.stream().anyMatch(column -> TimeColumn.holdsMonths(sample, column))
                || !dated.stream().allMatch(column -> Clues.nearlyAll(sample, column, HourColumn::isDate))) {
            return Optional.empty();
        }
        List<Integer> taken = Clues.taken(header);
        List<Integer> candidates = Clues.columns(header)
                .filter(column -> !taken.contains(column)
                        && Clues.nearlyAll(
                                sample, column, value -> Clues.clock(value) != null && !(Clues.number(value) % 1 > 0)))
                .boxed()
                .toList();
        int given = header.named(Role.TIME) != ABSENT
                ? header.named(Role.TIME)
                : header.find(Role.TIME, candidates::contains);
        if (given != ABSENT) {
            // Plain numbers under the name of a slot may be its index. The recognition asks.
            return candidates.contains(given) && isDecorated(sample, given)
                    ? Optional.of(rewriting(header, given))
                    : Optional.empty();
        }
        List<Integer> open = candidates.stream()
                .filter(column -> !matches(header, column, ColumnNames.ATTRIBUTE)
                        && !matches(header, column, ColumnNames.MINUTE)
                        && !matches(header, column, ColumnNames.PEOPLE)
                        && !sample.mostly(column, value -> value.contains(":")))
                .toList();
        Optional<Integer> sure = candidates.stream()
                .filter(column -> matches(header, column, ColumnNames.HOUR))
                .findFirst();
        if (sure.isEmpty() && Clues.hasEnds(header)) {
            sure = open.stream()
                    .filter(column -> isDecorated(sample, column) || isPadded(sample, column))
                    .filter(column -> areHours(header, column, true))
                    .findFirst()
                    .or(() -> open.stream()
                            .filter(column -> hasCountsBeside(header, column, taken) && areHours(header, column, false))
                            .findFirst());
        }
        int called = ColumnNames.find(ColumnNames.HOUR, header.plainNames());
        if (sure.isEmpty()
                && called != ABSENT
                && !taken.contains(called)
                && !dated.contains(called)
                && Set.copyOf(sample.values(called)).size() > 1) {
            header.recognition()
                    .warn(
                            sample.table().name() + ": " + Clues.name(header, called)
                                    + " does not hold plain hours throughout. Check that the period has the slots that you expect.");
        }
        sure.ifPresent(column -> Clues.note(
                header,
                Clues.name(header, column) + " is taken as the hour of the day. To count by day, name the dates with "
                        + header.recognition().naming(Role.TIME) + "."));
        return sure.map(column -> rewriting(header, column));
    }

    private static boolean matches(Header header, int column, Pattern name) {
        return name.matcher(header.plainNames().get(column)).matches();
    }

    static boolean isDate(String time) {
        return (!time.contains(":") || time.matches("[^:]*[T ]0?0:00(:00(\\.0+)?)?"))
                && !time.matches("\\d{9,}(\\.\\d+)?");
    }

    private static boolean isDecorated(Sample sample, int column) {
        return sample.mostly(column, value -> !value.matches("\\d+(\\.0)?") && !value.contains(":"));
    }

    private static boolean isPadded(Sample sample, int column) {
        return sample.values(column).stream().anyMatch(value -> value.matches("0\\d"));
    }

    private static boolean hasCountsBeside(Header header, int hours, List<Integer> taken) {
        return header.find(Role.COUNT) != ABSENT
                || Clues.columns(header)
                        .anyMatch(column -> column > hours
                                && !taken.contains(column)
                                && !matches(header, column, ColumnNames.ATTRIBUTE)
                                && Clues.holds(header.sample(), column, 0, 1e15));
    }

    /**
     * Whether the values are hours. Classes are numbered from 0 or 1 and are few. Plain numbers must also tell apart the
     * rows of one pair and day; where they do and might be either, the table is refused.
     */
    private static boolean areHours(Header header, int column, boolean writtenSo) {
        NavigableSet<Integer> hours = new TreeSet<>();
        Set<Integer> keys = new HashSet<>();
        Set<Integer> keysWithHour = new HashSet<>();
        List<Integer> key = Stream.concat(
                        Clues.dated(header).stream(),
                        Clues.taken(header).stream().filter(c -> c != header.find(Role.COUNT)))
                .toList();
        try (Rows rows = header.sample().table().open()) {
            for (int row = 0; row < MOST_ROWS && rows.next() && (hours.size() < MANY || row < 10_000); row++) {
                header.recognition().checkpoint(rows);
                String clock = Clues.clock(rows.cell(column).toString());
                if (clock != null) {
                    int hour = Integer.parseInt(clock.substring(0, 2));
                    hours.add(hour);
                    int hash =
                            key.stream().mapToInt(c -> rows.cell(c).textHash()).reduce(0, (a, b) -> a * 0x9E3779B1 + b);
                    if (keys.size() < 50_000 || keys.contains(hash)) {
                        keys.add(hash);
                        keysWithHour.add(hash * 0x9E3779B1 + hour);
                    }
                } else if (Numbers.parse(rows.cell(column)) > 29) {
                    return false;
                }
            }
        }
        boolean classes = !hours.isEmpty()
                && hours.first() <= 1
                && hours.last() < MANY
                && hours.last() - hours.first() < hours.size();
        if (hours.isEmpty() || (writtenSo && !classes)) {
            return writtenSo;
        } else if (keysWithHour.size() == keys.size()) {
            if (!classes
                    && hours.size() > 1
                    && hours.last() < 24
                    && Clues.dated(header).contains(column - 1)) {
                header.recognition()
                        .warn(header.sample().table().name() + " is counted by day. If " + Clues.name(header, column)
                                + " is the hour, name it with "
                                + header.recognition().naming(Role.TIME) + ".");
            }
            return false;
        }
        boolean run = hours.last() - hours.first() < hours.size();
        if (!classes && hours.last() <= 24 && (run || hours.last() >= MANY)) {
            return true;
        }
        String doubt = header.sample().table().name() + " has several rows for one pair and day, told apart by "
                + Clues.name(header, column) + ". If that is the hour, name it with "
                + header.recognition().naming(Role.TIME) + "; to add them up by day, name the dates so.";
        if (!classes || writtenSo) {
            throw new InputException(doubt);
        }
        header.recognition().warn(doubt);
        return false;
    }

    private static Step rewriting(Header header, int column) {
        return (rows, table) -> new DerivedRows(rows, Clues.name(header, column), List.of(column), row -> {
            String text = row.cell(column).toString();
            return Objects.toString(Clues.clock(text), text);
        });
    }
}
