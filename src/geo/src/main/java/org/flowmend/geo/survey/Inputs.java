package org.flowmend.geo.survey;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.table.Extract;
import org.flowmend.geo.table.Table;

/** The tables of a job, by kind. An empty list is an input that was not given. */
public record Inputs(Map<InputKind, List<Table>> byKind) {

    /** The tables that a function gives for each kind. */
    public static Inputs of(Function<InputKind, List<Table>> tables) {
        Map<InputKind, List<Table>> byKind = new EnumMap<>(InputKind.class);
        Stream.of(InputKind.values()).forEach(kind -> byKind.put(kind, tables.apply(kind)));
        return new Inputs(byKind);
    }

    /** The first eight kinds, in their order. */
    public Inputs(
            List<Table> movements,
            List<Table> zones,
            List<Table> stations,
            List<Table> pois,
            List<Table> gaps,
            List<Table> closures,
            List<Table> controlTotals,
            List<Table> baseMap) {
        this(Map.of(
                InputKind.MOVEMENTS,
                movements,
                InputKind.ZONES,
                zones,
                InputKind.STATIONS,
                stations,
                InputKind.POIS,
                pois,
                InputKind.GAPS,
                gaps,
                InputKind.CLOSURES,
                closures,
                InputKind.CONTROL_TOTALS,
                controlTotals,
                InputKind.BASEMAP,
                baseMap));
    }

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

    public List<Table> get(InputKind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    /** These, with other tables of one kind. */
    public Inputs with(InputKind kind, List<Table> tables) {
        return of(each -> each == kind ? tables : get(each));
    }

    /** These stored inputs with some that are given later, each kind by its {@link InputKind.Merge}. */
    public Inputs mergedWith(Inputs later) {
        return of(kind -> {
            List<Table> given = kind == InputKind.BASEMAP ? later.baseMapOrExtracts() : later.get(kind);
            if (given.isEmpty() || kind.merge() != InputKind.Merge.JOIN) {
                return given.isEmpty() ? get(kind) : given;
            }
            Map<String, Table> byFile = new TreeMap<>();
            Stream.concat(get(kind).stream(), given.stream()).forEach(table -> byFile.put(table.identity(), table));
            return List.copyOf(byFile.values());
        });
    }

    public List<Table> movements() {
        return get(InputKind.MOVEMENTS);
    }

    public List<Table> zones() {
        return get(InputKind.ZONES);
    }

    public List<Table> stations() {
        return get(InputKind.STATIONS);
    }

    public List<Table> pois() {
        return get(InputKind.POIS);
    }

    public List<Table> gaps() {
        return get(InputKind.GAPS);
    }

    public List<Table> closures() {
        return get(InputKind.CLOSURES);
    }

    public List<Table> controlTotals() {
        return get(InputKind.CONTROL_TOTALS);
    }

    public List<Table> baseMap() {
        return get(InputKind.BASEMAP);
    }

    /** The base map that is given, else the extracts among the POIs. */
    public List<Table> baseMapOrExtracts() {
        return baseMap().isEmpty()
                ? pois().stream().filter(Extract.class::isInstance).toList()
                : baseMap();
    }

    /** The tables beside the movements whose kind has a trait. */
    public List<Table> having(InputKind.Trait trait) {
        return InputKind.context().stream()
                .filter(kind -> kind.has(trait))
                .flatMap(kind -> get(kind).stream())
                .toList();
    }

    /** The tables beside the movements that hold times. */
    List<Table> dated() {
        return having(InputKind.Trait.TIMES);
    }
}
