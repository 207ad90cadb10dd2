package org.flowmend.geo.crs;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;

/**
 * A coordinate system, with the way from it to WGS 84. Safe for many threads.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class CoordinateSystem {
    public static final CoordinateSystem WGS84 = new CoordinateSystem("WGS 84", false, point -> true);

    private static final Pattern PLAIN_WGS84 = Pattern.compile("(.*CRS:?84H?|WGS84|(.*EPSG.*[:/#])?(4326|4979))");
    private static final Pattern WGS84_WKT = Pattern.compile("(?is)GEOGCS\\[\"(GCS_)?WGS[ _]?(19)?84.*");
    private static final Pattern NORTH_FIRST =
            Pattern.compile("(?is).*AXIS\\[[^\\]]*NORTH\\].*AXIS\\[[^\\]]*EAST\\].*");
    private static final Pattern EPSG = Pattern.compile("(?:.*EPSG.*?[:/#]?)??(\\d{4,6})");

    /** Systems whose WKT, as Esri writes it, GeoTools takes for another. */
    private static final Map<String, String> MISREAD = Map.of(
            "S-JTSK_Krovak_East_North", "EPSG:5514",
            "NTF_Paris_Lambert_Zone_I", "EPSG:27571",
            "NTF_Paris_Lambert_Zone_II", "EPSG:27572",
            "NTF_Paris_Lambert_Zone_III", "EPSG:27573",
            "NTF_Paris_Lambert_Zone_IV", "EPSG:27574");

    private final String name;
    private final boolean projected;
    private final Predicate<double[]> toDegrees;

    private CoordinateSystem(String name, boolean projected, Predicate<double[]> toDegrees) {
        this.name = name;
        this.projected = projected;
        this.toDegrees = toDegrees;
    }

    /** The system of a code, whose first axis is then east, or of WKT. {@code source} is who gave it. */
    public static CoordinateSystem of(String definition, String source) {
        boolean wkt = definition.contains("[");
        String code = wkt || definition.length() > 200
                ? ""
                : definition.toUpperCase(Locale.ROOT).replaceAll("[-_ ]", "");
        if (PLAIN_WGS84.matcher(code).matches()
                || (WGS84_WKT.matcher(definition).matches()
                        && !NORTH_FIRST.matcher(definition).matches())) {
            return WGS84;
        } else if (code.equals("LATLON")) {
            return new CoordinateSystem("LAT-LON", false, point -> {
                double lat = point[0];
                point[0] = point[1];
                point[1] = lat;
                return true;
            });
        } else if (code.equals("GCJ02")) {
            return new CoordinateSystem("GCJ-02", false, ChineseDatum::fromGcj02);
        } else if (code.equals("BD09") || code.equals("BD09LL")) {
            return new CoordinateSystem("BD-09", false, ChineseDatum::fromBd09);
        }
        Matcher epsg = EPSG.matcher(code);
        String known = epsg.matches() ? "EPSG:" + epsg.group(1) : definition;
        try {
            if (wkt) {
                return ofWkt(definition);
            }
            SingleCRS crs = flat(CRS.decode(known, true));
            return of(known, crs, crs);
        } catch (FactoryException | IllegalArgumentException e) {
            throw new InputException(
                    source + " names a coordinate system that is not known: "
                            + definition.substring(0, Math.min(80, definition.length()))
                            + ". Known are EPSG codes such as EPSG:27700, GCJ-02, BD-09 and LAT-LON.",
                    e);
        }
    }

    private static CoordinateSystem ofWkt(String wkt) throws FactoryException {
        CoordinateReferenceSystem stated = CRS.parseWKT(wkt);
        String name = stated.getName().getCode();
        if (MISREAD.containsKey(name)) {
            return of(MISREAD.get(name), name);
        }
        SingleCRS flat = flat(stated);
        if (!OldDatums.lacksShift(wkt) || !(flat.getDatum() instanceof GeodeticDatum datum)) {
            return of(name, flat, flat);
        }
        Optional<GeographicCRS> known = OldDatums.find(datum);
        return known.isPresent()
                ? of(name, flat, known.get())
                : of(
                        name + ", whose datum is not known and may be 100 m off unless its EPSG code is given",
                        flat,
                        flat);
    }

    private static SingleCRS flat(CoordinateReferenceSystem crs) throws FactoryException {
        SingleCRS flat = CRS.getHorizontalCRS(crs);
        if (flat == null) {
            throw new FactoryException("It has no horizontal part.");
        }
        return flat;
    }

    /** {@code via} is the system itself, or one on the same datum whose shift is known. */
    private static CoordinateSystem of(String name, SingleCRS crs, SingleCRS via) throws FactoryException {
        MathTransform transform = ConcatenatedTransform.create(
                CRS.findMathTransform(crs, via, true), CRS.findMathTransform(via, DefaultGeographicCRS.WGS84, true));
        return new CoordinateSystem(name, !(crs instanceof GeographicCRS), point -> {
            try {
                transform.transform(point, 0, point, 0, 1);
                return Double.isFinite(point[0] + point[1]);
            } catch (IllegalArgumentException | TransformException | AssertionError e) {
                // With assertions on, GeoTools reports a point far from its projection's home by the second.
                return false;
            }
        });
    }

    public String name() {
        return name;
    }

    public boolean isProjected() {
        return projected;
    }

    public boolean isWgs84() {
        return equals(WGS84);
    }

    /** Turns x and y into longitude and latitude; false when they have none. */
    public boolean toDegrees(double[] point) {
        return toDegrees.test(point);
    }

    /** A flat copy in WGS 84; null when some vertex has no place there. */
    public @Nullable Geometry toDegrees(Geometry shape) {
        boolean[] sound = {true};
        Geometry copy = new GeometryEditor().edit(shape, new GeometryEditor.CoordinateOperation() {
            @Override
            public Coordinate[] edit(Coordinate[] vertices, Geometry part) {
                Coordinate[] moved = new Coordinate[vertices.length];
                for (int i = 0; i < moved.length; i++) {
                    double[] point = {vertices[i].x, vertices[i].y};
                    sound[0] &= Double.isFinite(point[0] + point[1]) && toDegrees(point);
                    moved[i] = new Coordinate(point[0], point[1]);
                }
                return sound[0] ? moved : new Coordinate[0];
            }
        });
        return sound[0] ? copy : null;
    }
}
