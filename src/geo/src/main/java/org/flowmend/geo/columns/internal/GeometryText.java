package org.flowmend.geo.columns.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/**
 * A geometry in a cell: WKT, WKB in hex as PostGIS exports it, GeoJSON, a pair such as {@code 116.39,39.91}, or a list
 * of positions such as {@code [[-8.61,41.14],[-8.62,41.15]]}.
 */
public final class GeometryText {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private static final int MAX_DEPTH = 32;

    /** A byte order and one of the seven types, then at least a point. */
    private static final Pattern HEX =
            Pattern.compile("(?:010[1-7]\\p{XDigit}{6}|00\\p{XDigit}{6}0[1-7])\\p{XDigit}{32,}+");

    private static final Pattern SRID = Pattern.compile("SRID=(\\d{1,6});");
    private static final Pattern PAIR = Pattern.compile("\\(?(-?\\d{1,3}\\.\\d{1,20}), ?(-?\\d{1,3}\\.\\d{1,20})\\)?");
    private static final Pattern JSON_TYPE = Pattern.compile("\"type\": ?\"((?:Multi)?(?:Point|LineString|Polygon))\"");
    private static final Pattern JSON_LIST = Pattern.compile("\"coordinates\": ?(\\[[^\"}]*\\])");
    private static final Pattern JSON_VERTEX = Pattern.compile("\\[([^\\[\\],]++),([^\\[\\],]++)[^\\[\\]]*+\\]");

    private GeometryText() {}

    /** Whether the text is two bare numbers, which may be in either order. */
    public static boolean isPair(String text) {
        return PAIR.matcher(text).matches();
    }

    /** Null when the text is none of these. */
    public static @Nullable Geometry parse(String text) {
        if (text.startsWith("[") && text.endsWith("]")) {
            return parseList(text);
        } else if (HEX.matcher(text).matches()) {
            return parseHex(text);
        } else if (isPair(text)) {
            return parseList(PAIR.matcher(text).replaceFirst("[$1,$2]"));
        } else if (text.startsWith("{")) {
            return parseJson(text);
        }
        int depth = 0;
        for (int i = 0; i < text.length() && depth <= MAX_DEPTH; i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
        }
        try {
            WKTReader reader = new WKTReader(FACTORY);
            reader.setFixStructure(true);
            if (depth != 0 || text.isEmpty()) {
                return null;
            }
            Matcher code = SRID.matcher(text);
            Geometry shape = reader.read(code.lookingAt() ? text.substring(code.end()) : text);
            shape.setSRID(code.lookingAt() ? Integer.parseInt(code.group(1)) : 0);
            return shape;
        } catch (ParseException | IllegalArgumentException e) {
            return null;
        }
    }

    private static @Nullable Geometry parseList(String text) {
        List<Coordinate> points = new ArrayList<>();

        for (StringTokenizer pairs = new StringTokenizer(text, "]"); pairs.hasMoreTokens(); ) {
            StringTokenizer numbers = new StringTokenizer(pairs.nextToken(), "[, \t\r\n");
            if (numbers.countTokens() == 1) {
                return null;
            } else if (numbers.hasMoreTokens()) {
                double[] values = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
                for (int i = 0; i < values.length && numbers.hasMoreTokens(); i++) {
                    values[i] = number(numbers.nextToken());
                }
                points.add(
                        Double.isNaN(values[2])
                                ? new Coordinate(values[0], values[1])
                                : new CoordinateXYZM(values[0], values[1], values[2], values[3]));
            }
        }
        return points.size() == 1
                ? FACTORY.createPoint(points.get(0))
                : FACTORY.createLineString(points.toArray(Coordinate[]::new));
    }

    private static @Nullable Geometry parseJson(String text) {
        Matcher type = JSON_TYPE.matcher(text);
        Matcher list = JSON_LIST.matcher(text);
        if (!type.find() || !list.find() || text.contains("\"geometries\"")) {
            return null;
        }
        String vertices =
                JSON_VERTEX.matcher(list.group(1)).replaceAll(type.group(1).equals("Point") ? "($1 $2)" : "$1 $2");
        return parse(type.group(1) + vertices.replace('[', '(').replace(']', ')'));
    }

    private static @Nullable Geometry parseHex(String text) {
        try {
            return new WKBReader(FACTORY).read(WKBReader.hexToBytes(text));
        } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
            return null;
        }
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
