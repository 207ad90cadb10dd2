package org.flowmend.geo.zones;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Point in polygon, behind a raster. A pixel that no border crosses lies in one zone, or in none, so the answer for
 * its first point is kept. Threads may race to fill a pixel or a tile: they write the same.
 */
final class AreaFinder extends ZoneFinder {
    private static final int MAX_SIDE = 1024;
    /** The side of a tile, in pixels. */
    private static final int TILE = 8;

    private static final char UNKNOWN = 0;
    private static final char BORDER = 1;
    private static final int FIRST_ZONE = 3;

    private record Area(int zone, Envelope box, boolean rectangle, IndexedPointInAreaLocator locator) {}

    /** The areas whose boxes meet a square of pixels, in the order of their zones. */
    private record Tile(Area[] areas) {}

    private final STRtree index = new STRtree(4);
    private final Envelope extent = new Envelope();
    private final int side;
    private final double perLon;
    private final double perLat;
    private final char[] pixels;
    private final @Nullable Tile[] tiles;

    AreaFinder(Zones zones) {
        super(zones);
        List<Geometry> shapes = new ArrayList<>();
        for (int zone = 0; zone < zones.size(); zone++) {
            Geometry shape = zones.geometry(zone);
            if (shape.getDimension() == 2) {
                shapes.add(shape);
                extent.expandToInclude(shape.getEnvelopeInternal());
                index.insert(
                        shape.getEnvelopeInternal(),
                        new Area(
                                zone,
                                shape.getEnvelopeInternal(),
                                shape.isRectangle(),
                                new IndexedPointInAreaLocator(shape)));
            }
        }
        index.build();
        side = Math.min(
                MAX_SIDE,
                2
                        * TILE
                        * (int) Math.sqrt(shapes.size()
                                + shapes.stream()
                                                .mapToDouble(Geometry::getNumPoints)
                                                .sum()
                                        / 20));
        perLon = (side - 1) / extent.getWidth();
        perLat = (side - 1) / extent.getHeight();
        pixels = new char[side * side];
        tiles = new Tile[side / TILE * (side / TILE)];
        for (Geometry shape : shapes) {
            for (Object ring : LinearComponentExtracter.getLines(shape)) {
                Coordinate[] vertices = ((LineString) ring).getCoordinates();
                for (int i = 1; i < vertices.length; i++) {
                    markBorder(vertices[i - 1], vertices[i]);
                }
            }
        }
    }

    /** Marks the box of each pixel-long piece of a segment, with a margin for rounding. */
    private void markBorder(Coordinate from, Coordinate to) {
        double x = (from.x - extent.getMinX()) * perLon;
        double y = (from.y - extent.getMinY()) * perLat;
        int pieces = 1 + (int) Math.max(Math.abs(to.x - from.x) * perLon, Math.abs(to.y - from.y) * perLat);
        double dx = (to.x - from.x) * perLon / pieces;
        double dy = (to.y - from.y) * perLat / pieces;
        for (int piece = 0; piece < pieces; piece++, x += dx, y += dy) {
            for (int row = (int) (y + Math.min(dy, 0) - 1e-4); row <= y + Math.max(dy, 0) + 1e-4; row++) {
                for (int column = (int) (x + Math.min(dx, 0) - 1e-4); column <= x + Math.max(dx, 0) + 1e-4; column++) {
                    pixels[row * side + column] = BORDER;
                }
            }
        }
    }

    @Override
    public int at(double lon, double lat) {
        if (!extent.contains(lon, lat)) {
            double other = lon - Math.copySign(360, lon);
            return extent.contains(other, lat) ? at(other, lat) : -1;
        }
        int row = (int) ((lat - extent.getMinY()) * perLat);
        int column = (int) ((lon - extent.getMinX()) * perLon);
        char known = pixels[row * side + column];
        if (known > BORDER) {
            return known - FIRST_ZONE;
        }
        int zone = search(tile(column / TILE, row / TILE), lon, lat);
        if (known == UNKNOWN && zone + FIRST_ZONE <= Character.MAX_VALUE) {
            pixels[row * side + column] = (char) (zone + FIRST_ZONE);
        }
        return zone;
    }

    private Tile tile(int column, int row) {
        Tile tile = tiles[row * (side / TILE) + column];
        if (tile == null) {
            Envelope box = new Envelope(new Coordinate(
                    extent.getMinX() + (column + 0.5) * TILE / perLon, extent.getMinY() + (row + 0.5) * TILE / perLat));
            box.expandBy(0.501 * TILE / perLon, 0.501 * TILE / perLat);
            List<Area> areas = new ArrayList<>();
            index.query(box, area -> areas.add((Area) area));
            areas.sort(Comparator.comparingInt(Area::zone));
            tile = new Tile(areas.toArray(new Area[0]));
            tiles[row * (side / TILE) + column] = tile;
        }
        return tile;
    }

    private static int search(Tile tile, double lon, double lat) {
        for (Area area : tile.areas()) {
            if (area.box().contains(lon, lat)
                    && (area.rectangle() || area.locator().locate(new Coordinate(lon, lat)) != Location.EXTERIOR)) {
                return area.zone();
            }
        }
        return -1;
    }
}
