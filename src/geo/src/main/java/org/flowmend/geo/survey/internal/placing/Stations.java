package org.flowmend.geo.survey.internal.placing;

import java.util.stream.IntStream;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The positions of the stations that trips name. */
public final class Stations {
    private final Zones points;
    private final ZoneIds ids;
    private final Relocations relocations;

    public Stations(Zones points, Relocations relocations) {
        this.relocations = relocations;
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

    /** The name of a station; blank when it has none. */
    String name(String id) {
        int station = ids.find(id);
        return station < 0 ? "" : name(station);
    }

    private String name(int station) {
        return points.hasOwnName(station) ? points.name(station) : "";
    }

    /** Offers each station's name to its zone, for the zones in which no trip was seen. */
    public void offerNames(Zones zones, ZoneNames names) {
        if (points.hasGeometry()
                && zones.hasGeometry()
                && IntStream.range(0, points.size()).anyMatch(points::hasOwnName)) {
            ZoneFinder finder = ZoneFinder.of(zones);
            for (int station = 0; station < points.size(); station++) {
                int zone = finder.at(points.centre(station).x, points.centre(station).y);
                if (zone >= 0) {
                    names.offer(zone, ZoneNames.Source.STATION, 0, name(station));
                }
            }
        }
    }

    /** The UTM zone that holds most of them. */
    Utm utm() {
        UtmVotes votes = new UtmVotes();
        for (int station = 0; points.hasGeometry() && station < points.size(); station++) {
            votes.add(points.centre(station).x, points.centre(station).y);
        }
        return votes.winner();
    }

    boolean anyMoved() {
        return !relocations.isEmpty();
    }

    /** The number of a station that has moved; -1 for any other id. */
    int moved(String id) {
        int station = ids.find(id);
        return relocations.hasMoved(station) ? station : -1;
    }

    /** Where a station that has {@link #moved} was at a time. */
    double[] position(int station, long time) {
        return relocations.position(station, time);
    }
}
