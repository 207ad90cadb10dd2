package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.columns.internal.Withheld;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.zones.ZoneIds;

/** Tables whose counts run across the columns: one for each time, or as in a matrix, one for each destination. */
final class WideTables {
    /** What the user gives as the column of a role that the headings hold. */
    private static final String ACROSS = "*";

    /** What R and pivots put before an id to make a heading of it. */
    private static final Pattern PREFIX = Pattern.compile("(?i)^(x(?=\\d)|(to|dest|destination|d)[ _.:]+)");

    /** The corner of a matrix whose rows are the destinations. */
    private static final Pattern TURNED = Pattern.compile("(?i)(to|d|dest\\w*) ?[\\\\/|].*");

    private static final Pattern UNIT = Pattern.compile("(\\p{L}+)[ _.](h?\\d.*)");

    private WideTables() {}

    static Optional<Step> find(Header header) {
        return header.isUnnamed() || header.sample().hasGeometry()
                ? Optional.empty()
                : matrix(header).or(() -> times(header));
    }

    private static boolean isAsked(Header header, Role role) {
        return ACROSS.equals(header.recognition()
                .settings()
                .find(InputOptions.COLUMNS)
                .orElse(Map.of())
                .get(Option.word(role)));
    }

    private static boolean holdsCounts(Sample sample, int column) {
        return sample.values(column).isEmpty()
                || sample.mostly(column, value -> Clues.number(value) >= 0 || Withheld.parse(value) < 0);
    }

    private static Optional<Step> times(Header header) {
        Map<Integer, String> labels = new LinkedHashMap<>();
        List<Integer> taken = Clues.taken(header);
        Clues.columns(header).forEach(column -> {
            String heading =
                    withoutUnit(PREFIX.matcher(Clues.name(header, column)).replaceFirst(""));
            String time = TimeReader.isTime(heading)
                    ? heading
                    : heading.matches("(19|20)\\d\\d") ? heading + "-01" : Clues.clock(heading);
            if (time != null && !taken.contains(column) && holdsCounts(header.sample(), column)) {
                labels.put(column, time);
            }
        });
        int count = header.find(Role.COUNT);
        boolean counted = count != ABSENT && !Labels.isTotal(Clues.name(header, count));
        if (labels.isEmpty()
                || (!isAsked(header, Role.TIME) && (labels.size() < 2 || counted || !Clues.hasEnds(header)))) {
            return Optional.empty();
        }
        List<Integer> totals = Clues.columns(header)
                .filter(column -> Labels.isTotal(Clues.name(header, column)))
                .boxed()
                .toList();
        Clues.note(
                header,
                "the " + labels.size() + " columns from "
                        + Clues.name(header, labels.keySet().iterator().next())
                        + " on hold the counts of one time each.");
        return Optional.of(unpivot(header, labels, totals, isAsked(header, Role.TIME) ? ACROSS : "time", ABSENT, ""));
    }

    /** A heading such as trips_07 without its word for what is counted. */
    private static String withoutUnit(String heading) {
        Matcher parts = UNIT.matcher(heading);
        return parts.matches()
                        && ColumnNames.UNIT
                                .matcher(parts.group(1).toLowerCase(Locale.ROOT))
                                .matches()
                ? parts.group(2)
                : heading;
    }

    /** A matrix shows by its headings, which are the ids in one of its first columns. */
    private static Optional<Step> matrix(Header header) {
        boolean asked = isAsked(header, Role.DESTINATION);
        if (!asked && Clues.hasEnds(header)) {
            return Optional.empty();
        }
        Sample sample = header.sample();
        List<Integer> dated = Clues.dated(header);
        List<Integer> numbers = Clues.columns(header)
                .filter(column -> !dated.contains(column)
                        && !isPartOfTime(header, column)
                        && !header.plainNames().get(column).matches("(ogc)?fid|objectid")
                        && holdsCounts(sample, column))
                .boxed()
                .toList();
        int called = header.find(Role.ORIGIN);
        int side = asked && called != ABSENT
                ? called
                : Clues.columns(header)
                        .filter(column -> (column < 6 || column == called)
                                && !dated.contains(column)
                                && (asked || namesHeadings(header, column, numbers)))
                        .findFirst()
                        .orElse(ABSENT);
        if (side == ABSENT) {
            return Optional.empty();
        }
        Set<String> ids = Set.copyOf(sample.values(side));
        Map<Integer, String> labels = new LinkedHashMap<>();
        for (int column : numbers) {
            String heading = Clues.name(header, column);
            if (column != side && (column > side || ids.contains(heading)) && !heading.isEmpty()) {
                labels.put(
                        column,
                        ids.contains(heading)
                                ? heading
                                : PREFIX.matcher(heading).replaceFirst(""));
            }
        }
        if (labels.isEmpty()) {
            return Optional.empty();
        }
        boolean turned = !asked
                && (header.find(Role.DESTINATION) == side
                        || TURNED.matcher(Clues.name(header, side)).matches());
        boolean named = header.named(turned ? Role.DESTINATION : Role.ORIGIN) == side;
        Clues.note(
                header,
                "a matrix with " + labels.size() + (turned ? " origins" : " destinations") + " across its columns.");
        return Optional.of(unpivot(
                header,
                labels,
                List.of(),
                asked ? ACROSS : turned ? "origin" : "destination",
                side,
                named ? Clues.name(header, side) : turned ? "destination" : "origin"));
    }

    private static boolean isPartOfTime(Header header, int column) {
        String name = header.plainNames().get(column);
        return name.length() > 2
                && Stream.of(ColumnNames.YEAR, ColumnNames.MONTH, ColumnNames.DAY, ColumnNames.HOUR, ColumnNames.MINUTE)
                        .anyMatch(part -> part.matcher(name).matches());
    }

    private static boolean namesHeadings(Header header, int side, List<Integer> numbers) {
        Set<String> headings = numbers.stream()
                .filter(column -> column != side)
                .map(column -> Clues.name(header, column))
                .flatMap(name -> Stream.of(name, PREFIX.matcher(name).replaceFirst("")))
                .map(ZoneIds::loosely)
                .collect(Collectors.toSet());
        Set<String> ids =
                header.sample().values(side).stream().map(ZoneIds::loosely).collect(Collectors.toSet());
        long both = ids.stream().filter(headings::contains).count();
        return headings.size() >= 2 && 2 * both > Math.min(ids.size(), headings.size());
    }

    private static Step unpivot(
            Header header, Map<Integer, String> labels, List<Integer> left, String name, int side, String sideName) {
        Settings settings = header.recognition().settings();
        boolean blankIsAbsent = settings.given(InputOptions.ABSENT);
        List<String> cells = labels.keySet().stream()
                .flatMap(column -> header.sample().all(column).stream())
                .toList();
        if (!blankIsAbsent
                && !cells.contains("0")
                && cells.stream().filter(String::isEmpty).count()
                        > (side == ABSENT ? 0 : header.sample().all(side).size())) {
            header.recognition()
                    .warn(header.sample().table().name()
                            + " has blank counts and no zeros. They are taken as missing; if they are zeros, give "
                            + settings.spelling(InputOptions.ABSENT) + " zero.");
        }
        int[] kept = Clues.columns(header)
                .filter(column -> !labels.containsKey(column) && !left.contains(column))
                .toArray();
        List<String> columns = Stream.concat(
                        Arrays.stream(kept).mapToObj(column -> column == side ? sideName : Clues.name(header, column)),
                        Stream.of(name, "count"))
                .toList();
        return (rows, table) -> new UnpivotedRows(rows, columns, kept, labels, side, blankIsAbsent);
    }
}
