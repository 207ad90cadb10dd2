package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowmend.wps.Calls.POIS;
import static org.flowmend.wps.Calls.ZONES;
import static org.flowmend.wps.Calls.call;
import static org.flowmend.wps.Calls.commute;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flowmend.core.testing.Needs;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

/** Saved requests, styles and models depend on these names. More may come, but none may go. */
class ReleasedNamesTest {
    private static String[] words(String text) {
        return text.split(" ", -1);
    }

    private static List<String> fields(Map<String, Object> outputs, String output) {
        return List.of(DataUtilities.attributeNames(((SimpleFeatureCollection) outputs.get(output)).getSchema()));
    }

    @Test
    void processesParametersAndOutputs() throws IOException {
        // ReferenceTest holds this table equal to the code.
        List<String> today = Files.readAllLines(Needs.root().resolve("qgis/flowmend/processes.tsv")).stream()
                .map(line -> String.join(" ", List.of(line.split("\t", -1)).subList(0, 3))
                        .strip())
                .toList();
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released/processes.txt"));

        assertThat(today).containsAll(released);
        // Raw output and chaining take a process's first output.
        assertThat(today.stream().filter(line -> line.contains("-out ")))
                .containsSubsequence(
                        released.stream().filter(line -> line.contains("-out ")).toList());
        assertThat(firstOutputs(today)).containsAll(firstOutputs(released));
    }

    private static Collection<String> firstOutputs(List<String> lines) {
        return lines.stream()
                .filter(line -> line.contains("-out "))
                .collect(Collectors.toMap(line -> words(line)[0], line -> line, (first, later) -> first))
                .values();
    }

    @Test
    void outputFields() {
        Map<String, Object> result = call("BuildFlows", "movements", commute(), "zones", ZONES, "pois", POIS);

        assertThat(fields(result, "flows"))
                .contains(words(
                        "geom origin destination time time_last flow observed status low high cause sd_own sd_shared"));
        assertThat(fields(result, "zones"))
                .contains(words("geom id pois richness diversity concentration convenience"));
        assertThat(fields(result, "gaps"))
                .contains(words("geom zone origin destination start end time_last source expected kept name"));
        assertThat(fields(result, "closures"))
                .contains(words("geom zone origin destination start end time_last source expected kept name reason"));
        assertThat(fields(result, "zoneTotals"))
                .contains(words("geom zone time time_last departures arrivals observed_departures observed_arrivals"
                        + " filled_departures filled_arrivals low_departures high_departures sd_own_departures sd_shared_departures"
                        + " low_arrivals high_arrivals sd_own_arrivals sd_shared_arrivals"));
        assertThat(fields(call("UrbanSimilarity", "pois", POIS), "similarity")).contains("zone", "other", "similarity");
        assertThat(fields(call("Evaluate", "movements", commute(), "methods", "average", "rates", "20"), "scores"))
                .contains(words("method"));
    }
}
