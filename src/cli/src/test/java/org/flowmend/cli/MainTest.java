package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"--help", "demo --help", "complete --help", "flows --help", "evaluate --help", "publish --help"})
    void helpFitsAScreenAndHasAnExample(String command) {
        String help = Run.succeeding(command).out();

        assertThat(help.lines()).hasSizeLessThanOrEqualTo(26).allMatch(line -> line.length() <= 100);
        assertThat(help).contains("Example:");
    }

    @ParameterizedTest
    @CsvSource({
        "complete a.csv --out x --zoens z, --zones",
        "complete a.csv --ot x, --out",
        "complte a.csv, complete",
        "flows a.csv --out x --time-zone UTC, --timezone"
    })
    void aMistypedWordGetsASuggestion(String command, String meant) {
        Run run = Run.of(command);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean " + meant + "?");
    }

    @ParameterizedTest
    @CsvSource({
        "--rank 2.7, --rank",
        "--slot soon, --slot",
        "--method best, urban-cp",
        "--format pdf, geojson",
        "--timezone Mars/Olympus, Mars/Olympus",
        "--lambda -1, --lambda",
        "--zones nowhere.geojson, nowhere.geojson",
        "--format gpkg, --zones"
    })
    void theUsersErrorIsNamedAndNothingIsWritten(String flags, String named) throws IOException {
        Path counts = Files.writeString(
                folder.resolve("counts.csv"), "origin,destination,time,count\na,b,2024-01-01T08:00:00Z,1\n");

        Run run = Run.of("complete", counts, "--out", folder.resolve("out"), flags);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(named).doesNotContain("Exception");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
