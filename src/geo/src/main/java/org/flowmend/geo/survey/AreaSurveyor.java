package org.flowmend.geo.survey;

import java.util.List;
import java.util.Set;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.placing.GridPlaces;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.UtmVotes;
import org.flowmend.geo.survey.internal.poi.Pois;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.ZoneReader;
import org.flowmend.geo.zones.Zones;

/** Makes an {@link Area}. */
final class AreaSurveyor {
    private AreaSurveyor() {}

    static Area survey(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        Recognition recognition = new Recognition(settings, workers);
        Pois pois = new Pois(inputs.pois(), recognition);
        Zones zones = inputs.zones().isEmpty()
                ? grid(pois, limits, recognition)
                : new ZoneReader(Role.ZONE_ID, recognition, limits.zones()).read(inputs.zones(), Set.of());
        ZoneNames names = new ZoneNames(zones);
        List<UrbanFeatures> features = pois.features(zones, names);
        recognition.requireNamedColumns();
        return new Area(names.named(), features, recognition.notes(), recognition.warnings());
    }

    private static Zones grid(Pois pois, Limits limits, Recognition recognition) {
        Settings settings = recognition.settings();
        UtmVotes votes = new UtmVotes();
        pois.forEach((point, category) -> votes.add(point[0], point[1]));
        GridPlaces places = new GridPlaces(GridPlaces.grid(settings, votes.winner()), limits, recognition);
        Placer visited = new Placer(places, null, false);
        pois.forEach((point, category) -> {
            int place = places.at(point);
            if (place >= 0) {
                visited.visit(place, 0);
            }
        });
        if (visited.visits.length == 0 && !settings.given(InputOptions.BBOX)) {
            throw new InputException("There is nothing to lay a grid over. Give " + settings.spelling(InputOptions.BBOX)
                    + ", " + settings.spelling("zones") + " or " + settings.spelling("pois") + ".");
        }
        return places.rectangle(visited.visits);
    }
}
