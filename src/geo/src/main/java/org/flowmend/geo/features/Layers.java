package org.flowmend.geo.features;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.features.internal.geometry.GapOutlines;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** The layers of a result. */
public final class Layers {
    private static final List<Field<UrbanFeatures>> URBAN = List.of(
            new Field<>("pois", Field.Type.WHOLE, zone -> Math.toIntExact(zone.pois())),
            new Field<>("richness", Field.Type.WHOLE, UrbanFeatures::richness),
            Field.number("diversity", UrbanFeatures::diversity),
            Field.number("concentration", UrbanFeatures::concentration),
            Field.number("convenience", UrbanFeatures::convenience));

    private Layers() {}

    /** Every row of the result, in order of time. */
    public static Layer<Flow> flows(Result result) {
        return flows(result, 0);
    }

    /** Those from a slot on. */
    public static Layer<Flow> flows(Result result, int from) {
        FlowsBySlot rows = new FlowsBySlot(result.zones(), result.axis());
        result.forEachRow(row -> {
            if (row.slot() >= from) {
                rows.add(row);
            }
        });
        return local(Flow.layer(rows), Flow::start, result);
    }

    /** The rows after the end, in order of time; none where no forecast was asked for. */
    public static Layer<Flow> forecast(Result result) {
        Layer<Flow> rows = result.forecast()
                .map(ahead -> flows(ahead.longer(), ahead.first()))
                .orElseGet(() -> Flow.layer(List.of()));
        return new Layer<>("forecast", rows.shape(), rows.geometry(), rows.fields(), rows.rows());
    }

    /** What each declared change did. */
    public static Layer<List<Object>> impact(Result result) {
        return table("impact", Result.impactColumns(), result.impacts());
    }

    /** The layers that only some results have, beside the base map. */
    public static List<Layer<?>> outlook(Result result) {
        return Stream.<Layer<?>>concat(
                        result.forecast().stream().map(any -> forecast(result)),
                        Stream.of(impact(result))
                                .filter(any -> !result.impacts().isEmpty()))
                .toList();
    }

    /** The same with the names of both ends, where the zones have names: for a file that stands alone. */
    public static Layer<Flow> namedFlows(Result result) {
        Layer<Flow> flows = flows(result);
        return new Layer<>(flows.name(), flows.shape(), flows.geometry(), csvFields(result), flows.rows());
    }

    /** The fields of a flow, with the names of both ends where the zones have names. */
    public static List<Field<Flow>> namedFlowFields(Zones zones) {
        if (!zones.hasNames()) {
            return Flow.FIELDS;
        }
        Map<String, String> names =
                IntStream.range(0, zones.size()).boxed().collect(Collectors.toMap(zones::id, zones::name));
        List<Field<Flow>> fields = new ArrayList<>(Flow.FIELDS);
        fields.add(Field.text("origin_name", row -> names.get(row.origin().id())));
        fields.add(Field.text(
                "destination_name", row -> names.get(row.destination().id())));
        return fields;
    }

    /** Those of a table that stands alone: with the names, and the local time. */
    public static List<Field<Flow>> csvFields(Result result) {
        return local(namedFlowFields(result.zones()), Flow::start, result);
    }

    /** With the start of each row by the local clock. */
    static <R> Layer<R> local(Layer<R> layer, ToLongFunction<R> start, Result result) {
        return new Layer<>(
                layer.name(), layer.shape(), layer.geometry(), local(layer.fields(), start, result), layer.rows());
    }

    static <R> List<Field<R>> local(List<Field<R>> fields, ToLongFunction<R> start, Result result) {
        return Stream.concat(
                        fields.stream(),
                        Stream.of(Field.local("local_time", start, result.axis().zone())))
                .toList();
    }

