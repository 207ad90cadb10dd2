package org.flowmend.geo.options;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;

/** The options of reading: the time axis, the grid, what is counted, and the means to overrule each guess. */
public final class InputOptions {
    /** What is counted in traces. */
    public enum Count {
        MOVES,
        SLOTS,
        ENDS
    }

    /** What a row that a count table lacks stands for. */
    public enum Absent {
        ZERO,
        MISSING
    }

    /** The shape of grid cells. */
    public enum Shape {
        SQUARE,
        HEXAGON
    }

    /** How to read 03/04/2021. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** The mark before the fraction of a number. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** What becomes of a trip or a count of which only one end is known. */
    public enum HalfKnown {
        SHARE,
        DROP
    }

    /** The records that are dropped as faults unless the user keeps them. */
    public enum Fault {
        REPEATS,
        SPIKES,
        TOTALS,
        INVALID,
        JITTER
    }

    private static final Duration MONTH = ChronoUnit.MONTHS.getDuration();
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?([a-z]+[2²]?)");

    public static final Option<Duration> SLOT = Option.of(
                    "slot",
                    "LENGTH",
                    null,
                    "The length of a time slot, as in 15min, 1h, 1d or 1mo. Default 1h; for a count table, the step of its times.",
                    InputOptions::slot)
            .scoped(Option.Scope.FIXED);
    public static final Option<String> FROM = text(
                    "from", "TIME", "The start of the period. Default: the slot of the first record, strays aside.")
            .scoped(Option.Scope.FIXED);
    public static final Option<String> TO = text(
                    "to", "TIME", "The end of the period, exclusive. Default: the end of the last record's slot.")
            .scoped(Option.Scope.PASSING);
    public static final Option<ZoneId> TIMEZONE = Option.of(
                    "timezone",
                    "ZONE",
                    null,
                    "The time zone of times without an offset, and of days and weeks, as in Europe/Oslo or UTC.",
                    InputOptions::timezone)
            .scoped(Option.Scope.FIXED);
    public static final Option<Double> CELL = Option.of(
                    "cell",
                    "SIZE",
                    "1km",
                    "The side of a grid cell, as in 500m or 1km, or its area, as in 2km2.",
                    InputOptions::cellMetres)
            .scoped(Option.Scope.FIXED);
    public static final Option<Envelope> BBOX = Option.of(
                    "bbox",
                    "W,S,E,N",
                    null,
                    "The box that the grid covers: west,south,east,north in degrees. Default: the cells that hold data, strays aside.",
                    InputOptions::box)
            .scoped(Option.Scope.FIXED);
    public static final Option<Shape> SHAPE = Option.choice(
                    "shape", Shape.class, "square", "The shape of grid cells. A hexagon has the area of the square.")
            .scoped(Option.Scope.FIXED);
    public static final Option<Count> COUNT = Option.choice(
                    "count",
                    Count.class,
                    "moves",
                    "What to count in traces. moves: two consecutive fixes in different zones. slots: the zone at the first"
                            + " fix of a slot to that of the next slot. ends: the first to the last fix of a trip.")
            .scoped(Option.Scope.FIXED);
    public static final Option<Duration> MAX_PAUSE = Option.of(
                    "max-pause",
                    "LENGTH",
                    "15min",
                    "The longest time between two fixes of a move. A longer pause also ends a trip that has no id.",
                    text -> length(text, Duration.ofSeconds(1)))
            .scoped(Option.Scope.FIXED);
    public static final Option<Duration> FIX_INTERVAL = Option.of(
                    "fix-interval",
                    "LENGTH",
                    null,
                    "The time between the vertices of a line, which makes it a trace. Default 15s for a POLYLINE column.",
                    text -> length(text, Duration.ofMillis(1)))
            .scoped(Option.Scope.SPENT);
    public static final Option<Absent> ABSENT = Option.choice(
                    "absent",
                    Absent.class,
                    "zero",
                    "Whether a row that a count table lacks is a measured zero or missing.")
            .scoped(Option.Scope.FIXED);
    public static final Option<Integer> SUPPRESSED_BELOW = Option.whole(
                    "suppressed-below",
                    null,
                    1,
                    1_000_000,
                    "The publisher withheld counts below this: an absent row of a count table, or a mark such as *, is a count"
                            + " from 0 to one less.")
            .scoped(Option.Scope.FIXED);
    public static final Option<HalfKnown> HALF_KNOWN = Option.choice(
                    "half-known",
                    HalfKnown.class,
                    "share",
                    "Whether trips with one end blank or unknown are shared among the other ends when flows are completed.")
            .scoped(Option.Scope.FIXED);
    public static final Option<List<Fault>> KEEP = Option.list(
                    "keep",
                    null,
                    "What to count although it looks like a fault, of repeats (a trip id, rows or a file given twice), spikes (fixes that"
                            + " jump away and back), totals (rows that sum up others), invalid (fixes that the file marks so) and jitter (a standing"
                            + " object's moves over a border).",
                    text -> Option.parseChoice(text, Fault.class))
            .scoped(Option.Scope.SPENT);
    public static final Option<String> BY = text(
                    "by",
                    "COLUMN",
                    "Split the flows into segments by this column, such as the kind of rider or the operator. The flows stay the total.")
            .scoped(Option.Scope.FIXED);
    public static final Option<List<Condition>> WHERE = Option.of(
                    "where",
                    "COLUMN=VALUE",
                    null,
                    "Keep only the records with one of some values, as in mode=bus,tram, or with != those without. It may repeat, or have semicolons between its conditions.",
                    Condition::parse)
            .scoped(Option.Scope.FIXED);
    public static final Option<Duration> MIN_DURATION = Option.of(
                    "min-duration",
                    "LENGTH",
                    null,
                    "Drop the trips that are shorter than this, such as false starts of under 1min.",
                    text -> length(text, Duration.ofSeconds(1)))
            .scoped(Option.Scope.FIXED);
    public static final Option<Duration> MAX_DURATION = Option.of(
                    "max-duration",
                    "LENGTH",
                    null,
                    "Drop the trips that are longer than this, as in 3h.",
                    text -> length(text, Duration.ofSeconds(1)))
            .scoped(Option.Scope.FIXED);
    public static final Option<Double> MAX_DROPPED = Option.number(
            "max-dropped", "50", 0, 100, "Stop when more than this percentage of the records cannot be placed.");
    public static final Option<String> CRS = text(
            "crs",
            "CODE",
            "The coordinate system of tables that do not state theirs: an EPSG code, GCJ-02, BD-09, or LAT-LON"
                    + " for swapped axes. Default WGS 84.");
    public static final Option<String> ZONES_CRS = text(
                    "zones-crs", "CODE", "The coordinate system of the zones, whatever their file states.")
            .scoped(Option.Scope.SPENT);
    public static final Option<String> POIS_CRS =
            text("pois-crs", "CODE", "The coordinate system of the POIs, whatever their file states.");
    public static final Option<Map<String, String>> COLUMNS = Option.of(
            "columns",
            "ROLE=NAME,...",
            null,
            "Names the columns that are not recognised, as in time=Zeit,object=Wagen,zone-id=GEOID,category=Art."
                    + " Without a header, give their numbers from 1.",
            InputOptions::pairs);
    public static final Option<DateOrder> DATE_ORDER = Option.choice(
            "date-order", DateOrder.class, null, "Whether 03/04/2021 has the day first (dmy) or the month (mdy).");
    public static final Option<Decimal> DECIMAL = Option.choice(
            "decimal",
            Decimal.class,
            null,
            "The decimal mark of counts, where 1,234 or 1.234 could be read both ways.");
    public static final Option<List<String>> TRANSPORT = Option.list(
            "transport",
            null,
            "The POI categories that serve transport. Default: OpenStreetMap's stops, stations, parking and rentals.",
            text -> text);
    public static final Option<Charset> ENCODING = Option.of(
            "encoding",
            "NAME",
            null,
            "The encoding of text files without a byte-order mark, as in windows-1252 or GB18030.",
            InputOptions::charset);
    public static final Option<Character> SEPARATOR = Option.of(
            "separator",
            "CHAR",
            null,
            "The character between the cells of text files, or tab or space.",
            InputOptions::separator);
    public static final Option<String> LAYER = text(
            "layer",
            "NAME",
            "The layers, sheets or matrices to read from a file that has several; commas between names.");

