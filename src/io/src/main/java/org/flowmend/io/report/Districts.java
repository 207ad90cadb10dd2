package org.flowmend.io.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.zones.Zones;
import org.flowmend.io.gpkg.WrittenFlows;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The areas by which a report is told, and the share of each zone that lies in each. */
final class Districts {
    static final String OUTSIDE = "Outside the districts";
    /** Borders that were drawn apart differ by slivers, which are no reason to divide a count. */
    private static final double SLIVER = 0.01;

    final List<String> names = new ArrayList<>();
    /** By district; the one outside all others has none. */
    final List<Geometry> shapes = new ArrayList<>();

    final boolean given;
    private final List<Map<Integer, Double>> shares = new ArrayList<>();

    /** Each zone is a district. */
    Districts(WrittenFlows flows) {
        given = false;
        for (int zone = 0; zone < flows.zones().size(); zone++) {
            names.add(flows.name(zone));
            shares.add(Map.of(zone, 1.0));
            if (flows.zones().hasGeometry()) {
                shapes.add(flows.zones().geometry(zone));
            }
        }
    }

    Districts(Zones zones, Zones districts) {
        given = true;
        if (!zones.hasGeometry()
                || !districts.hasGeometry()
                || districts.geometry(0).getDimension() < 2) {
            throw new InputException(
                    zones.hasGeometry()
                            ? "The districts must be polygons."
                            : "The result's zones have no place on a map, so they cannot be put into districts.");
        }
        for (int district = 0; district < districts.size(); district++) {
            names.add(districts.name(district));
            shapes.add(districts.geometry(district));
        }
        IntStream.range(0, zones.size())
                .forEach(zone -> shares.add(sharesOf(zones.geometry(zone), zones.centre(zone))));
        if (shares.stream().allMatch(own -> own.keySet().equals(Set.of(shapes.size())))) {
            throw new InputException(
                    "No zone of the result lies in the districts. Is this the right file, and does it state its CRS?");
        } else if (shares.stream().anyMatch(own -> own.containsKey(shapes.size()))) {
            names.add(OUTSIDE);
        }
    }

    private Map<Integer, Double> sharesOf(Geometry zone, Coordinate centre) {
        Map<Integer, Double> own = new TreeMap<>();
        for (int district = 0; district < shapes.size(); district++) {
            Geometry shape = shapes.get(district);
            if (zone.getDimension() < 2 && shape.intersects(zone.getFactory().createPoint(centre))) {
                return Map.of(district, 1.0);
            } else if (zone.getDimension() == 2 && shape.getEnvelopeInternal().intersects(zone.getEnvelopeInternal())) {
                own.put(
                        district,
                        OverlayNGRobust.overlay(zone, shape, OverlayNG.INTERSECTION)
                                        .getArea()
                                / zone.getArea());
            }
        }
        own.put(shapes.size(), 1 - total(own));
        double largest = Collections.max(own.values());
        own.values().removeIf(share -> share < Math.min(SLIVER, largest));
        double total = total(own);
        own.replaceAll((district, share) -> share / total);
        return own;
    }

    private static double total(Map<Integer, Double> shares) {
        return shares.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** By district; they add up to 1. */
    Map<Integer, Double> of(int zone) {
        return shares.get(zone);
    }

    /** What a table's heading calls one. */
    String noun() {
        return given ? "district" : "zone";
    }
}
