package org.flowmend.geo.features;

import java.util.List;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

/** A row of the zone totals layer: what left and reached a zone in one slot, or in several. */
public record ZoneTotal(Place zone, long start, long end, Part departures, Part arrivals) {
    /** The total of {@code flow}, that of {@code observed} (NaN when nothing was measured), and the estimated part. */
    public record Part(double flow, double observed, double filled) {
        Part plus(Part other) {
            return new Part(
                    Sums.known(flow, other.flow), Sums.known(observed, other.observed), Sums.all(filled, other.filled));
        }
    }

    static final List<Field<ZoneTotal>> FIELDS = List.of(
            Field.text("zone", row -> row.zone.id()),
            Field.time("time", ZoneTotal::start),
            Field.timeLast(ZoneTotal::end),
            Field.number("departures", row -> row.departures.flow),
            Field.number("arrivals", row -> row.arrivals.flow),
            Field.number("observed_departures", row -> row.departures.observed),
            Field.number("observed_arrivals", row -> row.arrivals.observed),
            Field.number("filled_departures", row -> row.departures.filled),
            Field.number("filled_arrivals", row -> row.arrivals.filled));

    /** Points, as a copy of each zone's outline for every slot would outweigh the flows. */
    static Layer<ZoneTotal> layer(Iterable<ZoneTotal> rows) {
        return new Layer<>("zone_totals", Point.class, ZoneTotal::point, FIELDS, rows);
    }

    private @Nullable Point point() {
        Coordinate centre = zone.centre();
        return centre == null ? null : Geometries.FACTORY.createPoint(centre.copy());
    }

    ZoneTotal plus(ZoneTotal other) {
        return new ZoneTotal(
                zone,
                Math.min(start, other.start),
                Math.max(end, other.end),
                departures.plus(other.departures),
                arrivals.plus(other.arrivals));
    }
}
