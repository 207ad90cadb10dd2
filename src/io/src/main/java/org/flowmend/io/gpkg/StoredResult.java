package org.flowmend.io.gpkg;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.SumPacker;
import org.locationtech.jts.geom.Envelope;

/** What a GeoPackage that flowmend wrote says of itself. */
public final class StoredResult {
    /** The layers of a whole result that have times. */
    public static final List<String> TIMED = List.of("flows", "zone_totals", "gaps", "closures");

    /** Those of them that a served copy also has as packed sums. */
    public static final List<String> SUMMED = List.of("flows", "zone_totals");

    /** The layer that only some results have. In a served copy it holds the lines and the names too. */
    public static final String BASE_MAP = "basemap";

    /** The flows by segment, which only some results have. */
    public static final String SEGMENTS = "segments";

    /** An empty multipolygon. GeoServer's test for the map's box fails on a row without a geometry. */
    private static final String NO_AREA = "X'47500011E6100000010600000000000000'";

    /** A slot of a layer: its first and last millisecond, and the ids of its rows. With none, the last is below the first. */
    public record Slot(Instant first, Instant last, long firstRow, long lastRow) {}

    private final Path file;
    private final Map<String, String> info = new HashMap<>();
    private final Map<String, List<String>> columns = new HashMap<>();
    private final Envelope extent = new Envelope();

    private StoredResult(Path file) {
        this.file = file;
    }

