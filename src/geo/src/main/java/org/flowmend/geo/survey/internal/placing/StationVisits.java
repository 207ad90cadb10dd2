package org.flowmend.geo.survey.internal.placing;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;

/** How many trips start or end at each named station of each place. For one thread. */
public final class StationVisits {
    /** More names than this are addresses, not stations. */
    private static final int MAX_NAMES = 200_000;

    /** Visits come in runs at one place, so they are moved into the map only when the place changes. */
    private static final class Station {
        final String name;
        final Map<Integer, Long> byPlace = new HashMap<>(2);
        int place = -1;
        long run;

        Station(String name) {
            this.name = name;
        }

        void flush() {
            if (place >= 0) {
                byPlace.merge(place, run, Long::sum);
            }
            run = 0;
        }
    }

    private final List<String> nameColumns;
    private final @Nullable Stations listed;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Station> stations = new ArrayList<>();
    private final TextCache byName = new TextCache(this::number);
    private final TextCache byId;
    private final int[] columns = {ABSENT, ABSENT};
    private final boolean[] holdsIds = new boolean[2];

    /** A station's name is the one in the movements, else that in the list of stations. */
    public StationVisits(Header movements, @Nullable Stations listed) {
        this(
                Stream.of(Role.ORIGIN_NAME, Role.DESTINATION_NAME)
                        .map(movements::find)
                        .map(column -> column == ABSENT
                                ? ""
                                : movements.sample().columns().get(column))
                        .toList(),
                listed);
    }

    private StationVisits(List<String> nameColumns, @Nullable Stations listed) {
        this.nameColumns = nameColumns;
        this.listed = listed;
        this.byId = new TextCache(id -> listed == null ? -1 : number(listed.name(id)));
    }

    /** An empty one that reads the same columns. */
    public StationVisits forThread() {
        return new StationVisits(nameColumns, listed);
    }

    private int number(String name) {
        if (Numbers.isMissing(Cell.of(name)) || stations.size() > MAX_NAMES) {
            return -1;
        }
        return numbers.computeIfAbsent(name, key -> {
            stations.add(new Station(key));
            return stations.size() - 1;
        });
    }

    /** To be called before the rows of each table. */
    public void begin(Layout layout, Rows rows) {
        for (int end = 0; end < 2; end++) {
            String column = nameColumns.get(end);
            columns[end] = column.isEmpty() ? ABSENT : rows.columns().indexOf(column);
            holdsIds[end] = columns[end] == ABSENT && listed != null;
            if (holdsIds[end]) {
                columns[end] = (end == 0 ? layout.origin() : layout.destination()).id();
            }
        }
    }

    /** Notes the trips of the row that {@code rows} is at. */
    public void add(Rows rows, int origin, int destination, long trips) {
        addEnd(rows, 0, origin, trips);
        addEnd(rows, 1, destination, trips);
    }

    private void addEnd(Rows rows, int end, int place, long trips) {
        int number = columns[end] == ABSENT ? -1 : (holdsIds[end] ? byId : byName).get(rows.cell(columns[end]));
        if (number >= 0) {
            Station station = stations.get(number);
            if (station.place != place) {
                station.flush();
                station.place = place;
            }
            station.run += trips;
        }
    }

    /** The trips by the station's name and then the place. */
    public Map<String, Map<Integer, Long>> byName() {
        Map<String, Map<Integer, Long>> all = new LinkedHashMap<>();
        for (Station station : stations) {
            station.flush();
            all.put(station.name, station.byPlace);
        }
        return all;
    }

    /** Adds what another has {@link #byName}. */
    public void addAll(Map<String, Map<Integer, Long>> other, IntUnaryOperator renumbered) {
        other.forEach((name, byPlace) -> {
            int number = number(name);
            if (number >= 0) {
                byPlace.forEach((place, trips) ->
                        stations.get(number).byPlace.merge(renumbered.applyAsInt(place), trips, Long::sum));
            }
        });
    }

    /** The trips that were gathered from the threads, by the zone's id and then the station's name. */
    public Map<String, Map<String, Long>> byZone(Places.Zoning zoning) {
        Map<String, Map<String, Long>> all = new TreeMap<>();
        for (Station station : stations.size() > MAX_NAMES ? List.<Station>of() : stations) {
            station.byPlace.forEach((place, trips) -> {
                int zone = place < zoning.zoneOfPlace().length ? zoning.zoneOfPlace()[place] : -1;
                if (zone >= 0) {
                    all.computeIfAbsent(zoning.zones().id(zone), id -> new TreeMap<>())
                            .merge(station.name, trips, Long::sum);
                }
            });
        }
        return all;
    }
}
