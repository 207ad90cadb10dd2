package org.flowmend.geo.features;

import java.util.List;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/**
 * A row of the flows layer: one slot, or the sum of several. NaN is a blank. The last three components are those of
 * {@link FlowRow}.
 */
public record Flow(
        Place origin,
        Place destination,
        long start,
        long end,
        double flow,
        double observed,
        Status status,
        double low,
        double high,
        Cause cause,
        double ownSd,
        double sharedSd) {

    static final List<Field<Flow>> FIELDS = List.of(
            Field.text("origin", row -> row.origin.id()),
            Field.text("destination", row -> row.destination.id()),
            Field.time("time", Flow::start),
            Field.timeLast(Flow::end),
            Field.number("flow", Flow::flow),
            Field.number("observed", Flow::observed),
            Field.text("status", row -> row.status.word()),
            Field.number("low", Flow::low),
            Field.number("high", Flow::high),
            Field.text("cause", row -> row.cause == Cause.NONE ? null : row.cause.word()),
            Field.number("sd_own", Flow::ownSd),
            Field.number("sd_shared", Flow::sharedSd));

    /** In degrees: about 30 m, which survives the four decimals of GeoServer's GeoJSON. */
    private static final double LOOP = 0.0003;

    /** A row whose cause is told from its status, and whose standard deviations from its interval. */
    public Flow(
            Place origin,
            Place destination,
            long start,
            long end,
            double flow,
            double observed,
            Status status,
            double low,
            double high) {
        this(origin, destination, start, end, new FlowRow(0, 0, 0, flow, observed, status, low, high));
    }

    /** The values of a row of the pipeline, at these places and times. */
    Flow(Place origin, Place destination, long start, long end, FlowRow row) {
        this(
                origin,
                destination,
                start,
                end,
                row.flow(),
                row.observed(),
                row.status(),
                row.low(),
                row.high(),
                row.cause(),
                row.ownSd(),
                row.sharedSd());
    }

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
}