    /** Throws {@link InputException} for any other file, and for a format newer than this version knows. */
    public static StoredResult open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("There is no " + file + ". It is written when --format includes gpkg.");
        }

        StoredResult stored = new StoredResult(file);
        try (Connection db = Sql.openToRead(file)) {
            stored.read(db);
        } catch (SQLException e) {
            throw new InputException(file + " is damaged, or is not a result of flowmend: " + e.getMessage(), e);
        }
        return stored;
    }

    private void read(Connection db) throws SQLException {
        Sql.list(db, "SELECT key, value FROM flowmend_info", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(entry -> info.put(entry.getKey(), entry.getValue()));
        int version = format();
        if (version > GeoPackageWriter.FORMAT_VERSION) {
            throw new InputException(file + " has format " + version + " and this flowmend reads formats up to "
                    + GeoPackageWriter.FORMAT_VERSION + ". Use a newer flowmend.");
        }
        for (String layer :
                List.of("flows", "zone_totals", "gaps", "zones", "closures", SEGMENTS, "durations", BASE_MAP)) {
            columns.put(layer, Sql.list(db, "PRAGMA table_info(" + layer + ")", row -> row.getString("name")));
        }
        Sql.list(
                        db,
                        "SELECT min(time), max(time_last) FROM flowmend_slots",
                        row -> List.of(String.valueOf(row.getString(1)), String.valueOf(row.getString(2))))
                .forEach(period -> info.putAll(Map.of("first_time", period.get(0), "last_time", period.get(1))));
        Sql.list(
                        db,
                        "SELECT min_x, max_x, min_y, max_y FROM gpkg_contents"
                                + " WHERE table_name = 'zones' AND min_x IS NOT NULL",
                        row -> new Envelope(row.getDouble(1), row.getDouble(2), row.getDouble(3), row.getDouble(4)))
                .forEach(extent::expandToInclude);
    }

    private String info(String key, String pattern) {
        String value = info.getOrDefault(key, "");
        if (!value.matches(pattern)) {
            throw new InputException(file + " is damaged: its " + key + " is '" + value + "'.");
        }
        return value;
    }

    public Path file() {
        return file;
    }

    /** The text of another file of the same result: one that it carries, or that lies in its folder. */
    public Optional<String> beside(String name) throws IOException {
        Path other = file.resolveSibling(name);
        return file.endsWith("flows.gpkg") && Files.isRegularFile(other)
                ? Optional.of(Files.readString(other))
                : Optional.ofNullable(Attachments.of(file).get(name))
                        .map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    /** The version of the format that it was written in. */
    public int format() {
        return Integer.parseInt(info("format_version", "[1-9]\\d{0,8}"));
    }

    /** A copy of it in today's format, to which each layer with times has a view that GeoServer can read by time, and the {@link #SUMMED} ones their sums. */
    public StoredResult servedCopy(Path copy) throws IOException {
        for (String layer : List.of("flows", "zone_totals", "gaps", "zones")) {
            if (columns.getOrDefault(layer, List.of()).isEmpty()) {
                throw new InputException(file + " has no layer " + layer + ", so it is not a whole result.");
            }
        }
        try (OutputStream out = Files.newOutputStream(copy)) {
            Files.copy(file, out);
        }
        try (Connection db = Sql.openDraft(copy)) {
            // GDAL's triggers call functions that only GDAL has.
            for (String trigger :
                    Sql.list(db, "SELECT name FROM sqlite_master WHERE type = 'trigger'", row -> row.getString(1))) {
                Sql.update(db, "DROP TRIGGER " + quoted(trigger));
            }
            if (format() == 1) {
                Sql.run(db, "format-1-to-2.sql");
            }
            if (format() <= 2) {
                Sql.run(db, "format-2-to-3.sql");
            }
            StoredResult served = new StoredResult(copy);
            served.read(db);
            served.addViews(db);
            served.addSums(db);
            if (hasBaseMap()) {
                Sql.run(db, "one-base-map.sql");
            }
            db.commit();
            return served;
        } catch (SQLException e) {
            throw new InputException(file + " is damaged, or is not a result of flowmend: " + e.getMessage(), e);
        }
    }

    /** Reads one of its layers. */
    public void read(String layer, StoredRows.Reading reading) throws SQLException, IOException {
        try (Connection db = Sql.openToRead(file);
                Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery("SELECT * FROM " + quoted(layer) + " ORDER BY fid")) {
            reading.of(new StoredRows(rows));
        }
    }

    /** The name of a layer's view in a served copy. */
    public static String view(String layer) {
        return layer + "_by_time";
    }

    /** The slots of one of the {@link #SUMMED} layers, in order. */
    public List<Slot> slots(String layer) throws IOException {
        try (Connection db = Sql.openToRead(file)) {
            return slots(db, layer);
        } catch (SQLException e) {
            throw new IOException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static List<Slot> slots(Connection db, String layer) throws SQLException {
        return Sql.list(
                db,
                "SELECT time, time_last, first_fid, last_fid FROM flowmend_slots WHERE layer = '"
                        + layer.replace("'", "''") + "' ORDER BY time",
                row -> new Slot(
                        Instant.parse(row.getString(1)),
                        Instant.parse(row.getString(2)),
                        row.getLong(3),
                        row.getLong(4)));
    }

    /** The rows of one of its layers. */
    public long count(String layer) throws IOException {
        return number("SELECT count(*) FROM " + quoted(layer));
    }

    /**
     * Whether a pair without a row is a blank rather than a zero. A result that does not say so is taken to be such when
     * it lists counted zeros, which no other needs to.
     */
    public boolean absentIsMissing() throws IOException {
        return "missing".equals(info.get("absent"))
                || number("SELECT EXISTS (SELECT 1 FROM flows WHERE status = 'observed' AND flow = 0)") > 0;
    }

    private long number(String query) throws IOException {
        try (Connection db = Sql.openToRead(file)) {
            return Sql.list(db, query, row -> row.getLong(1)).get(0);
        } catch (SQLException e) {
            throw new IOException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** The name of the table of a layer's packed sums in a served copy. */
    public static String sums(String layer) {
        return layer + "_sums";
    }

    /** Hands over a layer's packed sums, part by part. */
    public void readSums(String layer, SumPacker.Sink sink) throws SQLException, IOException {
        try (Connection db = Sql.openToRead(file);
                Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery("SELECT part, sums FROM " + quoted(sums(layer)))) {
            while (rows.next()) {
                sink.put(rows.getInt(1), rows.getBytes(2));
            }
        }
    }

    private void addSums(Connection db) throws SQLException, IOException {
        Map<String, String> names = new HashMap<>();
        if (columns.getOrDefault("zones", List.of()).contains("name")) {
            Sql.list(
                            db,
                            "SELECT id, name FROM zones WHERE id IS NOT NULL AND name <> ''",
                            row -> Map.entry(row.getString(1), row.getString(2)))
                    .forEach(name -> names.put(name.getKey(), name.getValue()));
        }
        for (String layer : SUMMED) {
            SumTables.add(db, layer, slots(db, layer), columns.getOrDefault(layer, List.of()), names, timezone());
        }
    }

    private void addViews(Connection db) throws SQLException {
        // GeoTools looks here for the key of a view, without which it cannot give it page by page.
        Sql.update(
                db,
                "CREATE TABLE GT_PK_METADATA (table_schema TEXT, table_name TEXT, pk_column TEXT,"
                        + " pk_column_idx INTEGER, pk_policy TEXT, pk_sequence TEXT)");
        for (String layer : timed()) {
            Sql.update(db, "CREATE VIEW " + view(layer) + " AS " + queryByTime(layer));
            Sql.update(db, "INSERT INTO GT_PK_METADATA VALUES (NULL, ?, 'fid', 1, 'assigned', NULL)", view(layer));
            Sql.update(
                    db,
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)"
                            + " SELECT ?, 'features', ?, min_x, min_y, max_x, max_y, 4326 FROM gpkg_contents"
                            + " WHERE table_name = 'zones'",
                    view(layer),
                    view(layer));
            Sql.update(
                    db,
                    "INSERT INTO gpkg_geometry_columns SELECT ?, column_name, geometry_type_name, srs_id, z, m"
                            + " FROM gpkg_geometry_columns WHERE table_name = ?",
                    view(layer),
                    layer);
        }
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** That of the zones, in degrees; a null envelope when they have no geometry. */
    public Envelope extent() {
        return new Envelope(extent);
    }

    public Duration slot() {
        return Duration.parse(info("slot", "PT(?=.)(\\d{1,9}H)?(\\d\\d?M)?([\\d.]{1,6}S)?"));
    }

    /** A unit of time for a legend, as in "per hour". */
    public static String per(Duration slot) {
        long minutes = slot.toMinutes();
        return minutes == 0 || slot.toSecondsPart() != 0 || minutes >= 28 * 1440
                ? "per slot"
                : minutes % 1440 == 0
                        ? counted(minutes / 1440, "day")
                        : minutes % 60 == 0 ? counted(minutes / 60, "hour") : counted(minutes, "minute");
    }

    private static String counted(long count, String unit) {
        return "per " + (count == 1 ? unit : count + " " + unit + "s");
    }

    /** The clock that its slots follow; UTC for a result that was stored without it. */
    public ZoneId timezone() {
        String zone = info.getOrDefault("timezone", "UTC");
        try {
            return ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new InputException(file + " has the time zone '" + zone + "', which this Java does not know.", e);
        }
    }

    /** The start of the slot in which most moved between zones. */
    public Instant busiestSlot() {
        return time("busiest_slot");
    }

    /** The start of the first slot. */
    public Instant firstTime() {
        return time("first_time");
    }

    /** The last millisecond of the last slot. */
    public Instant lastTime() {
        return time("last_time");
    }

    private Instant time(String key) {
        return Instant.parse(info(key, "[-\\d]+T[\\d:.]+Z"));
    }

    /** The number that gets the largest symbol on maps of {@code flows} or {@code zone_totals}. */
    public String scale(String layer) {
        return info(layer + "_scale", "\\d+(\\.\\d+)?");
    }

    /** Whether it is of today's format, and its layer of that name has just those fields. */
    boolean hasFieldsOf(Layer<?> layer) {
        List<String> fields = Stream.concat(
                        Stream.of("fid", Layer.GEOMETRY),
                        layer.fields().stream().map(Field::name))
                .toList();
        return format() == GeoPackageWriter.FORMAT_VERSION && fields.equals(columns.get(layer.name()));
    }

    /** The {@link #TIMED} layers, and its segments. */
    public List<String> timed() {
        return Stream.concat(TIMED.stream(), Stream.of(SEGMENTS).filter(this::has))
                .toList();
    }

    public boolean has(String layer) {
        return !columns.getOrDefault(layer, List.of()).isEmpty();
    }

    /** The share of the rows with a count that are one trip. */
    public double singleTrips() throws IOException {
        return number("SELECT count(*) FROM flows WHERE observed = 1")
                / Math.max(1.0, (double) number("SELECT count(*) FROM flows WHERE observed > 0"));
    }

    public boolean hasBaseMap() {
        return !columns.getOrDefault(BASE_MAP, List.of()).isEmpty();
    }

    public boolean hasUrbanFeatures() {
        return columns.getOrDefault("zones", List.of()).contains("diversity");
    }

    /**
     * The query by which GeoServer reads one of the {@link #TIMED} layers, with {@code time} and
     * {@code time_last}. GeoServer wraps times in a function, which no index can serve, so they come from the small
     * table of slots. It also answers a time without features with an error rather than an empty map, so every slot
     * has a row, if only a blank one.
     */
    public String queryByTime(String layer) {
        String fields = columns.getOrDefault(layer, List.of()).stream()
                .filter(name -> !List.of("fid", "time", "time_last").contains(name))
                .map(name -> "f." + quoted(name))
                .collect(Collectors.joining(", "));
        String bySlot = "SELECT coalesce(f.fid, -s.rowid) AS fid, s.time, s.time_last, " + fields
                + " FROM flowmend_slots s LEFT JOIN " + layer + " f ON f.fid BETWEEN s.first_fid AND s.last_fid"
                + " WHERE s.layer = '" + layer + "'";
        return layer.equals("gaps") || layer.equals("closures")
                ? "SELECT f.fid, f.start AS time, f.time_last, " + fields + " FROM " + layer + " f UNION ALL "
                        + bySlot.replace("f." + quoted(Layer.GEOMETRY), NO_AREA)
                : bySlot;
    }
}
