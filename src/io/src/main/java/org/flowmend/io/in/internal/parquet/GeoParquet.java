package org.flowmend.io.in.internal.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** What a Parquet file states of its geometries: in GeoParquet's metadata, or in the type of a column. */
final class GeoParquet {
    private static final ObjectMapper JSON = new ObjectMapper();
    /** GeoParquet 1.1's encodings as lists of coordinates, which nest as GeoJSON's do. */
    private static final List<String> NATIVE =
            List.of("Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon");

    private final Map<String, String> systems = new HashMap<>();
    private final Map<String, String> types = new HashMap<>();

    GeoParquet(FileMetaData footer, List<Column> columns) throws IOException {
        Map<String, String> metadata = new HashMap<>();
        for (KeyValue pair : Objects.requireNonNullElse(footer.getKey_value_metadata(), List.<KeyValue>of())) {
            metadata.put(pair.getKey(), Objects.toString(pair.getValue(), ""));
        }
        for (Column column : columns) {
            LogicalType type = column.leaves().get(0).element().getLogicalType();
            String crs = type == null
                    ? null
                    : type.isSetGEOMETRY()
                            ? type.getGEOMETRY().getCrs()
                            : type.isSetGEOGRAPHY() ? type.getGEOGRAPHY().getCrs() : null;
            if (crs != null) {
                crs = metadata.getOrDefault(crs.replaceFirst("^projjson:", ""), crs);
                systems.put(
                        column.name(),
                        crs.startsWith("{") ? code(JSON.readTree(crs)) : crs.replaceFirst("^srid:", "EPSG:"));
            }
        }
        JSON.readTree(metadata.getOrDefault("geo", "{}"))
                .path("columns")
                .properties()
                .forEach(column -> {
                    systems.put(column.getKey(), code(column.getValue().path("crs")));
                    NATIVE.stream()
                            .filter(column.getValue().path("encoding").asText()::equalsIgnoreCase)
                            .forEach(type -> types.put(column.getKey(), type));
                });
        systems.values().removeIf(crs -> crs.matches("OGC:CRS84|EPSG:4326"));
    }

    /** Blank for WGS 84, and for a column that states none. */
    String crs(String column) {
        return systems.getOrDefault(column, "");
    }

    /** Lists of coordinates as GeoJSON, if the column is a geometry that a mere list of positions would not tell. */
    @Nullable
    Object shape(String column, @Nullable Object coordinates) {
        String type = types.getOrDefault(column, "Point");
        return coordinates == null || type.equals("Point") || type.equals("LineString")
                ? coordinates
                : "{\"type\":\"" + type + "\",\"coordinates\":" + new Cell().set(coordinates) + "}";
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
