package org.flowmend.geo.survey.internal.placing;

import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The positions of the stations that trips name. */
public final class Stations {
    private final Zones points;
    private final ZoneIds ids;

    public Stations(Zones points) {
        this.points = points;
        this.ids = new ZoneIds(points);
    }

    /** The longitude and latitude of a station; null when it is not listed. */
    public double @Nullable [] position(String id) {
        int station = ids.find(id);
        if (station < 0 || !points.hasGeometry()) {
            return null;
        }
        Coordinate centre = points.centre(station);
        return new double[] {centre.x, centre.y};
    }

    /** The UTM zone that holds most of them. */
    Utm utm() {
        UtmVotes votes = new UtmVotes();
        for (int station = 0; points.hasGeometry() && station < points.size(); station++) {
            votes.add(points.centre(station).x, points.centre(station).y);
        }
        return votes.winner();
    }
}
