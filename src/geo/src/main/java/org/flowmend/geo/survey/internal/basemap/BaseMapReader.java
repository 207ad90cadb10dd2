package org.flowmend.geo.survey.internal.basemap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.basemap.BaseMap.Kind;
import org.flowmend.geo.basemap.BaseMap.Shape;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Reads shapes that have a {@code kind}, and perhaps a {@code name} and a {@code credit}, and cuts them to the zones. */
public final class BaseMapReader {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final Map<String, Kind> KINDS =
            Stream.of(Kind.values()).collect(Collectors.toMap(Kind::word, kind -> kind));
    private static final Envelope DEGREES = new Envelope(-360, 360, -90, 90);

    /** The margin around the zones, as a share of their longer side, and its least width in degrees of latitude. */
    private static final double MARGIN = 0.5;

    private static final double LEAST_MARGIN = 0.02;

    /** In square degrees, some 10 km2: a larger zone goes by its town rather than by a neighbourhood. */
    private static final double TOWN_SIZE = 0.001;

    /** Some 0.5 km2: a smaller zone is not called after the town that happens to have its centre there. */
    private static final double BLOCK_SIZE = 0.00005;

    private final Zones zones;
    private final Recognition recognition;
    private final Geometry frame;
    private final List<Shape> shapes = new ArrayList<>();
    private final Set<String> credits = new TreeSet<>();

    /** For zones that have a geometry. */
    public BaseMapReader(Zones zones, Recognition recognition) {
        this.zones = zones;
        this.recognition = recognition;
        this.frame = FACTORY.toGeometry(around(zones));
    }

    /** The box that a base map fills. */
    public static Envelope around(Zones zones) {
        Envelope box = extent(zones);
        double narrowing = Math.max(0.1, Math.cos(Math.toRadians(box.centre().y)));
        double margin = Math.max(LEAST_MARGIN, MARGIN * Math.max(box.getHeight(), box.getWidth() * narrowing));
        box.expandBy(margin / narrowing, margin);
        return box.intersection(new Envelope(-180, Math.max(180, extent(zones).getMaxX()), -90, 90));
    }

    private static Envelope extent(Zones zones) {
        Envelope box = new Envelope();
        IntStream.range(0, zones.size())
                .forEach(zone -> box.expandToInclude(zones.geometry(zone).getEnvelopeInternal()));
        return box;
    }

    /** The names of towns and neighbourhoods are offered to their zones. */
    public BaseMap read(List<Table> tables, ZoneNames names) {
        tables.forEach(this::read);
        offerPlaces(names);
        Envelope covered = new Envelope();
        shapes.forEach(shape -> covered.expandToInclude(shape.geometry().getEnvelopeInternal()));
        long beyond = IntStream.range(0, zones.size())
                .filter(zone -> !covered.intersects(zones.geometry(zone).getEnvelopeInternal()))
                .count();
        if (beyond > 0) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%,d of the %,d zones lie beyond what was read of %s, so they have no base map and none of its POIs."
                            + " Give a file that covers them.",
                    beyond,
                    zones.size(),
                    tables.get(0).name()));
        }
        if (shapes.stream().noneMatch(shape -> shape.kind() == Kind.LAND)) {
            shapes.add(new Shape(Kind.LAND, "", frame));
        }
        List<Shape> simple = Generaliser.of(shapes, covered.getDiameter());
        String credit = String.join("; ", credits);
        if (!credit.isEmpty()) {
            Envelope seen = covered.intersects(extent(zones)) ? covered.intersection(extent(zones)) : covered;
            simple.add(new Shape(
                    Kind.CREDIT, credit, FACTORY.createPoint(new Coordinate(seen.getMaxX(), seen.getMinY()))));
        }
        simple.sort(Comparator.comparing(Shape::kind));
        recognition.note(String.format(
                Locale.ROOT,
                "Base map: %,d shapes from %s%s.",
                simple.size(),
                tables.get(0).name(),
                credit.isEmpty() ? "" : " (" + credit + ")"));
        return new BaseMap(List.copyOf(simple), credit);
    }

    private void read(Table table) {
        int before = shapes.size();
        long unknown = 0;
        try (Rows rows = table.open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                Kind kind = KINDS.get(text(rows, "kind").toLowerCase(Locale.ROOT));
                Geometry geometry = rows.geometry();
                if (kind == null || geometry == null || geometry.getDimension() != kind.dimension) {
                    unknown++;
                } else if (!geometry.isEmpty() && !DEGREES.covers(geometry.getEnvelopeInternal())) {
                    throw new InputException(
                            table.where(rows.line()) + " is not in degrees. Save the base map in WGS 84.");
                } else if (kind != Kind.CREDIT) {
                    add(kind, kind.dimension == 0 ? text(rows, "name") : "", cut(geometry));
                    credits.add(text(rows, "credit"));
                }
            }
        }
        credits.remove("");
        if (shapes.size() == before) {
            throw new InputException(
                    table.name()
                            + (unknown == 0
                                    ? " has nothing to draw in or around the zones."
                                    : " is no base map. Give an OpenStreetMap .osm.pbf, or shapes whose kind is water, park, road, rail or town."));
        } else if (unknown > 0) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%s: %,d shapes are not drawn, since their kind is unknown or does not suit their geometry.",
                    table.name(),
                    unknown));
        }
    }

    private static String text(Rows rows, String name) {
        int column = rows.columns().indexOf(name);
        return column < 0 ? "" : ZoneNames.oneLine(rows.cell(column).toString());
    }

    private Geometry cut(Geometry geometry) {
        Geometry valid = geometry.isValid() ? geometry : GeometryFixer.fix(geometry);
        return frame.getEnvelopeInternal().covers(valid.getEnvelopeInternal())
                ? valid
                : OverlayNGRobust.overlay(valid, frame, OverlayNG.INTERSECTION);
    }

    private void add(Kind kind, String name, Geometry geometry) {
        Generaliser.parts(geometry, kind.dimension).forEach(part -> shapes.add(new Shape(kind, name, part)));
    }

    private void offerPlaces(ZoneNames names) {
        ZoneFinder finder = ZoneFinder.of(zones);
        for (Shape place : shapes) {
            Coordinate at = place.geometry().getCoordinate();
            int zone = place.kind().dimension == 0 ? finder.at(at.x, at.y) : -1;
            if (zone >= 0 && (place.kind() != Kind.TOWN || zones.geometry(zone).getArea() > BLOCK_SIZE)) {
                boolean suits = (zones.geometry(zone).getArea() > TOWN_SIZE) == (place.kind() == Kind.TOWN);
                names.offer(
                        zone,
                        ZoneNames.Source.NEIGHBOURHOOD,
                        (suits ? 360 : 0) - at.distance(zones.centre(zone)),
                        place.name());
            }
        }
    }
}
