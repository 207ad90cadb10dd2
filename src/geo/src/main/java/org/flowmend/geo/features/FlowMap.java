package org.flowmend.geo.features;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.internal.geometry.Symbols;
import org.flowmend.geo.pipeline.Status;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * Flows, or zone totals, summed over time and cut to the busiest. The choice and the sizes depend on the map's scale
 * but not on its box, so tiles fit together and a flow that only crosses the view is drawn.
 */
public final class FlowMap {
    /** When the network is wider than this many pixels, more flows are kept in proportion. */
    private static final double OVERVIEW = 1200;

    /** A circle is left out when the busiest arrow is this many times as large: it would be a speck. */
    private static final double SPECK = 40;

    /** An arrow across this share of the network counts in full towards those that are kept. */
    private static final double LONG = 0.15;

    private static final int LABELS = 8;
    private static final double WITHIN_RADIUS = 13;
    private static final double TOTAL_RADIUS = 18;

    private record Symbol<R>(
            R row, Polygon shape, double share, @Nullable Double labelled) {}

    private final boolean ofZones;
    private final List<Flow> flows;
    private final List<ZoneTotal> zones;

    /** Sums the features of a flows or zone totals layer. */
    public FlowMap(SimpleFeatureCollection features, Workers workers) {
        FeatureRows rows = new FeatureRows(features.getSchema());
        FlowTotals byPair = new FlowTotals();
        Map<String, ZoneTotal> byZone = new TreeMap<>();
        ofZones = rows.areZoneTotals();
        try (SimpleFeatureIterator all = features.features()) {
            while (all.hasNext()) {
                workers.checkpoint();
                SimpleFeature feature = all.next();
                if (rows.isBlank(feature)) {
                    continue;
                }
                if (ofZones) {
                    ZoneTotal row = rows.zoneTotal(feature);
                    byZone.merge(row.zone().id(), row, ZoneTotal::plus);
                } else {
                    byPair.add(rows.flow(feature));
                }
            }
        }
        flows = byPair.busiestFirst();
        zones = byZone.values().stream()
                .sorted(Comparator.comparingDouble(FlowMap::departures).reversed())
                .toList();
    }

    /** The busiest sums, with the geometry they came with. */
    public Layer<?> sums(int top) {
        return ofZones ? ZoneTotal.layer(first(zones, top)) : Flow.layer(first(flows, top));
    }

    /**
     * The busiest sums as polygons, in drawing order: circles, then arrows from thin to thick. Each has an
     * {@code opacity}, by which small ones recede, and the largest few a {@code label}, with ≈ before an estimate.
     *
     * @param scale the amount that gets the largest symbol, unless there is a larger one
     */
    public Layer<?> drawn(int top, double scale, Screen screen) {
        if (ofZones) {
            return layer(
                    "zone_totals",
                    ZoneTotal.FIELDS,
                    row -> row.departures().filled() > 0,
                    draw(
                            first(zones, top),
                            FlowMap::departures,
                            scale,
                            screen,
                            (row, share) -> circle(screen.pixel(row.zone()), share, TOTAL_RADIUS)));
        }
        double span = span(screen);
        int keep = (int) (top * Math.max(1, span / OVERVIEW));
        List<Flow> between = busiestArrows(keep, span, screen);
        double widest = Symbols.widest(between.stream()
                .mapToDouble(flow -> length(flow, screen))
                .average()
                .orElse(0));
        double least = between.isEmpty() ? 0 : between.get(0).amount() / SPECK;
        List<Flow> within = flows.stream()
                .filter(flow -> flow.withinZone() && flow.amount() >= least)
                .limit(keep)
                .toList();
        List<Symbol<Flow>> symbols = draw(
                within,
                Flow::amount,
                scale,
                screen,
                (row, share) -> circle(screen.pixel(row.origin()), share, WITHIN_RADIUS));
        List<Symbol<Flow>> arrows =
                draw(between, Flow::amount, scale, screen, (row, share) -> arrow(row, widest * share, screen));
        Collections.reverse(arrows);
        symbols.addAll(arrows);
        return layer("flows", Flow.FIELDS, row -> row.status() != Status.OBSERVED, symbols);
    }

    /** A short arrow takes less room and counts for less, or a map of moves between neighbours would be nearly bare. */
    private List<Flow> busiestArrows(int keep, double span, Screen screen) {
        List<Flow> kept = new ArrayList<>();
        double room = keep;
        for (int i = 0; i < flows.size() && room > 0; i++) {
            Flow flow = flows.get(i);
            if (!flow.withinZone()) {
                kept.add(flow);
                room -= span > 0 ? Math.max(0.1, Math.min(1, length(flow, screen) / (LONG * span))) : 1;
            }
        }
        return kept;
    }

    private static double length(Flow flow, Screen screen) {
        return screen.pixel(flow.origin())
                .flatMap(from -> screen.pixel(flow.destination()).map(from::distance))
                .orElse(0.0);
    }

    private double span(Screen screen) {
        Envelope all = new Envelope();
        flows.stream()
                .flatMap(flow -> Stream.of(flow.origin(), flow.destination()))
                .forEach(place -> screen.pixel(place).ifPresent(all::expandToInclude));
        return all.maxExtent();
    }

    private static <R> List<Symbol<R>> draw(
            List<R> busiestFirst,
            ToDoubleFunction<R> amount,
            double scale,
            Screen screen,
            BiFunction<R, Double, List<Coordinate>> outline) {
        List<Symbol<R>> symbols = new ArrayList<>();
        for (int rank = 0; rank < busiestFirst.size(); rank++) {
            R row = busiestFirst.get(rank);
            double value = amount.applyAsDouble(row);
            double share = value / Math.max(scale, amount.applyAsDouble(busiestFirst.get(0)));
            Polygon shape = value > 0 ? screen.shape(outline.apply(row, share)) : null;
            if (shape != null) {
                symbols.add(new Symbol<>(row, shape, share, rank < LABELS && share > 0.3 ? value : null));
            }
        }
        return symbols;
    }

    private static List<Coordinate> circle(Optional<Coordinate> centre, double share, double fullRadius) {
        return centre.map(at -> Symbols.circle(at, share, fullRadius)).orElse(List.of());
    }

    private static List<Coordinate> arrow(Flow flow, double width, Screen screen) {
        return screen.pixel(flow.origin())
                .flatMap(from -> screen.pixel(flow.destination()).map(to -> Symbols.arrow(from, to, width)))
                .orElse(List.of());
    }

    private static String label(double value, boolean estimate) {
        return (estimate ? "≈" : "")
                + BigDecimal.valueOf(value)
                        .setScale(value < 10 ? 1 : 0, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private static <R> Layer<Symbol<R>> layer(
            String name, List<Field<R>> ofRow, Predicate<R> estimated, List<Symbol<R>> symbols) {
        List<Field<Symbol<R>>> fields = new ArrayList<>(Field.through(ofRow, Symbol::row));
        fields.add(Field.text(
                "label",
                symbol -> symbol.labelled() == null ? null : label(symbol.labelled(), estimated.test(symbol.row()))));
        fields.add(Field.number("opacity", symbol -> Sums.rounded(Symbols.opacity(symbol.share()))));
        return new Layer<>(name, Polygon.class, symbol -> symbol.shape().copy(), fields, symbols);
    }

    private static double departures(ZoneTotal total) {
        return Sums.known(total.departures().flow(), 0);
    }

    private static <R> List<R> first(List<R> rows, int count) {
        return rows.subList(0, Math.min(count, rows.size()));
    }
}
