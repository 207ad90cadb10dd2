package org.flowmend.io.gpkg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.io.Job;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteConfig;

/** Three days of seven zones of the synthetic demo, as version 1.0 wrote them. Every later version must open them. */
class StoredResultTest {
    private Path file;

    @BeforeEach
    void unpack(@TempDir Path folder) throws IOException {
        file = folder.resolve("flows.gpkg");
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("demo-format-1.gpkg.gz"))) {
            Files.copy(in, file);
        }
    }

    @Test
    void format1Opens() {
        StoredResult stored = StoredResult.open(file);

        assertThat(stored.slot()).isEqualTo(Duration.ofHours(1));
        assertThat(stored.extent().contains(-33.986, 40.01)).isTrue();
        assertThat(stored.firstTime()).isEqualTo("2024-05-05T23:00:00Z");
        assertThat(stored.lastTime()).isEqualTo("2024-05-08T23:59:59.999Z");
        assertThat(stored.hasUrbanFeatures()).isTrue();
        assertThat(stored.busiestSlot()).isBetween("2024-05-06T00:00:00Z", "2024-05-09T00:00:00Z");
        assertThat(Double.parseDouble(stored.scale("flows"))).isPositive();
    }

    @Test
    void theQueryForGeoServerHasEveryFlowAndEverySlot() throws SQLException {
        String served = "(" + StoredResult.open(file).queryByTime("flows") + ")";
        String rows = "SELECT time || origin || destination || flow FROM %s WHERE flow IS NOT NULL ORDER BY fid";

        try (Connection db = Sql.open(file, new SQLiteConfig())) {
            assertThat(Sql.list(db, rows.formatted(served), row -> row.getString(1)))
                    .isNotEmpty()
                    .isEqualTo(Sql.list(db, rows.formatted("flows"), row -> row.getString(1)));
            assertThat(Sql.list(db, "SELECT DISTINCT time FROM " + served, row -> row.getString(1)))
                    .hasSize(73);
        }
    }

    @Test
    void format1IsMigratedInACopyAndLosesNothing(@TempDir Path folder) throws IOException, SQLException {
        try (Connection db = Sql.open(file, new SQLiteConfig())) {
            // As in the files that the first QGIS provider wrote through GDAL.
            Sql.update(
                    db, "CREATE TRIGGER spatial AFTER UPDATE ON flows WHEN ST_IsEmpty(NEW.geom) BEGIN SELECT 1; END");
        }
        byte[] before = Files.readAllBytes(file);

        StoredResult served = StoredResult.open(file).servedCopy(folder.resolve("served.gpkg"));

        assertThat(file).hasBinaryContent(before);
        assertThat(StoredResult.open(served.file()).format()).isEqualTo(3);
        String rows =
                "SELECT json_array(fid, hex(geom), origin, destination, time, flow, observed, status, low, high) FROM flows";
        assertThat(texts(served.file(), rows)).isNotEmpty().isEqualTo(texts(file, rows));
        assertThat(texts(served.file(), "SELECT DISTINCT status || ':' || coalesce(cause, '') FROM flows"))
                .contains("observed:", "imputed:gap")
                .doesNotContain("imputed:", "observed:gap");
    }

    @Test
    void aMigratedResultHasTheColumnsOfANewOne(@TempDir Path folder) throws IOException, SQLException {
        Path counts = Files.writeString(
                folder.resolve("counts.csv"), "origin,destination,time,count\na,b,2024-03-04T00:00Z,3\n");
        Path fresh = folder.resolve("fresh.gpkg");
        new Job().input(Job.Input.MOVEMENTS, counts).run(Progress.NONE, pipeline -> {
            GeoPackageWriter.write(pipeline.flows(), fresh);
            return fresh;
        });

        Path migrated = StoredResult.open(file)
                .servedCopy(folder.resolve("served.gpkg"))
                .file();

        for (String layer : StoredResult.TIMED) {
            String columns = "SELECT name || ' ' || type FROM pragma_table_info('" + layer + "')";
            assertThat(texts(migrated, columns)).isNotEmpty().isEqualTo(texts(fresh, columns));
        }
    }

    private static List<String> texts(Path geoPackage, String query) throws SQLException {
        try (Connection db = Sql.openToRead(geoPackage)) {
            return Sql.list(db, query, row -> row.getString(1));
        }
    }

    @Test
    void aNewerFormatIsRefused() throws SQLException {
        try (Connection db = Sql.open(file, new SQLiteConfig())) {
            Sql.update(db, "UPDATE flowmend_info SET value = '99' WHERE key = 'format_version'");
        }

        assertThatThrownBy(() -> StoredResult.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Use a newer flowmend");
    }
}
