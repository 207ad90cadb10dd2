package org.flowmend.geo.zones;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Shape;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * Squares or hexagons on the lattice of a UTM zone. A cell is its column and row in one {@code long}; its id, such as
 * {@code 30N_1km_487_6200}, says the grid too.
 *
 * @param metres the side of a square; a hexagon has the same area
 */
public record Grid(Utm utm, double metres, Shape shape) {
    /** The cell of a point that is too far from the UTM zone. */
    public static final long NO_CELL = Long.MIN_VALUE;

    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final Pattern ID =
            Pattern.compile("([1-9]|[1-5]\\d|60)([NS])_(hex)?([\\d.]+k?m2?)_(-?\\d{1,8})_(-?\\d{1,8})");
    /** From a hexagon's centre to a corner, when its area is 1. */
    private static final double CORNER = Math.sqrt(2 / Math.sqrt(27));

    private static final double[][] SQUARE = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}};
    private static final double[][] HEXAGON = {{0, -2}, {0.5, -1}, {0.5, 1}, {0, 2}, {-0.5, 1}, {-0.5, -1}};

    /** The grid that a cell's id belongs to, if it is one. */
    public static Optional<Grid> ofId(String id) {
        Matcher parts = ID.matcher(id);
        try {
            return parts.matches()
                    ? Optional.of(new Grid(
                            new Utm(
                                    Integer.parseInt(parts.group(1)),
                                    parts.group(2).equals("S")),
                            InputOptions.CELL.parser().apply(parts.group(4)),
                            parts.group(3) == null ? Shape.SQUARE : Shape.HEXAGON))
                    : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** The cell with this id, or {@link #NO_CELL} when it is none of this grid. */
    public long cellOf(String id) {
        Matcher parts = ID.matcher(id);
        long cell = parts.matches() ? cell(Long.parseLong(parts.group(5)), Long.parseLong(parts.group(6))) : NO_CELL;
        boolean onEarth = Math.abs(east(cell) - 5e5) < 4e6 && Math.abs(north(cell) - (utm.south() ? 1e7 : 0)) < 9.8e6;
        return onEarth && id(cell).equals(id) ? cell : NO_CELL;
    }

    public String id(long cell) {
        return utm + (shape == Shape.HEXAGON ? "_hex" : "_") + size() + "_" + column(cell) + "_" + (int) cell;
    }

    /** The size of a cell as the option takes it. */
    public String size() {
        if (metres == Math.rint(metres)) {
            return metres % 1000 == 0 ? (long) metres / 1000 + "km" : (long) metres + "m";
        }
        BigDecimal area = new BigDecimal(metres * metres / 1e6, new MathContext(12)).stripTrailingZeros();
        return area.precision() <= 4
                ? area.toPlainString() + "km2"
                : new BigDecimal(metres, new MathContext(9))
                                .stripTrailingZeros()
                                .toPlainString() + "m";
    }

    /** The cell of a longitude and latitude; {@code point} is overwritten. */
    public long cellAt(double[] point) {
        if (!utm.project(point)) {
            return NO_CELL;
        }
        double x = point[0] / width();
        double y = point[1] / height();
        long row = (long) Math.floor(y);
        if (shape == Shape.SQUARE) {
            return cell((long) Math.floor(x), row);
        }
        long below = cell(Math.round(x - (row & 1) / 2.0), row);
        long above = cell(Math.round(x - ((row + 1) & 1) / 2.0), row + 1);
        return distance2(below, point) <= distance2(above, point) ? below : above;
    }

    private double distance2(long cell, double[] point) {
        double east = east(cell) - point[0];
        double north = north(cell) - point[1];
        return east * east + north * north;
    }

    /** The easting of a cell's centre, in metres. */
    public double east(long cell) {
        return (column(cell) + (shape == Shape.SQUARE || (cell & 1) == 1 ? 0.5 : 0)) * width();
    }

    /** The northing of a cell's centre, in metres. */
    public double north(long cell) {
        return ((int) cell + (shape == Shape.SQUARE ? 0.5 : 0)) * height();
    }

    /** The outline of a cell in WGS 84. Neighbours share their corners exactly. */
    public Geometry outline(long cell) {
        double[][] corners = shape == Shape.SQUARE ? SQUARE : HEXAGON;
        double unit = shape == Shape.SQUARE ? metres : height() / 3;
        Coordinate[] ring = new Coordinate[corners.length + 1];
        for (int i = 0; i < ring.length; i++) {
            double[] corner = corners[i % corners.length];
            double[] degrees = utm.toDegrees(
                    (Math.rint(2 * east(cell) / width()) / 2 + corner[0]) * width(),
                    (Math.rint(2 * north(cell) / unit) / 2 + corner[1]) * unit);
            ring[i] = new Coordinate(Math.rint(degrees[0] * 1e9) / 1e9, Math.rint(degrees[1] * 1e9) / 1e9);
        }
        return FACTORY.createPolygon(ring);
    }

    /** The box in metres around a shape in WGS 84; empty when that reaches too far from the UTM zone. */
    public Optional<Envelope> extent(Geometry degrees) {
        Envelope box = new Envelope();
        for (Coordinate vertex : Densifier.densify(degrees.getEnvelope(), 0.1).getCoordinates()) {
            double[] point = {vertex.x, vertex.y};
            if (!utm.project(point)) {
                return Optional.empty();
            }
            box.expandToInclude(point[0], point[1]);
        }
        return Optional.of(box);
    }

    /** The cells that meet a shape with this {@link #extent}; with {@code mostly}, those that it half covers. */
    public List<Long> cellsOver(Geometry degrees, Envelope extent, boolean mostly) {
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(degrees);
        List<Long> cells = new ArrayList<>();
        for (long row = (long) (extent.getMinY() / height()) - 1; row <= extent.getMaxY() / height() + 1; row++) {
            for (long col = (long) (extent.getMinX() / width()) - 1; col <= extent.getMaxX() / width() + 1; col++) {
                Geometry outline = outline(cell(col, row));
                if (prepared.intersects(outline) && (!mostly || ZoneFinder.takes(degrees, outline))) {
                    cells.add(cell(col, row));
                }
            }
        }
        return cells;
    }

    private double width() {
        return shape == Shape.SQUARE ? metres : metres * CORNER * Math.sqrt(3);
    }

    private double height() {
        return shape == Shape.SQUARE ? metres : metres * CORNER * 1.5;
    }

    private static long cell(long column, long row) {
        return column << 32 | (row & 0xFFFF_FFFFL);
    }

    private static int column(long cell) {
        return (int) (cell >> 32);
    }

    /** The end of a cell's id, as in {@code 597_6642}; empty for any other id. */
    static Optional<String> columnAndRow(String id) {
        Matcher cell = ID.matcher(id);
        return cell.matches() ? Optional.of(id.substring(cell.start(5))) : Optional.empty();
    }
}
