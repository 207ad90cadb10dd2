package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    @Test
    void itExplainsEachColumnAndWritesNothing() throws IOException {
        Path file = file("date,hour,from,to,line,passengers\n2021-03-25,7,A,B,U1,12\n2021-03-25,8,A,B,U1,13\n");
        String said = Run.succeeding("inspect", file, "--timezone Europe/Oslo --columns origin=from")
                .out()
                .replaceAll(" +", " ");

        assertThat(said)
                .contains(
                        "a count table",
                        "from origin, as --columns says",
                        "to destination, by its name",
                        "passengers count, by its values",
                        "line ignored as in 'U1'",
                        "Time zone: Europe/Oslo",
                        "Period: 2021-03-25T07:00+01:00 to 2021-03-25T09:00+01:00, in 2 slots of 1h",
                        "--date-order");
        assertThat(folder.toFile().list()).containsExactly("in.csv");
    }

    @Test
    void itGoesOnWithoutATimeZoneAndSaysWhatARunWouldNeed() throws IOException {
        assertThat(Run.succeeding("inspect", file("start_time,from,to\n2021-03-25 07:04:11,A,B\n"))
                        .out())
                .contains("Kind: trips", "Time zone: not known", "A run would stop", "--timezone");
    }

    @Test
    void itReadsOnlyTheTopOfALongFile() throws IOException {
        Path file = file("start_time,from,to\n" + "2021-03-25T07:04:11Z,A,B\n".repeat(150_000));

        assertThat(Run.succeeding("inspect", file).out()).contains("Period of the sample", "100,000 read");
    }

    @Test
    void aMissingFileIsAnError() {
        assertThat(Run.of("inspect", folder.resolve("none.csv")).exit()).isEqualTo(2);
    }
}
