package org.flowmend.geo.features;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.pipeline.ZoneTotals.Total;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

/** A row of the zone totals layer: what left and reached a zone in one slot, or in several. */
public record ZoneTotal(Place zone, long start, long end, Part departures, Part arrivals) {
    /**
     * The total of {@code flow}, that of {@code observed} (NaN when nothing was measured), and the estimated part. The last
     * two components are those of {@link SumInterval}, and NaN where they are not known.
     */
    public record Part(double flow, double observed, double filled, double ownVariance, double sharedSd) {
        /** A total whose estimated part, if it has one, has no interval. */
        public Part(double flow, double observed, double filled) {
            this(flow, observed, filled, filled > 0 ? Double.NaN : 0, filled > 0 ? Double.NaN : 0);
        }

        Part plus(Part other) {
            return new Part(
                    Sums.known(flow, other.flow),
                    Sums.known(observed, other.observed),
                    Sums.all(filled, other.filled),
                    ownVariance + other.ownVariance,
                    sharedSd + other.sharedSd);
        }

        void write(DataOutput out) throws IOException {
            boolean counted = flow == observed && filled == 0 && (int) flow == flow && flow >= 0;
            out.writeInt(counted ? (int) flow : -1);
            if (!counted) {
                for (double number : new double[] {flow, observed, filled, ownVariance, sharedSd}) {
                    out.writeDouble(number);
                }
            }
        }

        static Part read(ByteBuffer in) {
            int count = in.getInt();
            return count >= 0
                    ? new Part(count, count, 0)
                    : new Part(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
        }

        /** Blank where nothing is estimated. */
        double ofInterval(ToDoubleFunction<SumInterval> figure) {
            return filled > 0
                    ? Sums.rounded(
                            figure.applyAsDouble(new SumInterval(flow, Sums.known(observed, 0), ownVariance, sharedSd)))
                    : Double.NaN;
        }

        private static List<Field<Part>> intervalFields(String side) {
            return List.of(
                    Field.number("low_" + side, part -> part.ofInterval(SumInterval::low)),
                    Field.number("high_" + side, part -> part.ofInterval(SumInterval::high)),
                    Field.number("sd_own_" + side, part -> part.ofInterval(sum -> Math.sqrt(sum.ownVariance()))),
                    Field.number("sd_shared_" + side, part -> part.ofInterval(SumInterval::sharedSd)));
        }
    }

    static final List<Field<ZoneTotal>> FIELDS = Stream.<List<Field<ZoneTotal>>>of(
                    List.of(
                            Field.text("zone", row -> row.zone.id()),
                            Field.time("time", ZoneTotal::start),
                            Field.timeLast(ZoneTotal::end),
                            Field.number("departures", row -> row.departures.flow),
                            Field.number("arrivals", row -> row.arrivals.flow),
                            Field.number("observed_departures", row -> row.departures.observed),
                            Field.number("observed_arrivals", row -> row.arrivals.observed),
                            Field.number("filled_departures", row -> row.departures.filled),
                            Field.number("filled_arrivals", row -> row.arrivals.filled)),
                    Field.through(Part.intervalFields("departures"), ZoneTotal::departures),
                    Field.through(Part.intervalFields("arrivals"), ZoneTotal::arrivals))
            .flatMap(List::stream)
            .toList();

    /** The totals of slots {@code from} to {@code to - 1}, for each zone where something is known to have moved. */
    static Stream<ZoneTotal> of(Result result, List<Place> places, int from, int to) {
        ZoneTotals totals = result.zoneTotals();
        return IntStream.range(0, places.size())
                .filter(zone ->
                        sum(totals, Total.DEPARTURES, zone, from, to) + sum(totals, Total.ARRIVALS, zone, from, to) > 0)
                .mapToObj(zone -> {
                    boolean measured = IntStream.range(from, to).anyMatch(slot -> totals.measured(zone, slot));
                    return new ZoneTotal(
                            places.get(zone),
                            result.axis().start(from),
                            result.axis().start(to),
                            part(
                                    totals.departures(zone, from, to),
                                    measured,
                                    sum(totals, Total.FILLED_DEPARTURES, zone, from, to)),
                            part(
                                    totals.arrivals(zone, from, to),
                                    measured,
                                    sum(totals, Total.FILLED_ARRIVALS, zone, from, to)));
                });
    }

    private static double sum(ZoneTotals totals, Total total, int zone, int from, int to) {
        double sum = 0;
        for (int slot = from; slot < to; slot++) {
            sum += totals.get(total, zone, slot);
        }
        return sum;
    }

    private static Part part(SumInterval sum, boolean measured, double filled) {
        return new Part(
                Sums.rounded(sum.flow()),
                measured ? Sums.rounded(sum.counted()) : Double.NaN,
                Sums.rounded(filled),
                sum.ownVariance(),
                sum.sharedSd());
    }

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
