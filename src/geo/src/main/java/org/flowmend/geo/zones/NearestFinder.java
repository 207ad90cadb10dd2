package org.flowmend.geo.zones;

import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Zones that are points: a position belongs to the nearest, within 2 km or three times their usual spacing. */
final class NearestFinder extends ZoneFinder {
    private static final double LEAST_REACH_KM = 2;

    private final STRtree index = new STRtree(4);
    private final Coordinate[] centres;
    private final double spacing;
    private final double reach;

    NearestFinder(Zones zones) {
        super(zones);
        centres = IntStream.range(0, zones.size()).mapToObj(zones::centre).toArray(Coordinate[]::new);
        for (int zone = 0; zone < centres.length; zone++) {
            index.insert(new Envelope(centres[zone]), zone);
        }
        index.build();
        spacing = Zones.median(IntStream.range(0, centres.length)
                .mapToDouble(z -> {
                    int other = nearest(centres[z].x, centres[z].y, z, 0.1, 20_000);
                    return other < 0 ? 0 : km(centres[z].x, centres[z].y, other);
                })
                .toArray());
        reach = Math.max(LEAST_REACH_KM, 3 * spacing);
    }

    @Override
    public int at(double lon, double lat) {
        return nearest(lon, lat, -1, Math.max(0.01, spacing), reach);
    }

    /** Searches ever wider circles; a tie goes to the first zone. */
    private int nearest(double lon, double lat, int except, double firstKm, double lastKm) {
        int best = -1;
        for (double tried = 0; best < 0 && tried < lastKm; ) {
            tried = Math.min(lastKm, Math.max(firstKm, 3 * tried));
            Envelope box = new Envelope(lon, lon, lat, lat);
            box.expandBy(tried / Zones.KM_PER_DEGREE / Math.cos(Math.toRadians(lat)), tried / Zones.KM_PER_DEGREE);
            double least = tried;
            for (Object item : index.query(box)) {
                int zone = (Integer) item;
                double km = km(lon, lat, zone);
                if (zone != except && (km < least || (km == least && (best < 0 || zone < best)))) {
                    least = km;
                    best = zone;
                }
            }
        }
        return best;
    }

    private double km(double lon, double lat, int zone) {
        double east = (centres[zone].x - lon) * Math.cos(Math.toRadians(lat));
        double north = centres[zone].y - lat;
        return Math.sqrt(east * east + north * north) * Zones.KM_PER_DEGREE;
    }
}
