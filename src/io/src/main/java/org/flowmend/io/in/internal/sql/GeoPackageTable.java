package org.flowmend.io.in.internal.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.FileLayer;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** A layer of a GeoPackage. */
public final class GeoPackageTable extends FileTable {
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64, 0, 0, 0};
    private static final String LAYERS = """
            SELECT c.table_name, coalesce(g.column_name, ''), CASE
                WHEN upper(s.organization) = 'EPSG' THEN 'EPSG:' || s.organization_coordsys_id
                WHEN s.srs_id > 0 AND s.definition LIKE '%CS[%' AND s.definition NOT LIKE 'LOCAL%' THEN s.definition
                ELSE '' END
            FROM gpkg_contents c
            LEFT JOIN gpkg_geometry_columns g ON g.table_name = c.table_name
            LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
            WHERE c.data_type IN ('features', 'attributes') AND c.table_name <> 'layer_styles'
            ORDER BY 1""";

    private final String layer;
    private final String shapeColumn;
    private final String crs;

    private GeoPackageTable(Source source, String layer, String shapeColumn, String crs) {
        super(source, "feature");
        this.layer = layer;
        this.shapeColumn = shapeColumn;
        this.crs = crs;
    }

    /** Its only layer, or those that the user names. */
    public static List<Table> layers(Source source, Settings settings) throws IOException {
        List<GeoPackageTable> all = new ArrayList<>();
        try (Connection connection = connect(source);
                Statement statement = connection.createStatement();
                ResultSet found = statement.executeQuery(LAYERS)) {
            while (found.next()) {
                all.add(new GeoPackageTable(
                        source, String.valueOf(found.getString(1)), found.getString(2), found.getString(3)));
            }
        } catch (SQLException e) {
            throw Source.failure(source.name() + ", as a GeoPackage,", e);
        }
        List<String> chosen = FileLayer.chosen(
                source, "layers", all.stream().map(table -> table.layer).toList(), settings);
        return all.stream().filter(table -> chosen.contains(table.layer)).collect(Collectors.toList());
    }

    private static Connection connect(Source source) throws IOException, SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return config.createConnection("jdbc:sqlite:" + source.file().toUri());
    }

    @Override
    public String identity() {
        return source.identity() + "#" + layer;
    }

    @Override
    public Rows read() throws IOException, SQLException {
        Connection connection = connect(source);
        try {
            String from = " FROM " + SqlRows.quoted(layer);
            List<String> columns = SqlRows.columnsOf(connection, "SELECT *" + from);
            columns.removeIf(shapeColumn::equalsIgnoreCase);
            String select =
                    columns.stream().map(name -> SqlRows.quoted(name) + ", ").collect(Collectors.joining())
                            + (shapeColumn.isEmpty() ? "NULL" : SqlRows.quoted(shapeColumn));
            return new SqlRows(this, columns, connection, "SELECT " + select + from) {
                @Override
                public @Nullable Geometry geometry() {
                    return value(columns.size()) instanceof byte[] blob ? decode(blob, line()) : null;
                }

                @Override
                public String crs() {
                    return crs;
                }
            };
        } catch (SQLException e) {
            release(connection);
            throw e;
        }
    }

    /** A header of eight bytes and an envelope, then well-known binary. */
    private Geometry decode(byte[] blob, long line) {
        try {
            int start = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
            return new WKBReader(Vertices.FACTORY).read(Arrays.copyOfRange(blob, start, blob.length));
        } catch (ParseException | RuntimeException | StackOverflowError e) {
            throw new InputException(where(line) + " has a geometry that is damaged, or has curves.", e);
        }
    }
}
