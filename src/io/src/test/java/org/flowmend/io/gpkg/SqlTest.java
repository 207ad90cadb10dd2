package org.flowmend.io.gpkg;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlTest {
    @Test
    void aFullDiskIsTheTemporaryFoldersWhereTheFileHasRoom(@TempDir Path folder) {
        Path file = folder.resolve("flows.gpkg");
        assertThat(Sql.failure(file, new SQLException("database or disk is full", null, 13)))
                .hasMessageStartingWith("The temporary folder is full");
        assertThat(Sql.failure(file, new SQLException("disk I/O error", null, 10)))
                .hasMessageStartingWith("Cannot write " + file);
    }
}
