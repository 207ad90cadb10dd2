package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;

/** The date of a table that has none: that in the name of its file, sheet or folder, or else the start of the period. */
final class OutsideDates {
    private static final String YEAR = "(?<!\\d)(?<y>19[6-9]\\d|20\\d\\d)";
    private static final String MONTH = "(?<m>0[1-9]|1[0-2])";
    private static final String DAY = "(?<d>0[1-9]|[12]\\d|3[01])";
    private static final String MARK = "[-_./\\\\ 年月]?(?:month=|day=)?";
    private static final Pattern YEAR_FIRST = Pattern.compile(
            YEAR + MARK + MONTH + MARK + DAY
                    + "(?:(?:[T_ -]|(?=\\d{2}(?:\\d{2}){0,2}(?!\\d)))(?<h>[01]\\d|2[0-3])(?:[-_:h.]?(?<min>[0-5]\\d)(?:[-_:.]?00)?)?)?(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<!\\d)(\\d\\d?|\\p{L}{3,10})([-_. ])(\\d\\d?|\\p{L}{3,10})[-_. ]" + YEAR + "(?!\\d)");
    private static final Pattern YEAR_MONTH = Pattern.compile(YEAR + MARK + MONTH + "(?!\\d)");
    private static final Pattern MONTH_YEAR =
            Pattern.compile("(\\p{L}{3,10}|(?<!\\d)\\d\\d(?=[-_. ]))[-_. ]?" + YEAR + "(?!\\d)");
    private static final Pattern YEAR_ALONE = Pattern.compile(YEAR + "(?!\\d)");

    /** A file, and a sheet or a matrix in it. */
    private static final Pattern SHEET = Pattern.compile("(.*) \\[([^\\[]*)]");

    private OutsideDates() {}

    /** For a table that is {@code alone} in its job, the user's word counts before its name. */
    static Optional<Step> find(Header header, boolean alone) {
        Sample sample = header.sample();
        boolean clock = Clues.columns(header).anyMatch(column -> isClock(header, column));
        List<Integer> taken = Clues.taken(header);
        int time = header.find(Role.TIME, column -> !taken.contains(column));
        boolean fixes = clock && header.find(Role.LON) != ABSENT;
        if (!(Clues.hasEnds(header) || fixes)
                || !Clues.dated(header).isEmpty()
                || (time != ABSENT && !isClock(header, time))) {
            return Optional.empty();
        }
        Settings settings = header.recognition().settings();
        boolean counts = header.find(Role.COUNT) != ABSENT || !sample.table().incidental();
        Optional<String> from = settings.find(InputOptions.FROM)
                .filter(text -> counts)
                .map(text -> clock ? text.replaceFirst("[T ]\\d\\d?:.*", "") : text);
        Function<Table, Optional<String>> date = table ->
                from.filter(text -> alone).or(() -> inName(table, clock)).or(() -> from);
        Optional<String> first = date.apply(sample.table());
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Clues.note(
                header,
                "its rows have no date, and are taken to be of " + first.get() + ", as "
                        + (first.equals(from) ? settings.spelling(InputOptions.FROM) : "its name") + " says.");
        Map<List<String>, String> sheets = new ConcurrentHashMap<>();
        return Optional.of((rows, table) -> {
            String text = date.apply(table)
                    .orElseThrow(() -> new InputException(table.name() + " has no dates, and unlike "
                            + sample.table().name()
                            + " none in its name. Rename it, as in od-2021-03-01.csv, or leave it out."));
            Matcher sheet = SHEET.matcher(table.name());
            String other = sheet.matches() && !clock
                    ? sheets.computeIfAbsent(List.of(sheet.group(1), text), any -> sheet.group(2))
                    : null;
            if (other != null && !other.equals(sheet.group(2)) && !settings.given(InputOptions.LAYER)) {
                throw new InputException(sheet.group(1) + " has the sheets " + other + " and " + sheet.group(2)
                        + ", and no date tells them apart. Name the one to read, or those to add up, with "
                        + settings.spelling(InputOptions.LAYER) + ".");
            }
            return new DerivedRows(rows, header.isUnnamed() ? "" : "date", List.of(), row -> text);
        });
    }

    private static boolean isClock(Header header, int column) {
        boolean named = (header.find(Role.TIME, other -> other == column) == column
                        && !Clues.taken(header).contains(column))
                || ColumnNames.HOUR.matcher(header.plainNames().get(column)).matches();
        return named
                && Clues.nearlyAll(
                        header.sample(),
                        column,
                        value -> Clues.clock(value) != null || value.matches("\\d\\d?:\\d\\d:\\d\\d.*"));
    }

    /** The last part of the name that has a date. The folders count only for a file that was found in one. */
    private static Optional<String> inName(Table table, boolean clock) {
        Matcher parts = SHEET.matcher(table.name());
        if (!parts.matches()) {
            return inPath(table, table.name(), clock);
        }
        String sheet = parts.group(2);
        // A sheet may name the month alone, and its file the year.
        Optional<String> month = YEAR_ALONE
                .matcher(parts.group(1).replaceFirst(".*[/\\\\]", ""))
                .results()
                .findFirst()
                .map(year -> sheet.strip() + "-" + year.group())
                .filter(TimeReader::isTime);
        return day(sheet, clock)
                .or(() -> clock ? Optional.empty() : longer(sheet).or(() -> month))
                .or(() -> inPath(table, parts.group(1), clock));
    }

    private static Optional<String> inPath(Table table, String name, boolean clock) {
        int cut = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        String file = name.substring(cut + 1);
        List<String> folders = Arrays.asList(name.substring(0, cut + 1).split("[/\\\\]", -1));
        String path = table.incidental() || name.contains(".zip")
                ? String.join("/", folders.subList(Math.max(0, folders.size() - 4), folders.size())) + file
                : "";
        return day(file, clock).or(() -> day(path, clock)).or(() -> clock ? Optional.empty() : longer(file));
    }

    private static Optional<String> day(String name, boolean clock) {
        Matcher found = YEAR_FIRST.matcher(name);
        if (found.find()) {
            String hour = found.group("h") == null || clock
                    ? ""
                    : " " + found.group("h") + ":" + Objects.toString(found.group("min"), "00");
            return Optional.of(found.group("y") + "-" + found.group("m") + "-" + found.group("d") + hour);
        }
        return YEAR_LAST
                .matcher(name)
                .results()
                .map(date -> date.group().replace('_', '-'))
                .filter(TimeReader::isTime)
                .findFirst();
    }

    /** A month or a year. */
    private static Optional<String> longer(String name) {
        return Stream.of(
                        YEAR_MONTH.matcher(name).results().map(date -> date.group(1) + "-" + date.group(2)),
                        MONTH_YEAR.matcher(name).results().map(date -> date.group(1) + "-" + date.group(2)),
                        YEAR_ALONE.matcher(name).results().map(date -> date.group() + "-01"))
                .flatMap(dates -> dates)
                .filter(TimeReader::isTime)
                .findFirst();
    }
}
