package org.flowmend.wps;

import java.util.List;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.features.DescribedZones;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.Area;
import org.flowmend.geo.survey.Survey;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The processes that need no movements. */
final class AreaProcesses {
    static final FlowmendProcess GRID = new FlowmendProcess(
            new Signature(
                    "Grid",
                    "Grid of zones",
                    "Squares or hexagons of a true size on the ground, over a box or over points of interest.",
                    List.of(Parameters.EXTENT, Parameters.POIS),
                    InputOptions.GRID,
                    List.of(Signature.features("zones", "The cells, each with an id."))),
            request -> Outputs.of(Layers.zones(area(request).zones(), List.of())));

    static final FlowmendProcess URBAN_FEATURES = new FlowmendProcess(
            new Signature(
                    "UrbanFeatures",
                    "Urban features of zones",
                    "Describes each zone by its points of interest: how many categories it has (richness), their"
                            + " effective number (diversity, concentration), and the share that serves transport"
                            + " (convenience).",
                    List.of(Signature.required(Parameters.POIS), Parameters.ZONES, Parameters.EXTENT),
                    InputOptions.AREA,
                    List.of(Parameters.ZONES_OUT)),
            request -> {
                Area area = area(request);
                return Outputs.of(Layers.zones(area.zones(), area.urbanFeatures()));
            });

    static final FlowmendProcess URBAN_SIMILARITY = new FlowmendProcess(
            new Signature(
                    "UrbanSimilarity",
                    "Urban similarity of zones",
                    "The cosine of the urban features of every two zones, from 0 to 1. Give the zones that"
                            + " UrbanFeatures made, or points of interest.",
                    List.of(Parameters.ZONES, Parameters.POIS, Parameters.EXTENT),
                    InputOptions.AREA,
                    List.of(Signature.features("similarity", "A table of zone, other and similarity."))),
            AreaProcesses::similarity);

    private AreaProcesses() {}

    private static Area area(Request request) {
        Area area = Survey.zonesOnly(
                request.inputs(), request.settings(), request.limits().ofJob(), request.workers());
        request.limits().checkFeatures(area.zones().size(), "Choose larger cells or a smaller box.");
        return area;
    }

    private static Outputs similarity(Request request) {
        List<SimpleFeatureCollection> given = request.collections(Parameters.ZONES.key);
        DescribedZones zones;
        if (request.has(Parameters.POIS.key)) {
            Area area = area(request);
            zones = DescribedZones.of(area.zones(), area.urbanFeatures());
        } else if (!given.isEmpty()) {
            zones = DescribedZones.read(given);
        } else {
            throw new InputException("UrbanSimilarity needs pois, or the zones that UrbanFeatures made.");
        }
        request.limits().checkFeatures((long) zones.ids().size() * zones.ids().size(), "Choose fewer zones.");
        return Outputs.of(zones.similarity());
    }
}
