package org.flowmend.io.gpkg;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.features.SumPacker;
import org.jspecify.annotations.Nullable;

/** Adds the packed sums of a layer to a served copy, from which a map of any range of time is drawn. */
final class SumTables {

    private SumTables() {}

    static void add(
            Connection db,
            String layer,
            List<StoredResult.Slot> slots,
            List<String> columns,
            Map<String, String> names,
            ZoneId clock)
            throws SQLException, IOException {
        String table = StoredResult.sums(layer);
        Sql.update(db, "CREATE TABLE " + table + " (part INTEGER PRIMARY KEY, sums BLOB NOT NULL)");
        List<String> fields = new ArrayList<>(columns);
        fields.removeAll(List.of("fid", "geom", "time", "time_last"));
        SumPacker packer = new SumPacker(fields, (part, bytes) -> {
            try {
                Sql.update(db, "INSERT INTO " + table + " VALUES (?, ?)", part, bytes);
            } catch (SQLException e) {
                throw new IOException("Cannot write the sums of " + layer + ": " + e.getMessage(), e);
            }
        });
        try (PreparedStatement select = db.prepareStatement("SELECT * FROM " + layer + " WHERE fid BETWEEN ? AND ?")) {
            List<@Nullable Object> values = new ArrayList<>();
            for (StoredResult.Slot slot : slots) {
                packer.slot(slot.first(), slot.last());
                select.setLong(1, slot.firstRow());
                select.setLong(2, slot.lastRow());
                try (ResultSet found = select.executeQuery()) {
                    StoredRows rows = slot.lastRow() < slot.firstRow() ? null : new StoredRows(found);
                    while (rows != null && rows.next()) {
                        values.clear();
                        for (String field : fields) {
                            values.add(rows.value(field));
                        }
                        packer.add(rows.geometry(), values);
                    }
                }
            }
        }
        packer.finish(names, clock);
    }
}
