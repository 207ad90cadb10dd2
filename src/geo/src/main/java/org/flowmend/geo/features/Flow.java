package org.flowmend.geo.features;

import java.util.List;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.pipeline.Status;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/** A row of the flows layer: one slot, or the sum of several. NaN is a blank. */
public record Flow(
        Place origin,
        Place destination,
        long start,
        long end,
        double flow,
        double observed,
        Status status,
        double low,
        double high) {

    static final List<Field<Flow>> FIELDS = List.of(
            Field.text("origin", row -> row.origin.id()),
            Field.text("destination", row -> row.destination.id()),
            Field.time("time", Flow::start),
            Field.timeLast(Flow::end),
            Field.number("flow", Flow::flow),
            Field.number("observed", Flow::observed),
            Field.text("status", row -> row.status.word()),
            Field.number("low", Flow::low),
            Field.number("high", Flow::high));

    /** In degrees: about 30 m, which survives the four decimals of GeoServer's GeoJSON. */
    private static final double LOOP = 0.0003;

    /** These rows as the flows layer. */
    public static Layer<Flow> layer(Iterable<Flow> rows) {
        return new Layer<>("flows", LineString.class, Flow::line, FIELDS, rows);
    }

    /** From centre to centre. Within a zone it is a small loop, as a line of no length is invalid. */
    @Nullable
    LineString line() {
        Coordinate from = origin.centre();
        Coordinate to = destination.centre();
        if (from == null || to == null) {
            return null;
        }
        return from.equals2D(to)
                ? Geometries.line(
                        from,
                        new Coordinate(from.x + LOOP, from.y + LOOP),
                        new Coordinate(from.x - LOOP, from.y + LOOP),
                        to)
                : Geometries.line(from, to);
    }

    public boolean withinZone() {
        return origin.id().equals(destination.id());
    }

    /** What is known to have moved: the flow, or the count where a gap was left unfilled. */
    double amount() {
        return Double.isNaN(flow) ? Sums.known(observed, 0) : flow;
    }

    /** The same pair over both periods. The bounds add up, as if the errors of all slots went the same way. */
    Flow plus(Flow other) {
        Status both = statusWith(other.status);
        boolean exact = both == Status.OBSERVED;
        return new Flow(
                origin,
                destination,
                Math.min(start, other.start),
                Math.max(end, other.end),
                Sums.all(flow, other.flow),
                Sums.known(observed, other.observed),
                both,
                exact ? Double.NaN : Sums.all(bound(low), other.bound(other.low)),
                exact ? Double.NaN : Sums.all(bound(high), other.bound(other.high)));
    }

    Flow during(long from, long to) {
        return new Flow(origin, destination, from, to, flow, observed, status, low, high);
    }

    private double bound(double estimated) {
        return status == Status.OBSERVED ? flow : estimated;
    }

    private Status statusWith(Status other) {
        if (status == other) {
            return status;
        }
        List<Status> both = List.of(status, other);
        if (both.contains(Status.MISSING)) {
            return Status.MISSING;
        }
        if (both.contains(Status.OBSERVED) || both.contains(Status.PARTIAL)) {
            return Status.PARTIAL;
        }
        return both.contains(Status.MODELLED) ? Status.MODELLED : Status.SUSPECTED;
    }
}
