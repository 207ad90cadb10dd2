package org.flowmend.geo.zones;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Finds zones by position. Safe for many threads.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public abstract class ZoneFinder {
    private final Zones zones;

    ZoneFinder(Zones zones) {
        this.zones = zones;
    }

    /** For zones that have a geometry: by containment when any is an area, else by the nearest centre. */
    public static ZoneFinder of(Zones zones) {
        boolean areas =
                IntStream.range(0, zones.size()).anyMatch(z -> zones.geometry(z).getDimension() == 2);
        return areas ? new AreaFinder(zones) : new NearestFinder(zones);
    }

    /** The one zone of a point, or -1. On a border or where zones overlap, it is the first. */
    public abstract int at(double lon, double lat);

    /** The zones that a valid shape takes: those it {@link #takes}, or else all that it overlaps. */
    public final List<Integer> under(Geometry shape) {
        if (shape.getDimension() == 0) {
            return IntStream.range(0, shape.getNumPoints())
                    .map(i -> at(shape.getCoordinates()[i].x, shape.getCoordinates()[i].y))
                    .filter(zone -> zone >= 0)
                    .boxed()
                    .toList();
        }
        PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
        List<Integer> met = IntStream.range(0, zones.size())
                .filter(z -> prepared.intersects(zones.geometry(z)))
                .boxed()
                .toList();
        List<Integer> taken =
                met.stream().filter(z -> takes(shape, zones.geometry(z))).toList();
        return !taken.isEmpty() || shape.getDimension() < 2
                ? (taken.isEmpty() ? met : taken)
                : met.stream()
                        .filter(z -> overlap(shape, zones.geometry(z)) > 0.01 * shape.getArea())
                        .toList();
    }

    /** Whether half or more of the smaller of two shapes that meet lies in the other. */
    static boolean takes(Geometry shape, Geometry zone) {
        return overlap(shape, zone) >= 0.499 * Math.min(shape.getArea(), zone.getArea());
    }

    private static double overlap(Geometry shape, Geometry zone) {
        return shape.getDimension() < 2 || zone.getDimension() < 2
                ? 0
                : OverlayNGRobust.overlay(shape, zone, OverlayNG.INTERSECTION).getArea();
    }

    static boolean covers(Geometry area, Coordinate point) {
        return SimplePointInAreaLocator.isContained(point, area);
    }
}
