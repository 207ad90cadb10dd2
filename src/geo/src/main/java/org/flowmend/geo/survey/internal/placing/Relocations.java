package org.flowmend.geo.survey.internal.placing;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.reshape.SerialDates;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;

/**
 * Stations that a list gives at several places, each from or until some date. Without dates, the places are taken as the
 * entrances of one station.
 */
final class Relocations {
    private static final Pattern SINCE = Pattern.compile(
            "(valid|active|effective|gultig|open|in(service|use))?(from|since|start|begin|ab|seit|von|desde|debut|depuis|vanaf|fra)(date|time|at)?"
                    + "|(date)?(open(ed|ing)?|install(ed|ation)?|effective|online|firstseen|moved)(date|at|on)?|date|datum|fecha.*");
    private static final Pattern UNTIL =
            Pattern.compile("(valid|active|effective|gultig|open)?(to|until|till?|end|bis|hasta|fin|tot)(date|time|at)?"
                    + "|(date)?(clos(ed|ing)|remov(ed|al)|lastseen)(date|at|on)?");

    /** Some 300 m, in degrees. Places further apart are hardly one station. */
    private static final double FAR = 0.003;

    /** A place and its dates, of which either may be open. */
    private record Stay(long since, long until, double[] position) {}

    /** A last day is taken to be included. */
    private static final long DAY = 86_400_000;

    private final boolean utc;
    private final Map<Integer, List<Stay>> stays = new HashMap<>();

    Relocations(List<Table> tables, Zones points, Recognition recognition) {
        utc = !recognition.settings().given(InputOptions.TIMEZONE);
        Set<Integer> several = IntStream.range(0, points.hasGeometry() ? points.size() : 0)
                .filter(station -> points.geometry(station).getDimension() == 0
                        && points.geometry(station).getNumPoints() > 1)
                .boxed()
                .collect(Collectors.toSet());
        if (several.isEmpty()) {
            return;
        }
        TimeReader times = new TimeReader(new Conventions(tables, recognition));
        tables.forEach(table -> read(table, points, several, times, recognition));
        stays.values()
                .removeIf(own -> own.stream()
                                .map(stay -> List.of(stay.since(), stay.until()))
                                .distinct()
                                .count()
                        < 2);
        stays.values()
                .forEach(own -> own.sort(Comparator.comparingLong(Stay::since).thenComparingLong(Stay::until)));
        if (!stays.isEmpty()) {
            recognition.note(stays.size() + " stations have moved, and each trip takes the place of its own time.");
        }
        List<String> far = several.stream()
                .sorted()
                .filter(station -> !stays.containsKey(station)
                        && points.geometry(station).getEnvelopeInternal().getDiameter() > FAR)
                .map(points::id)
                .toList();
        if (!far.isEmpty()) {
            recognition.warn(far.size() + " stations are listed at places far apart, such as '" + far.get(0)
                    + "', and all their trips go to one of those."
                    + " If they have moved, give each row a date in a column valid_from.");
        }
    }

    private void read(Table table, Zones points, Set<Integer> several, TimeReader times, Recognition recognition) {
        Header header = new Header(new Sample(table).longer(), recognition);
        int since = dates(header, SINCE, Role.START);
        int until = dates(header, UNTIL, Role.END);
        Optional<Position> position = Position.find(header, InputOptions.CRS);
        ZoneIds ids = new ZoneIds(points);
        int id = IntStream.range(0, header.plainNames().size())
                .boxed()
                .max(Comparator.comparingLong(column -> header.sample().values(column).stream()
                                        .filter(value -> ids.find(value) >= 0)
                                        .count()
                                * 2
                        + (column == header.find(Role.STATION_ID) ? 1 : 0)))
                .orElse(ABSENT);
        if ((since == ABSENT && until == ABSENT) || position.isEmpty()) {
            return;
        }
        try (Rows rows = table.open()) {
            while (rows.next()) {
                int station = ids.find(rows.cell(id).toString());
                double[] point = new double[2];
                if (several.contains(station) && position.get().read(rows, point)) {
                    stays.computeIfAbsent(station, any -> new ArrayList<>())
                            .add(new Stay(
                                    time(table, rows, since, times, Long.MIN_VALUE),
                                    time(table, rows, until, times, Long.MAX_VALUE),
                                    point));
                }
            }
        }
    }

    private static int dates(Header header, Pattern name, Role role) {
        return header.named(role) != ABSENT
                ? header.named(role)
                : IntStream.range(0, header.plainNames().size())
                        .filter(column ->
                                name.matcher(header.plainNames().get(column)).matches()
                                        && header.sample()
                                                .mostly(
                                                        column,
                                                        value -> TimeReader.isTime(SerialDates.spelled(value))
                                                                || TimeReader.isOpen(Cell.of(value))))
                        .findFirst()
                        .orElse(ABSENT);
    }

    /** Without a time zone a date is taken in UTC, which is off by hours at most. */
    private long time(Table table, Rows rows, int column, TimeReader times, long open) {
        if (column == ABSENT || TimeReader.isOpen(rows.cell(column))) {
            return open;
        }
        long time = times.read(Cell.of(SerialDates.spelled(rows.cell(column).toString())), utc);
        if (time == TimeReader.NONE) {
            throw new InputException(
                    table.where(rows.line()) + ": the date " + rows.cell(column).quoted() + " cannot be read.");
        }
        return time;
    }

    boolean isEmpty() {
        return stays.isEmpty();
    }

    boolean hasMoved(int station) {
        return stays.containsKey(station);
    }

    /** The last place that a station had taken by a time. Where the list has no first days, the first that it had not left. */
    double[] position(int station, long time) {
        List<Stay> own = stays.getOrDefault(station, List.of());
        Stay chosen = own.get(0);
        for (Stay stay : own) {
            boolean left = time >= chosen.until() && time - chosen.until() >= DAY;
            chosen = stay.since() <= time && (stay.since() > chosen.since() || left) ? stay : chosen;
        }
        return chosen.position();
    }
}
