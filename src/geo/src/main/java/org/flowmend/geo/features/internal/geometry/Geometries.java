package org.flowmend.geo.features.internal.geometry;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** Makes geometries that own their coordinates, since a renderer transforms them in place. */
public final class Geometries {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Geometries() {}

    public static LineString line(Coordinate... points) {
        Coordinate[] copies = new Coordinate[points.length];
        for (int i = 0; i < points.length; i++) {
            copies[i] = points[i].copy();
        }
        return FACTORY.createLineString(copies);
    }

    /** A layer holds one kind of geometry, and some zones have several parts. */
    public static MultiPolygon multiPolygon(Geometry area) {
        Polygon[] parts = GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(area.copy()));
        return FACTORY.createMultiPolygon(parts);
    }
}
