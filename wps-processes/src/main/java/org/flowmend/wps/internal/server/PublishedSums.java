package org.flowmend.wps.internal.server;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.FlowMap;
import org.flowmend.geo.features.PackedSums;
import org.flowmend.geo.features.Screen;
import org.flowmend.io.gpkg.StoredResult;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Sums a published layer from the table of sums that lies beside it in its store. */
public final class PublishedSums {
    private static final Logger LOG = Logger.getLogger(PublishedSums.class.getName());

    private PublishedSums() {}

    /**
     * The same sums as those of the features' rows, which are read where there is no such table or the query needs them.
     *
     * @param only a map outside of which nothing is wanted
     */
    public static FlowMap map(SimpleFeatureCollection features, Optional<Screen> only, Workers workers) {
        LayerQuery query = LayerQuery.of(features).orElse(null);
        PackedSums sums = query == null ? null : open(query).orElse(null);
        if (query == null || sums == null) {
            return new FlowMap(features, workers);
        }
        Optional<FlowMap> quick;
        if (only.isPresent() && !sums.reaches(only.get())) {
            quick = sums.map((first, last) -> false, (origin, destination) -> false, workers);
        } else {
            quick = SumFilter.of(query.query().getFilter())
                    .filter(filter -> query.isWhole())
                    .flatMap(filter -> sums.map(filter::hasSlot, filter::hasPair, workers));
        }
        return quick.orElseGet(() -> sums.mapOfRows(features, workers));
    }

    private static Optional<PackedSums> open(LayerQuery query) {
        String view = query.source().getName().getLocalPart();
        String suffix = StoredResult.view("");
        Host store = new Host(query.source().getDataStore());
        if (!view.endsWith(suffix) || !store.value().getClass().getSimpleName().equals("JDBCDataStore")) {
            return Optional.empty();
        }
        String table = store.call("getDatabaseSchema")
                        .map(schema -> quoted(schema.value().toString()) + ".")
                        .orElse("")
                + quoted(StoredResult.sums(view.substring(0, view.length() - suffix.length())));
        DataSource pool = (DataSource) store.get("getDataSource").value();
        return PackedSums.open(part -> read(pool, table, part));
    }

    private static Optional<byte[]> read(DataSource pool, String table, int part) {
        try (Connection db = pool.getConnection();
                PreparedStatement select = db.prepareStatement("SELECT sums FROM " + table + " WHERE part = ?")) {
            select.setInt(1, part);
            try (ResultSet found = select.executeQuery()) {
                return found.next() ? Optional.of(found.getBytes(1)) : Optional.empty();
            }
        } catch (SQLException e) {
            // An earlier version published no such table.
            LOG.log(Level.FINE, e, () -> "The rows are summed instead of " + table);
            return Optional.empty();
        }
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