    /** Those that make a grid. */
    public static final List<Option<?>> GRID = List.of(CELL, BBOX, SHAPE);

    /** Those that zones and their urban features take, with no movements. */
    public static final List<Option<?>> AREA = join(GRID, List.of(TRANSPORT, CRS, ZONES_CRS, POIS_CRS, COLUMNS));

    /** Those that a survey takes, in both front ends. */
    public static final List<Option<?>> SURVEY = join(
            List.of(SLOT, FROM, TO, TIMEZONE, COUNT, ABSENT, SUPPRESSED_BELOW, HALF_KNOWN),
            join(
                    AREA,
                    List.of(
                            MAX_PAUSE,
                            FIX_INTERVAL,
                            MAX_DROPPED,
                            KEEP,
                            DATE_ORDER,
                            DECIMAL,
                            BY,
                            WHERE,
                            MIN_DURATION,
                            MAX_DURATION)));

    /** Those that only the reading of files takes. */
    public static final List<Option<?>> FILES = List.of(ENCODING, SEPARATOR, LAYER);

    private InputOptions() {}

    private static List<Option<?>> join(List<Option<?>> first, List<Option<?>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Option<String> text(String name, String label, String description) {
        return Option.of(name, label, null, description, text -> text);
    }

    private static double quantity(String text, Map<String, Double> units) {
        Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
        return parts.matches()
                ? Double.parseDouble(parts.group(1)) * units.getOrDefault(parts.group(2), Double.NaN)
                : Double.NaN;
    }

    /** Months and years are those of the calendar, and stand as multiples of the mean month. */
    private static Duration slot(String text) {
        Matcher calendar =
                Pattern.compile("(?i)(1[0-2]|[1-9]) ?mo(nths?)?|1 ?y(ear)?").matcher(text);
        return calendar.matches()
                ? MONTH.multipliedBy(calendar.group(1) == null ? 12 : Integer.parseInt(calendar.group(1)))
                : length(text, Duration.ofMinutes(1));
    }

    private static Duration length(String text, Duration least) {
        String brief = text.toLowerCase(Locale.ROOT)
                .replaceFirst("^pt?", "")
                .replaceFirst("(sec(ond)?|min(ute)?|hour|hr|day|week)s?$", "$1")
                .replaceFirst("([smhdw])(ec|econd|in|inute|our|r|ay|eek)$", "$1");
        double millis = quantity(brief, Map.of("s", 1e3, "m", 6e4, "h", 36e5, "d", 864e5, "w", 6048e5));
        if (millis >= least.toMillis() && millis <= Duration.ofDays(366).toMillis()) {
            return Duration.ofMillis(Math.round(millis));
        }
        throw new IllegalArgumentException("a length of time from " + words(least) + " to 366d, such as 15min or 1h");
    }

    /** A length of time as these options take it. */
    public static String words(Duration length) {
        long seconds = length.toSeconds();
        if (!length.isZero() && length.toMillis() % MONTH.toMillis() == 0) {
            return length.dividedBy(MONTH) + "mo";
        } else if (length.toMillisPart() != 0 || seconds % 60 != 0) {
            return (length.toMillis() / 1000.0 + "s").replace(".0s", "s");
        }
        return seconds % 86_400 == 0
                ? length.toDays() + "d"
                : seconds % 3600 == 0 ? length.toHours() + "h" : length.toMinutes() + "min";
    }

    private static double cellMetres(String text) {
        double side = quantity(text, Map.of("m", 1.0, "km", 1e3, "mi", 1609.344));
        double area = quantity(text, Map.of("m2", 1.0, "m²", 1.0, "km2", 1e6, "km²", 1e6, "ha", 1e4));
        double metres = Double.isNaN(side) ? Math.sqrt(area) : side;
        if (metres >= 1 && metres <= 500_000) {
            return metres;
        }
        throw new IllegalArgumentException("a side from 1m to 500km, such as 500m, or an area, such as 2km2");
    }

    private static Envelope box(String text) {
        String expected = "west,south,east,north in degrees, such as -3.3,55.9,-3.1,56.0";
        try {
            double[] edges = Pattern.compile("\\s*,\\s*|\\s+")
                    .splitAsStream(text)
                    .mapToDouble(edge -> Option.parseNumber(edge, -180, 180))
                    .toArray();
            if (edges.length == 4 && edges[1] < edges[3] && edges[1] >= -90 && edges[3] <= 90) {
                boolean overDateLine = edges[0] - edges[2] > 180;
                if (edges[0] < edges[2] || overDateLine) {
                    return new Envelope(edges[0], edges[2] + (overDateLine ? 360 : 0), edges[1], edges[3]);
                }
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(expected, e);
        }
        throw new IllegalArgumentException(expected);
    }

    private static ZoneId timezone(String text) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(text::equalsIgnoreCase)
                    .findFirst()
                    .orElse(text));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("a time zone such as Europe/Oslo, UTC or +08:00", e);
        }
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : text.split(",", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new IllegalArgumentException("pairs of a role and a column, such as time=Zeit,object=Wagen");
            }
            pairs.put(sides[0].strip(), sides[1].strip());
        }
        return pairs;
    }

    private static Charset charset(String text) {
        try {
            return Charset.forName(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("an encoding such as UTF-8, windows-1252 or GB18030", e);
        }
    }

    private static Character separator(String text) {
        String one = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
        if (one.length() != 1 || one.equals("\"")) {
            throw new IllegalArgumentException("one character, tab or space");
        }
        return one.charAt(0);
    }
}
