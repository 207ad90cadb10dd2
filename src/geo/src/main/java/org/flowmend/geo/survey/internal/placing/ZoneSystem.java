package org.flowmend.geo.survey.internal.placing;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.LayoutFinder.Preference;
import org.flowmend.geo.survey.internal.layout.Proposals;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.Grid;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.ZoneReader;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/** Decides what the movements are put in: the user's zones, a grid, or zones known only by their ids. */
public final class ZoneSystem {
    private static final int MAX_STATIONS = 1_000_000;

    private final Recognition recognition;
    private final Settings settings;
    private final Limits limits;
    private final Set<String> sampleIds = new TreeSet<>();
    private final Map<Role, List<Integer>> idColumns = new TreeMap<>();
    private final boolean gridAsked;
    private final @Nullable Zones zones;
    private final @Nullable Stations stations;

    public ZoneSystem(
            List<Table> zoneTables,
            List<Table> stationTables,
            Sample movements,
            Recognition recognition,
            Limits limits) {
        this.recognition = recognition;
        this.settings = recognition.settings();
        this.limits = limits;
        this.gridAsked = settings.given(InputOptions.BBOX) || settings.given(InputOptions.CELL);
        Header header = new Header(movements, recognition);
        Proposals proposals = Proposals.assign(header);
        Function<Role, Integer> end = side -> header.find(side, c -> !movements.mostly(c, TimeColumn::tellsTime));
        boolean positioned = Position.has(header, Role.DESTINATION_LON, Role.DESTINATION_LAT)
                && (stationTables.isEmpty() || stationTables.get(0).incidental());
        List<Table> lists = stationTables.isEmpty() ? zoneTables : stationTables;
        if (!lists.isEmpty()
                && !positioned
                && end.apply(Role.ORIGIN) != ABSENT
                && end.apply(Role.DESTINATION) != ABSENT) {
            proposals.deferToList();
            JoinKey.choose(
                    header,
                    end.apply(Role.ORIGIN),
                    end.apply(Role.DESTINATION),
                    lists.get(0),
                    stationTables.isEmpty() ? Role.ZONE_ID : Role.STATION_ID);
        }
        Stream.of(Role.ORIGIN, Role.DESTINATION)
                .map(end)
                .filter(column -> column != ABSENT)
                .forEach(column -> sampleIds.addAll(movements.values(column)));
        boolean located = Position.has(header, Role.DESTINATION_LON, Role.DESTINATION_LAT);
        boolean byStation = !stationTables.isEmpty();
        if (gridAsked && !zoneTables.isEmpty()) {
            recognition.warn("The zones are given, so " + settings.spelling(InputOptions.CELL) + " and "
                    + settings.spelling(InputOptions.BBOX) + " are not used.");
        }
        boolean found = byStation && stationTables.get(0).incidental();
        Zones given = read(Role.ZONE_ID, zoneTables, limits.zones(), located || (byStation && !found));
        // Stations that merely lay in the folder give way to coordinates, and to zones that have the trips' ids.
        boolean needless = found && (located || (given != null && names(given)));
        Zones points = needless ? null : read(Role.STATION_ID, stationTables, MAX_STATIONS, false);
        this.zones = given;
        this.stations =
                points == null ? null : new Stations(points, new Relocations(stationTables, points, recognition));
    }

    /** That of an earlier survey, given its {@link #idColumns}. */
    public ZoneSystem(
            List<Table> zoneTables,
            List<Table> stationTables,
            Map<Role, List<Integer>> columns,
            Recognition recognition,
            Limits limits) {
        this.recognition = recognition;
        this.settings = recognition.settings();
        this.limits = limits;
        this.gridAsked = false;
        idColumns.putAll(columns);
        if (zoneTables.size() != columns.getOrDefault(Role.ZONE_ID, List.of()).size()) {
            throw new InputException(
                    "These counts do not say which column of the zones holds the ids. Count the records again.");
        }
        this.zones = readAgain(Role.ZONE_ID, zoneTables, limits.zones());
        Zones points = readAgain(Role.STATION_ID, stationTables, MAX_STATIONS);
        this.stations =
                points == null ? null : new Stations(points, new Relocations(stationTables, points, recognition));
    }

