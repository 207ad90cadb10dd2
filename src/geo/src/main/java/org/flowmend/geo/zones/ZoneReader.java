package org.flowmend.geo.zones;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Reads the user's zones or stations. Features that share an id are one zone, and invalid polygons are repaired.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class ZoneReader {
    private final Role role;
    private final String noun;
    private final Recognition recognition;
    private final int limit;
    private final Map<String, List<Geometry>> parts = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final List<Integer> idColumns = new ArrayList<>();
    private int repaired;

    /** A reader of zones or of stations, by the role of their id, that takes at most {@code limit}. */
    public ZoneReader(Role role, Recognition recognition, int limit) {
        this.role = role;
        this.noun = role == Role.ZONE_ID ? "zones" : "stations";
        this.recognition = recognition;
        this.limit = limit;
    }

    /** {@code wanted} are some ids that the movements use: they tell which column holds the ids. */
    public Zones read(List<Table> tables, Set<String> wanted) {
        tables.forEach(table -> read(table, header -> new IdColumn(header, role, limit).find(wanted)));
        return zones(tables);
    }

    /** Reads the same tables as an earlier reader, given its {@link #idColumns}. */
    public Zones readAgain(List<Table> tables, List<Integer> columns) {
        tables.forEach(table -> read(table, header -> columns.get(idColumns.size())));
        return zones(tables);
    }

    /** For each table that was read, the number of its column of ids. */
    public List<Integer> idColumns() {
        return List.copyOf(idColumns);
    }

    private Zones zones(List<Table> tables) {
        if (parts.isEmpty()) {
            throw new InputException(tables.get(0).name() + " holds no " + noun + ".");
        }
        Map<String, Geometry> shapes = new HashMap<>();
        parts.forEach((id, own) -> {
            if (!own.isEmpty()) {
                shapes.put(id, merge(own));
            }
        });
        if (repaired > 0) {
            recognition.note("Repaired " + repaired + " invalid shapes among the " + noun + ".");
        }
        if (!shapes.isEmpty() && shapes.size() < parts.size()) {
            List<String> bare = ZoneIds.sorted(parts.keySet().stream()
                    .filter(id -> !shapes.containsKey(id))
                    .toList());
            recognition.warn(
                    bare.size() + " " + noun + " have no position and are left out, such as '" + bare.get(0) + "'.");
        }
        Zones zones = shapes.isEmpty() ? Zones.named(parts.keySet()) : Zones.of(shapes);
        return zones.withNames(IntStream.range(0, zones.size())
                .mapToObj(zone -> names.getOrDefault(zones.id(zone), ""))
                .toList());
    }

    /** The name of a borough, which many zones share, is not theirs. Nor is a part's the name of a merged zone. */
    private static int nameColumn(Header header, int id) {
        Sample sample = header.sample();
        int zones = id == ABSENT ? 0 : Set.copyOf(sample.values(id)).size();
        IntPredicate fits = column -> {
            int distinct = Set.copyOf(sample.values(column)).size();
            return (column != id || sample.mostly(id, value -> value.matches("\\D+")))
                    && sample.mostly(column, ZoneNames::isWorded)
                    && 2 * distinct
                            >= (id == ABSENT
                                    ? sample.values(column).size()
                                    : Math.min(zones, sample.values(column).size()))
                    && (id == ABSENT || distinct < 1.5 * zones);
        };
        int found = header.find(Role.NAME, fits);
        if (found == ABSENT
                && !header.isDenied(Role.NAME)
                && (id == ABSENT || !sample.mostly(id, value -> value.matches("\\D+")))) {
            // Under any other heading, words that differ for every zone are its name.
            found = IntStream.range(0, sample.columns().size())
                    .filter(column -> !header.isUsed(column)
                            && fits.test(column)
                            && Set.copyOf(sample.values(column)).size()
                                    == (id == ABSENT ? sample.all(column).size() : zones)
                            && sample.all(column).size() > 1
                            && sample.values(column).stream()
                                    .allMatch(value -> value.length() <= 60 && !value.matches(".*(://|[_{@]).*"))
                            && sample.mostly(column, value -> value.matches("[^\\d]*\\p{L}{2}[^\\d]*")))
                    .findFirst()
                    .orElse(ABSENT);
        }
        return found == id ? ABSENT : found;
    }

    private static Geometry merge(List<Geometry> own) {
        int dimension = own.stream().mapToInt(Geometry::getDimension).max().orElseThrow();
        List<Geometry> highest =
                own.stream().filter(shape -> shape.getDimension() == dimension).toList();
        return highest.size() == 1 ? highest.get(0) : OverlayNGRobust.union(highest);
    }

    private void read(Table table, ToIntFunction<Header> idColumn) {
        Header header = recognition.examine(new Sample(table));
        Optional<Position> position =
                Position.find(header, role == Role.ZONE_ID ? InputOptions.ZONES_CRS : InputOptions.CRS);
        if (position.isEmpty() && role == Role.STATION_ID) {
            throw header.lacks("coordinates", Role.LON);
        }
        int id = header.use(role, idColumn.applyAsInt(header));
        idColumns.add(id);
        if (id == ABSENT && position.isEmpty() && !header.sample().isEmpty()) {
            throw header.lacks("ids", role);
        }
        int label = header.use(Role.NAME, nameColumn(header, id));
        int before = parts.size();
        int features = 0;
        try (Rows rows = table.open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                features++;
                Geometry shape = position.isPresent() ? position.get().shape(rows) : null;
                String name = id == ABSENT
                        ? String.valueOf(before + features)
                        : ZoneIds.whole(rows.cell(id).toString());
                if (name.isEmpty() || rows.overfull()) {
                    recognition.warn(table.where(rows.line()) + " is left out: "
                            + (rows.overfull() ? "it has more cells than the header." : "it has no id."));
                    continue;
                }
                List<Geometry> own = parts.computeIfAbsent(name, key -> new ArrayList<>());
                if (label != ABSENT && !Numbers.isMissing(rows.cell(label))) {
                    names.putIfAbsent(name, ZoneNames.oneLine(rows.cell(label).toString()));
                }
                if (shape != null) {
                    add(shape, own);
                }
                if (parts.size() > limit) {
                    throw new InputException(String.format(
                            Locale.ROOT, "%s holds more %s than the limit of %,d.", table.name(), noun, limit));
                }
            }
            rows.guesses().forEach(recognition::note);
        }
        recognition.note(table.name() + ": " + (parts.size() - before) + " " + noun
                + (features > parts.size() - before ? " from " + features + " features" : "")
                + position.map(Position::describe).orElse(" without geometry")
                + (id == ABSENT ? ", numbered from 1" : "") + header.describe() + ".");
    }

    private void add(Geometry shape, List<Geometry> own) {
        if (shape.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                add(shape.getGeometryN(i), own);
            }
            return;
        }
        shape.apply((GeometryFilter) ZoneReader::unwrap);
        shape.geometryChanged();
        boolean valid = shape.isValid();
        repaired += valid ? 0 : 1;
        Geometry sound = valid ? shape : GeometryFixer.fix(shape);
        if (!sound.isEmpty()) {
            own.add(sound);
        }
    }

    /** A polygon whose outline jumps over the date line goes on past 180 east, rather than round the world. */
    private static void unwrap(Geometry part) {
        Coordinate[] outline =
                part instanceof Polygon polygon ? polygon.getExteriorRing().getCoordinates() : new Coordinate[0];
        if (part.getEnvelopeInternal().getWidth() > 340
                && outline.length > 0
                && Arrays.stream(outline).allMatch(vertex -> Math.abs(vertex.x) > 170)
                && Arrays.stream(outline).anyMatch(vertex -> Math.abs(vertex.x) < 179.999)) {
            part.apply((CoordinateFilter) vertex -> vertex.x += vertex.x < 0 ? 360 : 0);
        }
    }
}
