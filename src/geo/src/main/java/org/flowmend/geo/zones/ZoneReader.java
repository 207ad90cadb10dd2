package org.flowmend.geo.zones;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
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

/** Reads the user's zones or stations. Features that share an id are one zone, and invalid polygons are repaired. */
public final class ZoneReader {
    private static final Pattern OWN_ID = Pattern.compile("(zone|station|location|taz|cell)?(id|code|name)?");
    private static final Pattern ROW_NUMBER = Pattern.compile("objectid|gid|(ogc)?fid|index|");

    private final Role role;
    private final String noun;
    private final Recognition recognition;
    private final int limit;
    private final Map<String, List<Geometry>> parts = new HashMap<>();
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
        tables.forEach(table -> read(table, wanted));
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
        return shapes.isEmpty() ? Zones.named(parts.keySet()) : Zones.of(shapes);
    }

    private static Geometry merge(List<Geometry> own) {
        int dimension = own.stream().mapToInt(Geometry::getDimension).max().orElseThrow();
        List<Geometry> highest =
                own.stream().filter(shape -> shape.getDimension() == dimension).toList();
        return highest.size() == 1 ? highest.get(0) : OverlayNGRobust.union(highest);
    }

    private void read(Table table, Set<String> wanted) {
        Header header = new Header(new Sample(table), recognition);
        Optional<Position> position =
                Position.find(header, role == Role.ZONE_ID ? InputOptions.ZONES_CRS : InputOptions.CRS);
        if (position.isEmpty() && role == Role.STATION_ID) {
            throw header.lacks("coordinates", Role.LON);
        }
        int id = header.use(role, idColumn(header, wanted));
        if (id == ABSENT && position.isEmpty() && !header.sample().isEmpty()) {
            throw header.lacks("ids", role);
        }
        int before = parts.size();
        int features = 0;
        try (Rows rows = table.open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                features++;
                Geometry shape = position.isPresent() ? position.get().shape(rows) : null;
                String name = id == ABSENT
                        ? String.valueOf(before + features)
                        : rows.cell(id).toString();
                if (name.isEmpty() || rows.overfull()) {
                    recognition.warn(table.where(rows.line()) + " is left out: "
                            + (rows.overfull() ? "it has more cells than the header." : "it has no id."));
                    continue;
                }
                List<Geometry> own = parts.computeIfAbsent(name, key -> new ArrayList<>());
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

    /** The code of a borough or a state, which many features share, is no id while another column tells them apart. */
    private int namedId(Header header) {
        Sample sample = header.sample();
        IntPredicate shared = c -> !OWN_ID.matcher(header.plainNames().get(c)).matches()
                && 2 * Set.copyOf(sample.values(c)).size() <= sample.values(c).size();
        int apart = header.find(role, c -> !sample.values(c).isEmpty() && !shared.test(c));
        return apart != ABSENT
                        && !ROW_NUMBER.matcher(header.plainNames().get(apart)).matches()
                ? apart
                : header.find(
                        role,
                        c -> !sample.values(c).isEmpty()
                                && (!shared.test(c)
                                        || Set.copyOf(sample.values(c)).size() > 1));
    }

    /** The column that its name marks as the id, unless most wanted ids are not in it and are in another. */
    private int idColumn(Header header, Set<String> wanted) {
        int byName = namedId(header);
        if (wanted.isEmpty() || header.named(role) != ABSENT) {
            return byName;
        }
        Set<String> keys = wanted.stream().map(ZoneIds::loosely).collect(Collectors.toSet());
        List<Set<String>> found = header.sample().columns().stream()
                .<Set<String>>map(name -> new HashSet<>())
                .toList();
        try (Rows rows = header.sample().table().open()) {
            for (int row = 0; row < limit && rows.next(); row++) {
                for (int column = 0; column < found.size(); column++) {
                    String key = ZoneIds.loosely(rows.cell(column).toString());
                    if (keys.contains(key)) {
                        found.get(column).add(key);
                    }
                }
            }
        }
        if (byName != ABSENT
                && !found.get(byName).isEmpty()
                && 2 * found.get(byName).size() >= keys.size()) {
            return byName;
        }
        // A row number holds every small number, so it proves nothing.
        return IntStream.range(0, found.size())
                .filter(c -> 2 * found.get(c).size() > keys.size())
                .filter(c -> !ROW_NUMBER.matcher(header.plainNames().get(c)).matches())
                .boxed()
                .max(Comparator.comparingInt(c -> found.get(c).size()))
                .orElse(byName);
    }
}