    private @Nullable Zones read(Role role, List<Table> tables, int limit, boolean byPosition) {
        if (tables.isEmpty()) {
            return null;
        }
        ZoneReader reader = new ZoneReader(role, recognition, limit);
        Zones read = reader.read(tables, byPosition ? Set.of() : sampleIds);
        idColumns.put(role, reader.idColumns());
        return read;
    }

    private @Nullable Zones readAgain(Role role, List<Table> tables, int limit) {
        List<Integer> columns = idColumns.get(role);
        return columns == null ? null : new ZoneReader(role, recognition, limit).readAgain(tables, columns);
    }

    /** The columns of ids in the tables of zones and of stations that are used. Only the movements can show them. */
    public Map<Role, List<Integer>> idColumns() {
        return Map.copyOf(idColumns);
    }

    /** The places of an earlier survey that had these zones. */
    public Places placesOf(Zones earlier) {
        if (zones != null) {
            return new GivenPlaces(zones);
        }
        Optional<Grid> ofIds = Grid.ofId(earlier.id(0))
                .filter(grid -> IntStream.range(0, earlier.size())
                        .allMatch(zone -> grid.cellOf(earlier.id(zone)) != Grid.NO_CELL));
        if (ofIds.isEmpty()) {
            return new NamedPlaces(limits, recognition);
        }
        Grid asked = GridPlaces.grid(settings, ofIds.get().utm());
        return new GridPlaces(asked.cellOf(earlier.id(0)) != Grid.NO_CELL ? asked : ofIds.get(), limits, recognition);
    }

    private boolean names(Zones given) {
        ZoneIds ids = new ZoneIds(given);
        return 2 * sampleIds.stream().filter(id -> ids.find(id) >= 0).count() > sampleIds.size();
    }

    @Nullable
    public Stations stations() {
        return stations;
    }

    /** Whether the user lists the zones, so that any other id is a mistake. */
    public boolean isGiven() {
        return zones != null;
    }

    public Preference preference() {
        if (stations != null || (zones != null && !zones.hasGeometry())) {
            return Preference.IDS;
        }
        return (zones == null ? gridAsked : !names(zones)) ? Preference.COORDINATES : Preference.BY_KIND;
    }

    /** Whether the grid's UTM zone is that of most records, which only a reading of them all can tell. */
    public boolean followsRecords(Layout layout) {
        return zones == null
                && stations == null
                && layout.origin().position() != null
                && !settings.given(InputOptions.BBOX);
    }

    public Places places(Layout layout, Utm ofRecords) {
        if (zones != null) {
            return new GivenPlaces(zones);
        } else if (stations != null || layout.origin().position() != null) {
            return new GridPlaces(
                    GridPlaces.grid(settings, stations == null ? ofRecords : stations.utm()), limits, recognition);
        }
        Optional<Grid> ofIds = sampleIds.stream().findFirst().flatMap(Grid::ofId);
        if (ofIds.isPresent()
                && (!settings.given(InputOptions.CELL)
                        || GridPlaces.grid(settings, ofIds.get().utm())
                                .size()
                                .equals(ofIds.get().size()))) {
            return new GridPlaces(ofIds.get(), limits, recognition);
        } else if (gridAsked) {
            throw new InputException(
                    "A grid needs coordinates, and the movements have only ids. Give their positions with "
                            + settings.spelling("stations") + ", or leave out " + settings.spelling(InputOptions.CELL)
                            + " and "
                            + settings.spelling(InputOptions.BBOX) + ".");
        }
        recognition.note("The zones are the ids in the movements, without geometry; " + settings.spelling("zones")
                + " or " + settings.spelling("stations") + " would place them.");
        return new NamedPlaces(limits, recognition);
    }
}
