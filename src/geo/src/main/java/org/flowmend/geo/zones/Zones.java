package org.flowmend.geo.zones;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The zones of a job, numbered from 0 in the order of their ids. All have a geometry, in WGS 84, or none has. */
public final class Zones {
    static final double KM_PER_DEGREE = 111.195;

    private final List<String> ids;
    private final List<Geometry> geometries;
    private final List<Coordinate> centres;

    private Zones(List<String> ids, List<Geometry> geometries) {
        this.ids = ids;
        this.geometries = geometries;
        this.centres = geometries.stream().map(Zones::inside).toList();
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
