package org.flowmend.io.in.internal.sql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The coordinate systems that a Parquet file states: in GeoParquet's metadata, or in the type of a column. */
final class GeoParquet {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern TYPED = Pattern.compile("(?s)GEOMETRY\\('(.+)'\\)");

    private GeoParquet() {}

    /** By column. {@code file} is quoted for SQL. */
    static Map<String, String> systems(Statement statement, String file) throws SQLException, IOException {
        Map<String, String> systems = new HashMap<>();
        try (ResultSet columns = statement.executeQuery("DESCRIBE FROM read_parquet('" + file + "')")) {
            while (columns.next()) {
                Matcher type = TYPED.matcher(columns.getString(2));
                if (type.matches()) {
                    String crs = type.group(1).replace("''", "'");
                    systems.put(
                            columns.getString(1),
                            crs.startsWith("{") ? code(JSON.readTree(crs)) : crs.replaceFirst("^srid:", "EPSG:"));
                }
            }
        }
        try (ResultSet geo = statement.executeQuery(
                "SELECT decode(value) FROM parquet_kv_metadata('" + file + "') WHERE key = 'geo'")) {
            if (geo.next()) {
                JSON.readTree(geo.getString(1))
                        .path("columns")
                        .properties()
                        .forEach(column -> systems.put(
                                column.getKey(), code(column.getValue().path("crs"))));
            }
        }
        systems.values().removeIf(crs -> crs.matches("OGC:CRS84|EPSG:4326"));
        return systems;
    }

    /** The code in PROJJSON. One without a code gives its name, which is refused unless it is WGS 84. */
    private static String code(JsonNode crs) {
        JsonNode id = crs.has("ids") ? crs.get("ids").path(0) : crs.path("id");
        JsonNode inner = crs.has("source_crs")
                ? crs.get("source_crs")
                : crs.path("components").path(0);
        if (!crs.isObject()) {
            return crs.asText("");
        } else if (id.has("code")) {
            return id.path("authority").asText() + ":" + id.get("code").asText();
        }
        return inner.isObject() ? code(inner) : crs.path("name").asText("unnamed");
    }
}
