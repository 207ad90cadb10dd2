package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowmend.wps.Calls.POIS;
import static org.flowmend.wps.Calls.ZONES;
import static org.flowmend.wps.Calls.call;
import static org.flowmend.wps.Calls.commute;

import java.util.List;
import java.util.Map;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saved requests, styles and models depend on these names. More may come, but none may go. */
class ReleasedNamesTest {
    private static final String GRID = "extent cell bbox shape pois";
    private static final String AREA = GRID + " zones transport crs zonesCrs poisCrs columns";
    private static final String SURVEY = AREA
            + " movements stations gaps slot from to timezone count absent maxPause fixInterval maxDropped dateOrder"
            + " decimal";
    private static final String EXCERPT = SURVEY + " windowFrom windowTo totals top";

    private static String[] words(String text) {
        return text.split(" ", -1);
    }

    private static List<String> fields(Map<String, Object> outputs, String output) {
        return List.of(DataUtilities.attributeNames(((SimpleFeatureCollection) outputs.get(output)).getSchema()));
    }

    @ParameterizedTest
    @CsvSource({
        "Grid, zones, " + GRID,
        "UrbanFeatures, zones, " + AREA,
        "UrbanSimilarity, similarity, " + AREA,
        "BuildFlows, flows zones gaps report zoneTotals, " + EXCERPT,
        "FindPeriod, report, " + SURVEY,
        "FindGaps, gaps report, " + SURVEY,
        "Complete, flows zones gaps report zoneTotals, " + EXCERPT + " method rank lambda beta seed detectGaps minFlow",
        "Evaluate, scores report, " + SURVEY + " methods ranks hide rates lambda beta seed detectGaps",
        "FlowMap, flows, flows view top scale width height"
    })
    void parametersAndOutputs(String process, String outputs, String inputs) {
        NameImpl name = new NameImpl("flowmend", process);

        assertThat(Processors.getParameterInfo(name).keySet()).contains(words(inputs));
        assertThat(Processors.getResultInfo(name, null).keySet()).startsWith(words(outputs));
    }

    @Test
    void outputFields() {
        Map<String, Object> result = call("BuildFlows", "movements", commute(), "zones", ZONES, "pois", POIS);

        assertThat(fields(result, "flows"))
                .contains(words("geom origin destination time time_last flow observed status low high"));
        assertThat(fields(result, "zones"))
                .contains(words("geom id pois richness diversity concentration convenience"));
        assertThat(fields(result, "gaps"))
                .contains(words("geom zone origin destination start end time_last source expected"));
        assertThat(fields(result, "zoneTotals"))
                .contains(words("geom zone time time_last departures arrivals observed_departures observed_arrivals"
                        + " filled_departures filled_arrivals"));
        assertThat(fields(call("UrbanSimilarity", "pois", POIS), "similarity")).contains("zone", "other", "similarity");
        assertThat(fields(call("Evaluate", "movements", commute(), "methods", "average", "rates", "20"), "scores"))
                .contains(words("method"));
    }
}
