package org.flowmend.geo.zones;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The zones of a job, numbered from 0 in the order of their ids. All have a geometry, in WGS 84, or none has. */
public final class Zones {
    static final double KM_PER_DEGREE = 111.195;

    private static final Pattern WORDS = Pattern.compile("\\D+|.*\\p{L}{2}.* .*\\p{L}{2}.*");

    private final List<String> ids;
    private final List<Geometry> geometries;
    private final List<Coordinate> centres;
    private final List<String> names;
    private final boolean wordIds;

    private Zones(List<String> ids, List<Geometry> geometries) {
        this(ids, geometries, geometries.stream().map(Zones::inside).toList(), List.of());
    }

    private Zones(List<String> ids, List<Geometry> geometries, List<Coordinate> centres, List<String> names) {
        this.ids = ids;
        this.geometries = geometries;
        this.centres = centres;
        this.names = names;
        wordIds = 2 * ids.stream().filter(WORDS.asMatchPredicate()).count() > ids.size();
    }

    /** These zones with a name each, which may be blank. */
    Zones withNames(List<String> all) {
        return new Zones(ids, geometries, centres, List.copyOf(all));
    }

    /** With the names, by id, that some had before. A new zone whose name is taken gets its id after it. */
    public Zones keeping(Map<String, String> earlier) {
        Set<String> taken = new HashSet<>(earlier.values());
        return withNames(IntStream.range(0, size())
                .mapToObj(zone -> earlier.getOrDefault(
                        id(zone), taken.contains(name(zone)) ? name(zone) + " (" + shortId(zone) + ")" : name(zone)))
                .toList());
    }

    /** Zones known by their ids alone. */
    public static Zones named(Collection<String> ids) {
        return new Zones(ZoneIds.sorted(ids), List.of());
    }

    /** Zones with a valid geometry each, x being the longitude. */
    public static Zones of(Map<String, Geometry> shapes) {
        List<String> ids = ZoneIds.sorted(shapes.keySet());
        return new Zones(ids, ids.stream().map(shapes::get).toList());
    }

    private static Coordinate inside(Geometry shape) {
        Point centroid = shape.getCentroid();
        return (ZoneFinder.covers(shape, centroid.getCoordinate()) ? centroid : shape.getInteriorPoint())
                .getCoordinate();
    }

    public int size() {
        return ids.size();
    }

    public String id(int zone) {
        return ids.get(zone);
    }

    /** What people call it. Without a name that is its id, or for a grid cell its column and row. */
    public String name(int zone) {
        return names.isEmpty() || names.get(zone).isEmpty() ? shortId(zone) : names.get(zone);
    }

    /** Whether its name says more than its id. */
    public boolean isNamed(int zone) {
        return !name(zone).equals(shortId(zone));
    }

    /** Whether any zone {@link #isNamed}. */
    public boolean hasNames() {
        return IntStream.range(0, names.size()).anyMatch(this::isNamed);
    }

    /** For a message: the name, with the id that files know it by. */
    public String title(int zone) {
        String name = name(zone);
        return !isNamed(zone) ? id(zone) : name.endsWith("(" + id(zone) + ")") ? name : name + " (" + id(zone) + ")";
    }

    /** Whether most ids are words such as Old Town, and not codes. */
    public boolean idsAreWords() {
        return wordIds;
    }

    /** Whether people know it by its {@link #name}: it was given one, or its id is one. Otherwise it has only a code. */
    public boolean hasOwnName(int zone) {
        return wordIds || isNamed(zone);
    }

    String shortId(int zone) {
        return Grid.columnAndRow(id(zone)).orElse(id(zone));
    }

    public boolean hasGeometry() {
        return !geometries.isEmpty();
    }

    public Geometry geometry(int zone) {
        return geometries.get(zone);
    }

    /** The centroid, or another point where that lies outside the zone. */
    public Coordinate centre(int zone) {
        return centres.get(zone).copy();
    }

    /** How far east of the zones' middle each centre is; empty without geometry. */
    public double[] eastKm() {
        return offsets(0);
    }

    /** How far north of the zones' middle each centre is; empty without geometry. */
    public double[] northKm() {
        return offsets(1);
    }

    /** One axis of the azimuthal equidistant projection of a sphere. */
    private double[] offsets(int axis) {
        if (centres.isEmpty()) {
            return new double[0];
        }
        double lon0 = median(centres.stream().mapToDouble(centre -> centre.x).toArray());
        double phi0 = Math.toRadians(
                median(centres.stream().mapToDouble(centre -> centre.y).toArray()));
        return centres.stream()
                .mapToDouble(centre -> {
                    double turn = Math.toRadians(centre.x - lon0);
                    double phi = Math.toRadians(centre.y);
                    double east = Math.cos(phi) * Math.sin(turn);
                    double north = Math.cos(phi0) * Math.sin(phi) - Math.sin(phi0) * Math.cos(phi) * Math.cos(turn);
                    double up = Math.sin(phi0) * Math.sin(phi) + Math.cos(phi0) * Math.cos(phi) * Math.cos(turn);
                    double across = Math.hypot(east, north);
                    double km = Math.toDegrees(Math.atan2(across, up)) * KM_PER_DEGREE;
                    return across == 0 ? 0 : km * (axis == 0 ? east : north) / across;
                })
                .toArray();
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
