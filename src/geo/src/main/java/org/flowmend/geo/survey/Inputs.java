package org.flowmend.geo.survey;

import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.table.Extract;
import org.flowmend.geo.table.Table;

/** The tables of a job. An empty list is an input that was not given. */
public record Inputs(
        List<Table> movements,
        List<Table> zones,
        List<Table> stations,
        List<Table> pois,
        List<Table> gaps,
        List<Table> closures,
        List<Table> controlTotals,
        List<Table> baseMap) {

    /** Inputs without a base map. */
    public Inputs(
            List<Table> movements,
            List<Table> zones,
            List<Table> stations,
            List<Table> pois,
            List<Table> gaps,
            List<Table> closures,
            List<Table> controlTotals) {
        this(movements, zones, stations, pois, gaps, closures, controlTotals, List.of());
    }

    /** Inputs without closures or control totals. */
    public Inputs(List<Table> movements, List<Table> zones, List<Table> stations, List<Table> pois, List<Table> gaps) {
        this(movements, zones, stations, pois, gaps, List.of(), List.of());
    }

    /** The base map that is given, else the extracts among the POIs. */
    public List<Table> baseMapOrExtracts() {
        return baseMap.isEmpty()
                ? pois.stream().filter(Extract.class::isInstance).toList()
                : baseMap;
    }

    /** The tables beside the movements that hold times. */
    List<Table> dated() {
        return Stream.of(gaps, closures, controlTotals).flatMap(List::stream).toList();
    }
}
