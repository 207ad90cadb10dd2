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
import java.util.zip.GZIPInputStream;
import org.flowmend.core.run.InputException;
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
    void aNewerFormatIsRefused() throws SQLException {
        try (Connection db = Sql.open(file, new SQLiteConfig())) {
            Sql.update(db, "UPDATE flowmend_info SET value = '99' WHERE key = 'format_version'");
        }

        assertThatThrownBy(() -> StoredResult.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Use a newer flowmend");
    }
}
