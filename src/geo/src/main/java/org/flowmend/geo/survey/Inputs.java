package org.flowmend.geo.survey;

import java.util.List;
import org.flowmend.geo.table.Table;

/** The tables of a job. An empty list is an input that was not given. */
public record Inputs(
        List<Table> movements,
        List<Table> zones,
        List<Table> stations,
        List<Table> pois,
        List<Table> gaps,
        List<Table> closures,
        List<Table> controlTotals) {

    /** Inputs without closures or control totals. */
    public Inputs(List<Table> movements, List<Table> zones, List<Table> stations, List<Table> pois, List<Table> gaps) {
        this(movements, zones, stations, pois, gaps, List.of(), List.of());
    }
}
