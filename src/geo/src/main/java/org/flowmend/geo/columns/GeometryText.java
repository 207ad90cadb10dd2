package org.flowmend.geo.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** A geometry in a cell: WKT, WKB in hex as PostGIS exports it, or a list of positions such as {@code [[-8.61,41.14],[-8.62,41.15]]}. */
final class GeometryText {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private static final int MAX_DEPTH = 32;

    /** A byte order and one of the seven types, then at least a point. */
    private static final Pattern HEX =
            Pattern.compile("(?:010[1-7]\\p{XDigit}{6}|00\\p{XDigit}{6}0[1-7])\\p{XDigit}{32,}+");

    private GeometryText() {}

    /** Null when the text is none of these. */
    static @Nullable Geometry parse(String text) {
        if (text.startsWith("[") && text.endsWith("]")) {
            return parseList(text);
        } else if (HEX.matcher(text).matches()) {
            return parseHex(text);
        }
        int depth = 0;
        for (int i = 0; i < text.length() && depth <= MAX_DEPTH; i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
        }
        try {
            WKTReader reader = new WKTReader(FACTORY);
            reader.setFixStructure(true);
            return depth != 0 || text.isEmpty() ? null : reader.read(text.replaceFirst("^SRID=4326;", ""));
        } catch (ParseException | IllegalArgumentException e) {
            return null;
        }
    }

    private static @Nullable Geometry parseList(String text) {
        List<Coordinate> points = new ArrayList<>();
        Cell cell = new Cell();
        for (StringTokenizer pairs = new StringTokenizer(text, "]"); pairs.hasMoreTokens(); ) {
            StringTokenizer numbers = new StringTokenizer(pairs.nextToken(), "[, \t\r\n");
            if (numbers.countTokens() == 1) {
                return null;
            } else if (numbers.hasMoreTokens()) {
                points.add(new Coordinate(
                        Numbers.parse(cell.set(numbers.nextToken())), Numbers.parse(cell.set(numbers.nextToken()))));
            }
        }
        return points.size() == 1
                ? FACTORY.createPoint(points.get(0))
                : FACTORY.createLineString(points.toArray(Coordinate[]::new));
    }

    private static @Nullable Geometry parseHex(String text) {
        try {
            return new WKBReader(FACTORY).read(WKBReader.hexToBytes(text));
        } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
            return null;
        }
    }
}
