package org.flowmend.geo.features;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.internal.geometry.Symbols;
import org.flowmend.geo.features.internal.words.Wording;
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

    /** Below this share an estimate is drawn and labelled like a measurement. */
    private static final double SLIGHT = 0.01;

    /** What was summed. The slots that were chosen make up {@code covered} milliseconds between start and end. */
    record Summed(boolean ofZones, List<FlowSum> flows, List<ZoneTotal> zones, long start, long end, long covered) {}

    /** The caption has no row. */
    private record Symbol<R>(
            @Nullable R row,
            Polygon shape,
            double share,
            @Nullable Double labelled) {}

    /** The share of a row that is estimated, and what a click on it is told. */
    private record Answer(double estimated, String places, String amount, String basis) {}

    private final Summed summed;
    private final Wording wording;
    private final boolean ofZones;
    private final List<Flow> flows = new ArrayList<>();
    private final List<ZoneTotal> zones;

    /** For the flows with gaps that were left unfilled, the share of the time that those took. */
    private final Map<Flow, Double> missing = new HashMap<>();

    /** Sums the features of a flows or zone totals layer. */
    public FlowMap(SimpleFeatureCollection features, Workers workers) {
        this(features, workers, Wording.PLAIN);
    }

    FlowMap(SimpleFeatureCollection features, Workers workers, Wording wording) {
        this(sum(features, workers), wording);
    }

    FlowMap(Summed summed, Wording wording) {
        this.summed = summed;
        this.wording = wording;
        ofZones = summed.ofZones();
        for (FlowSum sum : summed.flows()) {
            Flow flow = sum.during(summed.start(), summed.end());
            flows.add(flow);
            if (flow.status() == Status.MISSING) {
                missing.put(flow, Math.min(1, (double) sum.sum().missingMillis() / (double) summed.covered()));
            }
        }
        flows.sort(FlowTotals.BUSIEST_FIRST);
        zones = summed.zones().stream()
                .sorted(Comparator.comparingDouble(FlowMap::departures)
                        .reversed()
                        .thenComparing(total -> total.zone().id()))
                .toList();
    }

    private static Summed sum(SimpleFeatureCollection features, Workers workers) {
        FeatureRows rows = new FeatureRows(features.getSchema());
        FlowTotals byPair = new FlowTotals();
        Map<String, ZoneTotal> byZone = new HashMap<>();
        long start = Long.MAX_VALUE;
        long end = Long.MIN_VALUE;
        try (SimpleFeatureIterator all = features.features()) {
            while (all.hasNext()) {
                workers.checkpoint();
                SimpleFeature feature = all.next();
                if (rows.isBlank(feature)) {
                    continue;
                }
                if (rows.areZoneTotals()) {
                    ZoneTotal row = rows.zoneTotal(feature);
                    byZone.merge(row.zone().id(), row, ZoneTotal::plus);
                    start = Math.min(start, row.start());
                    end = Math.max(end, row.end());
                } else {
                    Flow row = rows.flow(feature);
                    byPair.add(row);
                    start = Math.min(start, row.start());
                    end = Math.max(end, row.end());
                }
            }
        }
        return new Summed(
                rows.areZoneTotals(),
                byPair.sums(),
                List.copyOf(byZone.values()),
                start,
                end,
                end < start ? 0 : end - start);
    }

    /** The busiest sums, with the geometry they came with. */
    public Layer<?> sums(int top) {
        return ofZones ? ZoneTotal.layer(first(zones, top)) : Flow.layer(first(flows, top));
    }

    /**
     * The busiest sums as polygons, in drawing order: circles, then arrows from thin to thick. Each has an
     * {@code opacity}, by which small ones recede, and the largest few a {@code label}, with ≈ before an estimate.
     * {@code estimated} is the share of it that was not counted, and {@code places}, {@code period}, {@code amount} and
     * {@code basis} say it in words.
     *
     * @param scale the amount that gets the largest symbol, unless there is a larger one
     */
    public Layer<?> drawn(int top, double scale, Screen screen) {
        return drawn(top, scale, screen, false);
    }

    /** The same, and if asked a last speck whose {@code caption} gives the period and what the largest symbol means. */
    public Layer<?> drawn(int top, double scale, Screen screen, boolean captioned) {
        if (ofZones) {
            return layer(
                    "zone_totals",
                    ZoneTotal.FIELDS,
                    this::answer,
                    draw(
                            first(zones, top),
                            FlowMap::departures,
                            scale,
                            screen,
                            (row, share) -> circle(screen.pixel(row.zone()), share, TOTAL_RADIUS)),
                    screen,
                    captioned
                            ? key("Largest circle", scale, zones.isEmpty() ? 0 : departures(zones.get(0)), "departure")
                            : null);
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
        String key = key(
                "Widest arrow", scale, between.isEmpty() ? 0 : between.get(0).amount(), "trip");
        return layer("flows", Flow.FIELDS, this::answer, symbols, screen, captioned ? key : null);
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
        for (Flow flow : flows) {
            screen.pixel(flow.origin()).ifPresent(all::expandToInclude);
            screen.pixel(flow.destination()).ifPresent(all::expandToInclude);
        }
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
                .flatMap(from -> screen.pixel(flow.destination())
                        .filter(to -> screen.isNear(new Envelope(from, to)))
                        .map(to -> Symbols.arrow(from, to, width)))
                .orElse(List.of());
    }

    private static String label(double value, boolean estimate) {
        return (estimate ? "≈" : "")
                + BigDecimal.valueOf(value)
                        .setScale(value < 10 ? 1 : 0, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private Answer answer(Flow row) {
        String places = wording.places(row.origin().id(), row.destination().id());
        String trips = Wording.count(row.amount(), "trip");
        if (row.status() == Status.OBSERVED) {
            return new Answer(0, places, trips, "Measured.");
        }
        if (row.status() == Status.MISSING) {
            double share = missing.getOrDefault(row, 1.0);
            return new Answer(share, places, "At least " + trips, Wording.missing(share));
        }
        // Only a partial sum has a measured part.
        double share = row.status() == Status.PARTIAL && row.flow() > 0
                ? Math.max(0, 1 - Sums.known(row.observed(), 0) / row.flow())
                : 1;
        return new Answer(
                share,
                places,
                "About " + trips,
                Wording.estimate(share, row.cause(), row.observed(), row.low(), row.high()));
    }

    private Answer answer(ZoneTotal row) {
        ZoneTotal.Part part = row.departures();
        String name = wording.name(row.zone().id());
        String amount = Wording.count(departures(row), "departure");
        if (!(part.filled() > 0)) {
            return new Answer(0, name, amount, "Measured.");
        }
        double share = Math.min(1, part.filled() / part.flow());
        return new Answer(
                share,
                name,
                "About " + amount,
                Wording.estimate(
                        share,
                        Cause.NONE,
                        part.observed(),
                        part.ofInterval(SumInterval::low),
                        part.ofInterval(SumInterval::high)));
    }

    /** {@code key} goes under the period in the caption, and is null for a map without one. */
    private <R> Layer<Symbol<R>> layer(
            String name,
            List<Field<R>> ofRow,
            Function<R, Answer> answers,
            List<Symbol<R>> symbols,
            Screen screen,
            @Nullable String key) {
        String period = summed.covered() == 0 ? "" : wording.period(summed.start(), summed.end(), summed.covered());
        Polygon corner = key == null || period.isEmpty() ? null : screen.shape(screen.corner());
        if (corner != null) {
            symbols.add(new Symbol<>(null, corner, 1, null));
        }
        Map<R, Answer> made = new HashMap<>();
        Function<R, Answer> answer = row -> made.computeIfAbsent(row, answers);
        List<Field<Symbol<R>>> fields = new ArrayList<>(ofRows(ofRow));
        fields.add(Field.text(
                "label",
                symbol -> symbol.labelled() == null || symbol.row() == null
                        ? null
                        : label(symbol.labelled(), answer.apply(symbol.row()).estimated() >= SLIGHT)));
        fields.add(Field.number("opacity", symbol -> Sums.rounded(Symbols.opacity(symbol.share()))));
        fields.addAll(ofRows(Field.through(
                List.<Field<Answer>>of(
                        Field.number("estimated", Answer::estimated),
                        Field.text("places", Answer::places),
                        Field.text("period", any -> period),
                        Field.text("amount", Answer::amount),
                        Field.text("basis", Answer::basis)),
                answer)));
        fields.add(Field.text("caption", symbol -> symbol.row() == null ? period + "\n" + key : null));
        return new Layer<>(name, Polygon.class, symbol -> symbol.shape().copy(), fields, symbols);
    }

    private static <R> List<Field<Symbol<R>>> ofRows(List<Field<R>> fields) {
        return fields.stream()
                .map(field -> new Field<Symbol<R>>(
                        field.name(),
                        field.type(),
                        symbol -> symbol.row() == null ? null : field.value().apply(symbol.row())))
                .toList();
    }

    private static String key(String symbol, double scale, double busiest, String noun) {
        return symbol + ": " + Wording.count(Math.max(scale, busiest), noun) + " in this period";
    }

    private static double departures(ZoneTotal total) {
        return Sums.known(total.departures().flow(), 0);
    }

    private static <R> List<R> first(List<R> rows, int count) {
        return rows.subList(0, Math.min(count, rows.size()));
    }
}
