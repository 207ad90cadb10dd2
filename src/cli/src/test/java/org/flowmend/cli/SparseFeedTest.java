package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparseFeedTest {
    @Test
    void theRowsOfALostDayAddUpToItsTotal(@TempDir Path folder) throws IOException {
        // 40 trips an hour among 3,600 pairs leave each about 0.01 an hour, and the tenth day is lost.
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("start_time,start_station,end_station"));
        for (int trip = 0; trip < 40 * 24 * 14; trip++) {
            if (trip / (40 * 24) != 9) {
                lines.add(Instant.parse("2024-03-04T00:00:00Z").plusSeconds(90L * trip) + ",s" + random.nextInt(60)
                        + ",s" + random.nextInt(1 + random.nextInt(60)));
            }
        }
        Path gaps = Files.writeString(folder.resolve("gaps.csv"), "start,end\n2024-03-13T00:00Z,2024-03-14T00:00Z\n");

        Run.succeeding(
                "complete",
                Files.write(folder.resolve("trips.csv"), lines),
                "--gaps",
                gaps,
                "--timezone UTC --out",
                folder.resolve("out"));

        double rows = Run.csv(folder.resolve("out/flows.csv")).stream()
                .filter(row -> row.get("time").startsWith("2024-03-13"))
                .mapToDouble(row -> Double.parseDouble(row.get("flow")))
                .sum();
        double filled =
                Run.json(folder.resolve("out/report.json")).at("/flow/filled").asDouble();
        assertThat(filled).isCloseTo(960, withinPercentage(10));
        assertThat(rows).isCloseTo(filled, withinPercentage(0.5));
    }
}
