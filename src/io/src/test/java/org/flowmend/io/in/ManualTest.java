package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.testing.Needs;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.testing.Fleet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of docs/inputs.md. */
class ManualTest {
    private static Map<String, String> examples;

    @TempDir
    Path folder;

    @BeforeAll
    static void readTheManual() throws IOException {
        examples = Pattern.compile("(?s)`([\\w.]+)`:\\s+```\\w+\\R(.*?)```")
                .matcher(Files.readString(Needs.root().resolve("docs/inputs.md")))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
    }

    private Trial of(String movements, String... others) {
        Trial trial = new Trial(folder).text("movements", movements, examples.get(movements));
        for (String kind : others) {
            trial.text(kind, kind + ".csv", examples.get(kind + ".csv"));
        }
        return trial;
    }

    @ParameterizedTest
    @CsvSource({
        "trips.csv, zones, east>west 2021-03-01T08:00 1; west>east 2021-03-01T07:00 1",
        "rides.csv, zones stations, east>west 2021-03-01T08:00 1; west>east 2021-03-01T07:00 1",
        "fixes.csv, zones, west>east 2021-03-01T07:00 1",
        "polylines.csv, zones, east>west 2021-03-01T08:00 1; west>east 2021-03-01T07:00 1",
        "track.gpx, zones, west>east 2021-03-01T07:00 1",
        "counts.csv, zones, west>east 2021-03-01T07:00 12; west>east 2021-03-01T08:00 missing"
    })
    void movements(String file, String others, String flows) {
        assertThat(String.join("; ", of(file, others.split(" ", -1)).flows())).isEqualTo(flows);
    }

    @Test
    void otherLayouts() {
        assertThat(of("matrix.csv").flows()).contains("east>west 2021-03-01T07:00 9", "west>east 2021-03-01T07:00 12");
        assertThat(of("hours.csv").with("--timezone UTC").flows())
                .containsExactly("west>east 2021-03-01T07:00 12", "west>east 2021-03-01T08:00 15");
    }

    @Test
    void gridIds() {
        assertThat(Trial.ids(of("trips.csv").survey())).contains("32N_1km_595_6642");
    }

    @Test
    void poisAndGaps() {
        Survey survey = of("trips.csv", "zones", "pois", "gaps").survey();

        assertThat(Trial.ids(survey)).containsExactly("east", "west");
        assertThat(survey.urbanFeatures())
                .extracting(UrbanFeatures::convenience)
                .containsExactly(0.0, 0.5);
        assertThat(survey.gaps())
                .extracting(Gap::zone, Gap::origin)
                .containsExactly(tuple(1, Gap.ANY), tuple(Gap.ANY, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"moves", "slots"})
    void tablesCountedInSqlAddUpToTheFlowsOfAllFixes(String count) throws Exception {
        Path all = Files.writeString(folder.resolve("all.csv"), Fleet.csv(Fleet.rows(new Random(7), 30, 200)));
        Path counts = Files.createDirectory(folder.resolve("counts"));
        for (int part = 0; part < 3; part++) {
            Formats.duckDb("SET TimeZone = 'UTC'; CREATE TABLE fixes AS SELECT vehicle, time::TIMESTAMP AS time,"
                    + " CASE WHEN lon < 10.1 THEN 'A' WHEN lon < 10.2 THEN 'B' WHEN lon < 10.3 THEN 'C' END AS zone"
                    + " FROM '" + all + "' WHERE vehicle % 3 = " + part + "; COPY (" + examples.get(count + ".sql")
                    + ") TO '"
                    + counts.resolve("part-" + part + ".parquet") + "'");
        }
        List<String> direct = new Trial(folder)
                .strips()
                .file("movements", all)
                .with("--slot 30min --count " + count)
                .flows();

        assertThat(direct).hasSizeGreaterThan(200);
        assertThat(new Trial(folder)
                        .file("movements", counts)
                        .with("--slot 30min --timezone Asia/Shanghai")
                        .flows())
                .isEqualTo(direct);
    }
}
