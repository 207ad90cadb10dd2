package org.flowmend.geo.columns;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.columns.internal.GeometryText;
import org.flowmend.geo.crs.CoordinateSystem;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Where a row's place is: in two columns, in a column of WKT or coordinate lists, or in the format's geometry.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class Position {
    private final int x;
    private final int y;
    private final int text;
    private final List<Geometry> examples;
    private final CoordinateSystem system;

    private Position(Header header, int x, int y, int text, List<Geometry> examples, Option<String> override) {
        this.x = x;
        this.y = y;
        this.text = text;
        this.examples = examples;
        this.system = CrsChoice.choose(header, examples, x == ABSENT ? statedCrs(header.sample()) : "", override);
        if (system.isWgs84() && !examples.isEmpty() && isOrderGuessed(header)) {
            Coordinate first = examples.get(0).getCoordinate();
            header.recognition()
                    .warn(header.sample().table().name() + " does not name its axes, so " + first.x
                            + " is taken as a longitude and "
                            + first.y + " as a latitude. If it is the other way round, give "
                            + header.recognition().spelling(override) + " LAT-LON.");
        }
    }

    /** PostGIS writes the code into each geometry. */
    private String statedCrs(Sample sample) {
        if (text == ABSENT) {
            return sample.crs();
        }
        int code = examples.isEmpty() ? 0 : examples.get(0).getSRID();
        return code > 0 && code != 4326 ? "EPSG:" + code : sample.crs(text);
    }

    private boolean isOrderGuessed(Header header) {
        return (header.isUnnamed() || (text != ABSENT && header.sample().mostly(text, GeometryText::isPair)))
                && Stream.of(Role.LON, Role.ORIGIN_LON).allMatch(role -> header.named(role) == ABSENT)
                && examples.stream().allMatch(shape -> Math.abs(shape.getCoordinate().x) <= 90);
    }

    /** The position of a table's rows, in the system that {@code override} names, if that is given. */
    public static Optional<Position> find(Header header, Option<String> override) {
        Sample sample = header.sample();
        int text = header.find(Role.GEOMETRY, c -> sample.mostly(c, value -> GeometryText.parse(value) != null));
        if (header.named(Role.LON) == ABSENT) {
            if (!sample.geometries().isEmpty() && header.named(Role.GEOMETRY) == ABSENT) {
                return Optional.of(new Position(header, ABSENT, ABSENT, ABSENT, sample.geometries(), override));
            } else if (text != ABSENT) {
                List<Geometry> shapes = shapes(sample, text);
                if (!has(header, Role.LON, Role.LAT) || shapes.stream().anyMatch(shape -> shape.getDimension() > 0)) {
                    return Optional.of(
                            new Position(header, ABSENT, ABSENT, header.use(Role.GEOMETRY, text), shapes, override));
                }
            }
        }
        return has(header, Role.LON, Role.LAT)
                ? Optional.of(of(header, Role.LON, Role.LAT, override))
                : Optional.empty();
    }

    private static List<Geometry> shapes(Sample sample, int column) {
        return sample.values(column).stream()
                .map(GeometryText::parse)
                .filter(shape -> shape != null && !shape.isEmpty())
                .map(Objects::requireNonNull)
                .toList();
    }

    /** Whether the table has columns in both roles, or for the end of a trip, one column of points. */
    public static boolean has(Header header, Role lon, Role lat) {
        return hasBoth(header, lon, lat) || pointsOf(header, lon) != ABSENT;
    }

    private static boolean hasBoth(Header header, Role lon, Role lat) {
        return header.find(lon) != ABSENT && header.find(lat) != ABSENT;
    }

    private static int pointsOf(Header header, Role lon) {
        IntPredicate points = c -> header.sample().mostly(c, value -> GeometryText.parse(value) != null);
        int column = lon == Role.LON ? ABSENT : header.find(endOf(lon), points);
        return column != ABSENT && points.test(column) ? column : ABSENT;
    }

    private static Role endOf(Role lon) {
        return lon == Role.ORIGIN_LON ? Role.ORIGIN : Role.DESTINATION;
    }

    /** The position that the table {@link #has}. */
    public static Position of(Header header, Role lon, Role lat, Option<String> override) {
        if (!hasBoth(header, lon, lat)) {
            int text = header.use(endOf(lon), pointsOf(header, lon));
            return new Position(header, ABSENT, ABSENT, text, shapes(header.sample(), text), override);
        }
        int x = header.use(lon, header.find(lon));
        int y = header.use(lat, header.find(lat));
        List<String> xs = header.sample().all(x);
        List<String> ys = header.sample().all(y);
        List<Geometry> points = IntStream.range(0, xs.size())
                .mapToObj(i -> new Coordinate(Numbers.parse(Cell.of(xs.get(i))), Numbers.parse(Cell.of(ys.get(i)))))
                .filter(point -> isGiven(point.x, point.y))
                .<Geometry>map(GeometryText.FACTORY::createPoint)
                .toList();
        return new Position(header, x, y, ABSENT, points, override);
    }

    /** A point at 0,0 is a receiver's way to say that it has no fix. */
    private static boolean isGiven(double x, double y) {
        return Double.isFinite(x + y) && (x != 0 || y != 0);
    }

    /** 0 for points, 1 for lines, 2 for areas: the highest among the first rows. */
    public int dimension() {
        return examples.stream().mapToInt(Geometry::getDimension).max().orElse(0);
    }

    /** Whether each row has two points and no line between them: the ends of a trip. */
    public boolean holdsTwoPoints() {
        return dimension() == 0
                && 2
                                * examples.stream()
                                        .filter(shape -> shape.getNumPoints() == 2)
                                        .count()
                        > examples.size();
    }

    /** The longitude and latitude of the first rows. */
    public List<double[]> examples() {
        return examples.stream()
                .map(shape -> new double[] {shape.getCoordinate().x, shape.getCoordinate().y})
                .filter(system::toDegrees)
                .toList();
    }

    /** Puts the longitude and latitude of this row in {@code point}; false when it has none. */
    public boolean read(Rows rows, double[] point) {
        if (x != ABSENT) {
            return toDegrees(Numbers.parse(rows.cell(x)), Numbers.parse(rows.cell(y)), point);
        }
        Geometry shape = raw(rows);
        Coordinate inside = shape == null ? null : shape.getInteriorPoint().getCoordinate();
        return inside != null && toDegrees(inside.x, inside.y, point);
    }

    /** Puts a vertex of {@link #raw} in {@code point} as longitude and latitude; false when it is no position. */
    public boolean toDegrees(double east, double north, double[] point) {
        point[0] = east;
        point[1] = north;
        return isGiven(east, north) && system.toDegrees(point);
    }

    /** The geometry of this row in its own coordinates, if it has one. */
    public @Nullable Geometry raw(Rows rows) {
        Geometry shape = x != ABSENT
                ? GeometryText.FACTORY.createPoint(
                        new Coordinate(Numbers.parse(rows.cell(x)), Numbers.parse(rows.cell(y))))
                : text != ABSENT ? GeometryText.parse(rows.cell(text).toString()) : rows.geometry();
        return shape == null || shape.isEmpty() ? null : shape;
    }

    /** The geometry of this row in WGS 84, if it has one that lies on the earth. */
    public @Nullable Geometry shape(Rows rows) {
        Geometry shape = raw(rows);
        if (shape == null
                || (shape.getNumPoints() == 1 && !isGiven(shape.getCoordinate().x, shape.getCoordinate().y))) {
            return null;
        }
        Geometry degrees = system.toDegrees(shape);
        return degrees != null && CrsChoice.inDegrees(degrees.getEnvelopeInternal()) ? degrees : null;
    }

    /** The position of this row as it is written, for a message. */
    public String quoted(Rows rows) {
        return x != ABSENT
                ? Cell.of(rows.cell(x) + ", " + rows.cell(y)).quoted()
                : (text != ABSENT ? rows.cell(text) : new Cell().set(rows.geometry())).quoted();
    }

    /** The coordinate system in words, or nothing for WGS 84. */
    public String describe() {
        return system.isWgs84() ? "" : " in " + system.name();
    }
}
