package org.flowmend.geo.features;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads flows and zone totals back from features, in any CRS, whether their values are typed or text. */
final class FeatureRows {
    private final Map<String, Place> places = new HashMap<>();
    private final Map<String, Status> statuses = new HashMap<>();
    private final Map<String, Cause> causes = new HashMap<>();
    private final boolean zoneTotals;
    private final @Nullable CoordinateReferenceSystem crs;
    private @Nullable Projection projection;

    FeatureRows(SimpleFeatureType type) {
        this.crs = type.getCoordinateReferenceSystem();
        this.zoneTotals = type.getDescriptor("departures") != null;
        List<String> needed = zoneTotals
                ? List.of("zone", "time", "filled_departures")
                : List.of("origin", "destination", "time", "flow", "status");
        for (String name : needed) {
            if (type.getDescriptor(name) == null && type.getAttributeCount() > 0) {
                throw new InputException("The features have no field called " + name
                        + ". Give the flows or the zone totals that flowmend made.");
            }
        }
    }

    boolean areZoneTotals() {
        return zoneTotals;
    }

    /** A published layer has such a row for a slot in which nothing moved. */
    boolean isBlank(SimpleFeature feature) {
        return text(feature, zoneTotals ? "zone" : "origin").isEmpty();
    }

    Flow flow(SimpleFeature feature) {
        Status status = statuses.computeIfAbsent(text(feature, "status"), word -> choice("status", word, Status.class));
        boolean measured = status == Status.OBSERVED;
        // GeoServer reads a null in GeoJSON as 0, so the status has the last word on what is blank.
        FlowRow values = new FlowRow(
                0,
                0,
                0,
                status == Status.MISSING ? Double.NaN : number(feature, "flow"),
                number(feature, "observed"),
                status,
                measured ? Double.NaN : number(feature, "low"),
                measured ? Double.NaN : number(feature, "high"));
        return new Flow(
                place(feature, "origin", true),
                place(feature, "destination", false),
                time(feature, "time"),
                end(feature),
                measured ? values : withCause(values, feature));
    }

    /** Flows of format 1 have neither a cause nor standard deviations, and keep those that the rest suggests. */
    private FlowRow withCause(FlowRow row, SimpleFeature feature) {
        String cause = text(feature, "cause");
        double ownSd = number(feature, "sd_own");
        boolean stated = !Double.isNaN(ownSd);
        return new FlowRow(
                0,
                0,
                0,
                row.flow(),
                row.observed(),
                row.status(),
                row.low(),
                row.high(),
                cause.isEmpty()
                        ? row.cause()
                        : causes.computeIfAbsent(cause, word -> choice("cause", word, Cause.class)),
                stated ? ownSd : row.ownSd(),
                stated ? number(feature, "sd_shared") : row.sharedSd());
    }

    ZoneTotal zoneTotal(SimpleFeature feature) {
        return new ZoneTotal(
                place(feature, "zone", true),
                time(feature, "time"),
                end(feature),
                part(feature, "departures"),
                part(feature, "arrivals"));
    }

    private static ZoneTotal.Part part(SimpleFeature feature, String name) {
        double filled = number(feature, "filled_" + name);
        return new ZoneTotal.Part(
                number(feature, name),
                number(feature, "observed_" + name),
                filled,
                filled > 0 ? Math.pow(number(feature, "sd_own_" + name), 2) : 0,
                filled > 0 ? number(feature, "sd_shared_" + name) : 0);
    }

    private Place place(SimpleFeature feature, String field, boolean first) {
        return places.computeIfAbsent(text(feature, field), id -> {
            if (!(feature.getDefaultGeometry() instanceof Geometry geometry) || geometry.isEmpty()) {
                return new Place(id, null);
            }
            if (projection == null) {
                projection = new Projection(crs);
            }
            Coordinate[] points = geometry.getCoordinates();
            return new Place(id, projection.toLonLat(points[first ? 0 : points.length - 1]));
        });
    }

    private static String text(SimpleFeature feature, String field) {
        return Objects.toString(feature.getAttribute(field), "").strip();
    }

    private static <E extends Enum<E>> E choice(String field, String word, Class<E> type) {
        try {
            return Option.parseChoice(word, type);
        } catch (IllegalArgumentException e) {
            throw new InputException("A flow's " + field + " is " + e.getMessage() + ", not '" + word + "'.", e);
        }
    }

    static double number(SimpleFeature feature, String field) {
        Object value = feature.getAttribute(field);
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        try {
            return value == null || value.toString().isBlank() ? Double.NaN : Double.parseDouble(value.toString());
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The " + field + " of " + feature.getID() + " is not a number: '" + value + "'.", e);
        }
    }

    private static long end(SimpleFeature feature) {
        return time(feature, feature.getAttribute("time_last") == null ? "time" : "time_last") + 1;
    }

    @SuppressWarnings("JavaUtilDate") // GeoTools holds times as Dates.
    private static long time(SimpleFeature feature, String field) {
        Object value = feature.getAttribute(field);
        try {
            return value instanceof Date date
                    ? date.getTime()
                    : OffsetDateTime.parse(text(feature, field)).toInstant().toEpochMilli();
        } catch (DateTimeParseException e) {
            throw new InputException(
                    "The " + field + " of " + feature.getID() + " is '" + value
                            + "'. Write it as 2019-03-01T08:00:00Z.",
                    e);
        }
    }
}
