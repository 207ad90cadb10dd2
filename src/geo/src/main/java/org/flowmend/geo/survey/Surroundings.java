package org.flowmend.geo.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.survey.internal.basemap.BaseMapReader;
import org.flowmend.geo.survey.internal.poi.Pois;
import org.flowmend.geo.table.Extract;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;

/** The POIs and the base map. Of an extract only the part around the zones is read, and only that is kept. */
final class Surroundings {
    private final Recognition recognition;
    private final Pois pois;
    private final Map<String, Extract.Part> parts = new HashMap<>();
    private List<Table> poiTables;
    private List<Table> mapTables;

    /** Recognises the plain tables of POIs at once, so that a fault in them shows before the movements are read. */
    Surroundings(Inputs inputs, Recognition recognition) {
        this.recognition = recognition;
        poiTables = inputs.pois();
        mapTables = inputs.baseMapOrExtracts();
        pois = new Pois(
                poiTables.stream().filter(table -> !(table instanceof Extract)).toList(), recognition);
    }

    List<UrbanFeatures> urbanFeatures(Zones zones, ZoneNames names) {
        List<Table> given = poiTables;
        poiTables = cut(given, zones, Extract.Part::pois);
        poiTables.stream().filter(table -> !given.contains(table)).forEach(pois::add);
        return pois.features(zones, names);
    }

    BaseMap baseMap(Zones zones, ZoneNames names) {
        if (!mapTables.isEmpty() && !zones.hasGeometry()) {
            recognition.warn(mapTables.get(0).name() + " is not used, since the zones have no geometry.");
        }
        mapTables = cut(mapTables, zones, Extract.Part::map);
        return mapTables.isEmpty() || !zones.hasGeometry()
                ? BaseMap.NONE
                : new BaseMapReader(zones, recognition).read(mapTables, names);
    }

    private List<Table> cut(List<Table> tables, Zones zones, Function<Extract.Part, Table> which) {
        List<Table> cut = new ArrayList<>();
        for (Table table : tables) {
            if (!(table instanceof Extract extract)) {
                cut.add(table);
            } else if (zones.hasGeometry()) {
                cut.add(which.apply(
                        parts.computeIfAbsent(table.identity(), key -> extract.within(BaseMapReader.around(zones)))));
            }
        }
        return cut;
    }

    /** The inputs beside the movements, as an update needs them. */
    Inputs context(Inputs all) {
        return all.with(InputKind.MOVEMENTS, List.of())
                .with(InputKind.POIS, poiTables)
                .with(InputKind.BASEMAP, mapTables);
    }
}