    /** The counted trips by local day, segment and class of duration. */
    public static Layer<Map.Entry<Breakdown.Length, Double>> durations(Result result) {
        return new Layer<>(
                "durations",
                null,
                row -> null,
                List.of(
                        Field.text(
                                "day",
                                row -> LocalDate.ofEpochDay(row.getKey().day()).toString()),
                        Field.text("segment", row -> row.getKey().segment()),
                        Field.number("minutes", row -> row.getKey().minutes()),
                        Field.number("until", row -> row.getKey().until()),
                        Field.number("trips", row -> Sums.rounded(row.getValue()))),
                result.breakdown().durations().entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(Breakdown.Length.ORDER))
                        .toList());
    }

    /** Gives the rows by pair and then time, as the model makes them, without holding them. A forecast's come last. */
    public static void forEachFlow(Result result, Consumer<Flow> sink) {
        forEachFlow(result, 0, sink);
        result.forecast().ifPresent(ahead -> forEachFlow(ahead.longer(), ahead.first(), sink));
    }

    private static void forEachFlow(Result result, int from, Consumer<Flow> sink) {
        List<Place> places = Place.of(result.zones());
        TimeAxis axis = result.axis();
        result.forEachRow(row -> {
            if (row.slot() >= from) {
                sink.accept(new Flow(
                        places.get(row.origin()),
                        places.get(row.destination()),
                        axis.start(row.slot()),
                        axis.end(row.slot()),
                        row));
            }
        });
    }

    /** The zones, with their urban features unless that list is empty. A row is a zone's index. */
    public static Layer<Integer> zones(Zones zones, List<UrbanFeatures> urban) {
        List<Field<Integer>> fields = new ArrayList<>(List.of(Field.text("id", zones::id)));
        if (!urban.isEmpty()) {
            fields.addAll(Field.through(URBAN, urban::get));
        }
        fields.add(Field.text("name", zones::name));
        List<Integer> rows = IntStream.range(0, zones.size()).boxed().toList();
        if (!zones.hasGeometry()) {
            return new Layer<>("zones", MultiPolygon.class, zone -> null, fields, rows);
        }
        if (rows.stream().allMatch(zone -> zones.geometry(zone).getDimension() == 2)) {
            return new Layer<>(
                    "zones", MultiPolygon.class, zone -> Geometries.multiPolygon(zones.geometry(zone)), fields, rows);
        }
        boolean points = rows.stream().allMatch(zone -> zones.geometry(zone) instanceof Point);
        return new Layer<>(
                "zones",
                points ? Point.class : Geometry.class,
                zone -> zones.geometry(zone).copy(),
                fields,
                rows);
    }

    /** In order of time. A zone has no row in a slot where nothing is known to have moved. */
    public static Layer<ZoneTotal> zoneTotals(Result result) {
        return zoneTotals(result, 0);
    }

    /** Those from a slot on. */
    public static Layer<ZoneTotal> zoneTotals(Result result, int from) {
        List<Place> places = Place.of(result.zones());
        return local(
                ZoneTotal.layer(() -> IntStream.range(from, result.axis().size())
                        .boxed()
                        .flatMap(slot -> ZoneTotal.of(result, places, slot, slot + 1))
                        .iterator()),
                ZoneTotal::start,
                result);
    }

    /** The declared and detected gaps, cut to the time axis. */
    public static Layer<Gap> gaps(Result result) {
        return spans("gaps", result, result.gaps(), gap -> gap, List.of());
    }

    /** The silences and dips that were left as they were counted: the fields of the gaps, and the reason. */
    public static Layer<Closure> closures(Result result) {
        return spans(
                "closures",
                result,
                result.closures(),
                Closure::span,
                List.of(Field.text("reason", closure -> closure.reason().word())));
    }

    private static <R> Layer<R> spans(
            String name, Result result, List<R> all, Function<R, Gap> span, List<Field<R>> more) {
        Zones zones = result.zones();
        long from = result.axis().start(0);
        long to = result.axis().start(result.axis().size());
        List<R> rows = all.stream()
                .filter(row -> span.apply(row).start() < to && span.apply(row).end() > from)
                .toList();
        Segments segments = new Segments(result);
        List<Field<Gap>> ofSpan = List.of(
                Field.text("zone", gap -> id(zones, gap.zone())),
                Field.text("origin", gap -> id(zones, gap.origin())),
                Field.text("destination", gap -> id(zones, gap.destination())),
                Field.time("start", gap -> Math.max(from, gap.start())),
                Field.time("end", gap -> Math.min(to, gap.end())),
                Field.timeLast(gap -> Math.min(to, gap.end())),
                Field.text("source", gap -> gap.detected() ? "detected" : "declared"),
                Field.number("expected", gap -> Sums.rounded(gap.expected())),
                kept(rows.stream().map(span).anyMatch(gap -> Double.isNaN(gap.kept()))),
                Field.text("name", gap -> name(zones, gap)));
        List<Field<R>> fields = new ArrayList<>(Field.through(ofSpan, span));
        fields.addAll(more);
        fields.addAll(Field.through(
                List.<Field<Gap>>of(
                        Field.number("shift", gap -> gap.shift() == 0 ? Double.NaN : gap.shift()),
                        new Field<>("incident", Field.Type.WHOLE, Gap::incident),
                        Field.text("segment", segments::of),
                        Field.text(
                                "story",
                                gap -> result.incidents()
                                        .get(gap.incident() - 1)
                                        .story()),
                        Field.local(
                                "local_start",
                                gap -> Math.max(from, gap.start()),
                                result.axis().zone()),
                        Field.local(
                                "local_end",
                                gap -> Math.min(to, gap.end()),
                                result.axis().zone())),
                span));
        GapOutlines outlines = new GapOutlines(zones);
        return new Layer<>(name, MultiPolygon.class, span.andThen(outlines::of), fields, rows);
    }

    /** Blank for a whole gap. A share that is yet to be estimated must not read as that, so it makes the field text. */
    private static Field<Gap> kept(boolean someUnknown) {
        return someUnknown
                ? Field.text(
                        "kept",
                        gap -> Double.isNaN(gap.kept()) ? "?" : hasShare(gap) ? String.valueOf(gap.kept()) : null)
                : Field.number("kept", gap -> hasShare(gap) ? Math.max(1e-4, Sums.rounded(gap.kept())) : Double.NaN);
    }

    /** A shifted clock has lost nothing, and needs no share. */
    private static boolean hasShare(Gap gap) {
        return gap.thinned() && !(gap.kept() == 1 && gap.shift() != 0);
    }

    /** The zone or the pair in words; blank for the whole network. */
    private static @Nullable String name(Zones zones, Gap gap) {
        if (gap.zone() != Gap.ANY || gap.wholeNetwork()) {
            return gap.wholeNetwork() ? null : zones.name(gap.zone());
        } else if (gap.origin() == Gap.ANY) {
            return "to " + zones.name(gap.destination());
        }
        return "from " + zones.name(gap.origin())
                + (gap.destination() == Gap.ANY ? "" : " to " + zones.name(gap.destination()));
    }

    private static @Nullable String id(Zones zones, int zone) {
        return zone == Gap.ANY ? null : zones.id(zone);
    }

    /**
     * The base map's areas, lines and names, each a layer of one geometry type as QGIS needs; none without a base map. A
     * place is left out where a zone has its name, since the zone's label says it.
     */
    public static List<Layer<?>> baseMap(BaseMap whole, Zones zones) {
        Set<String> taken =
                IntStream.range(0, zones.size()).mapToObj(zones::name).collect(Collectors.toSet());
        BaseMap map = new BaseMap(
                whole.shapes().stream()
                        .filter(shape -> shape.kind() == BaseMap.Kind.CREDIT || !taken.contains(shape.name()))
                        .toList(),
                whole.credit());
        return map.isEmpty()
                ? List.of()
                : List.of(
                        baseMap("basemap", Polygon.class, map),
                        baseMap("basemap_lines", LineString.class, map),
                        baseMap("basemap_places", Point.class, map));
    }

    private static Layer<BaseMap.Shape> baseMap(String name, Class<? extends Geometry> type, BaseMap map) {
        return new Layer<>(
                name,
                type,
                BaseMap.Shape::geometry,
                List.of(
                        Field.text("kind", shape -> shape.kind().word()),
                        Field.text("name", shape -> shape.name().isEmpty() ? null : shape.name()),
                        Field.text("credit", shape -> map.credit().isEmpty() ? null : map.credit())),
                map.shapes().stream()
                        .filter(shape -> type.isInstance(shape.geometry()))
                        .toList());
    }

    /** A plain table. A column is numeric unless it holds some text. */
    public static Layer<List<Object>> table(String name, List<String> columns, List<List<Object>> rows) {
        List<Field<List<Object>>> fields = new ArrayList<>();
        for (String column : columns) {
            int index = fields.size();
            fields.add(
                    rows.stream().anyMatch(row -> row.get(index) instanceof String)
                            ? Field.text(column, row -> row.get(index))
                            : Field.number(
                                    column, row -> row.get(index) instanceof Number n ? n.doubleValue() : Double.NaN));
        }
        return new Layer<>(name, null, row -> null, fields, rows);
    }
}
