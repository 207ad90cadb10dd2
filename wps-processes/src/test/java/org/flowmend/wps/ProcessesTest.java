package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flowmend.wps.Calls.POIS;
import static org.flowmend.wps.Calls.ZONES;
import static org.flowmend.wps.Calls.call;
import static org.flowmend.wps.Calls.column;
import static org.flowmend.wps.Calls.commute;
import static org.flowmend.wps.Calls.rows;

import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;

class ProcessesTest {
    @Test
    void gridCoversABoxInAnyCrs() throws Exception {
        ReferencedEnvelope utm =
                new ReferencedEnvelope(596_200, 597_800, 6_642_200, 6_642_800, CRS.decode("EPSG:32632"));

        assertThat(column(call("Grid", "extent", utm), "zones", "id"))
                .containsExactly("32N_1km_596_6642", "32N_1km_597_6642");
    }

    @Test
    void urbanFeaturesChainsIntoUrbanSimilarity() {
        Object grid = call("Grid", "bbox", "10.74,59.91,10.762,59.912").get("zones");
        Map<String, Object> described = call("UrbanFeatures", "pois", POIS, "zones", grid);
        Map<String, Object> chained = call("UrbanSimilarity", "zones", described.get("zones"));

        // Three of the POIs are in the first cell, two cafes and a school, and a bank is in the second.
        assertThat(column(described, "zones", "richness")).containsExactly(2, 1);
        double diversity = 3 / Math.cbrt(4);
        double cosine = (2 + diversity + 1.8) / Math.sqrt(3 * (4 + diversity * diversity + 1.8 * 1.8));
        assertThat((Double) column(chained, "similarity", "similarity").get(1)).isCloseTo(cosine, within(1e-12));
        assertThat(column(call("UrbanSimilarity", "pois", POIS, "zones", grid), "similarity", "similarity"))
                .isEqualTo(column(chained, "similarity", "similarity"));
    }

    @Test
    void completeNeedsOnlyTheMovements() {
        Map<String, Object> outputs = call("Complete", "movements", commute());

        assertThat(outputs.keySet()).startsWith("flows", "zones", "gaps", "report");
        List<SimpleFeature> filled = rows(outputs, "flows").stream()
                .filter(row -> !row.getAttribute("status").equals("observed"))
                .toList();
        assertThat(filled).extracting(row -> row.getAttribute("status")).containsExactly("imputed", "imputed");
        assertThat((Double) filled.get(0).getAttribute("flow")).isCloseTo(60, within(6.0));
        assertThat(filled.get(0).getAttribute("observed")).isNull();
        assertThat(filled.get(0).getAttribute("time")).isEqualTo(Timestamp.from(Instant.parse("2024-03-09T06:00:00Z")));
    }

    @Test
    void buildFlowsChainsIntoCompleteWithItsMissingCounts() {
        Map<String, Object> counted = call("BuildFlows", "movements", commute(), "zones", ZONES);

        assertThat(column(counted, "flows", "flow")).containsNull();
        assertThat(column(
                        call("Complete", "movements", counted.get("flows"), "zones", counted.get("zones")),
                        "flows",
                        "flow"))
                .isEqualTo(column(call("Complete", "movements", commute(), "zones", ZONES), "flows", "flow"));
    }

    @Test
    void buildFlowsSaysThatDeclaredGapsMustBePassedOn() {
        Object gaps = Calls.table("start,end", "2024-03-09T00:00Z,2024-03-10T00:00Z");

        assertThat((String) call("BuildFlows", "movements", commute(20, 24, "0"), "gaps", gaps)
                        .get("report"))
                .contains("Pass the gaps on");
        assertThat((String) call("BuildFlows", "movements", commute()).get("report"))
                .doesNotContain("Pass the gaps on");
    }

    @Test
    void findGapsChainsIntoComplete() {
        Object silent = commute(20, 24, "0");
        Map<String, Object> found = call("FindGaps", "movements", silent, "zones", ZONES);
        Map<String, Object> completed =
                call("Complete", "movements", silent, "zones", ZONES, "gaps", found.get("gaps"), "detectGaps", "false");

        assertThat(column(found, "gaps", "source")).containsExactly("detected");
        assertThat(rows(completed, "flows"))
                .filteredOn(row -> row.getAttribute("status").equals("imputed"))
                .filteredOn(row -> !row.getAttribute("origin").equals(row.getAttribute("destination")))
                .hasSize(8);
    }

    @Test
    void findPeriodFindsTheDay() {
        assertThat((String) call("FindPeriod", "movements", commute()).get("report"))
                .containsPattern("\"period\": *\\{[^}]*\"slots\": *4\\b");
    }

    @Test
    void evaluateScoresEachMethod() {
        Map<String, Object> outputs = call("Evaluate", "movements", commute(), "methods", "average,cp", "rates", "20");

        assertThat(column(outputs, "scores", "method")).containsExactlyInAnyOrder("average", "cp");
    }

    @Test
    void flowMapSumsOverTime() {
        Object flows = call("BuildFlows", "movements", commute(0, 0, ""), "zones", ZONES)
                .get("flows");

        assertThat(column(call("FlowMap", "flows", flows, "top", "1"), "flows", "flow"))
                .containsExactly(1200.0);
    }

    @Test
    void aWindowHoldsTheSlotsThatItTouches() {
        Map<String, Object> outputs = call(
                "Complete", "movements", commute(), "windowFrom", "2024-03-05T07:00Z", "windowTo", "2024-03-05T18:00Z");

        assertThat(column(outputs, "flows", "flow")).containsExactly(60.0, 30.0, 24.0, 12.0);
        assertThat(column(outputs, "zoneTotals", "departures")).containsExactly(60.0, 30.0, 24.0, 12.0);
        assertThatThrownBy(() -> call("Complete", "movements", commute(), "windowFrom", "2025-01-01T00:00Z"))
                .hasMessageContaining("run from 2024-03-04T00:00:00Z to 2024-03-16T00:00:00Z");
    }

    @Test
    void topKeepsTheBusiestRows() {
        assertThat(column(call("BuildFlows", "movements", commute(), "top", "12"), "flows", "flow"))
                .hasSize(12)
                .endsWith(60.0, 30.0);
    }

    @Test
    void totalsIncludeEstimatesTooSmallForARow() {
        SimpleFeature total = rows(
                        call("Complete", "movements", commute(), "totals", "true", "minFlow", "500"), "flows")
                .get(0);

        assertThat(total.getAttribute("observed")).isEqualTo(1140.0);
        assertThat((Double) total.getAttribute("flow")).isCloseTo(1200, within(6.0));
        assertThat(total.getAttribute("status")).isEqualTo("partial");
    }

    @Test
    void aMistakeIsNamedInWordsThatNeedNoEscaping() {
        assertThatThrownBy(() -> call("Complete", "movements", commute(), "rank", "<2.7>"))
                .hasMessage("rank takes a whole number from 1 to 100, not ‘‹2.7›’.");
        assertThatThrownBy(() -> call("Complete", "movements", "")).hasMessageContaining("Complete needs movements");
    }
}
