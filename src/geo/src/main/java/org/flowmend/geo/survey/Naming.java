package org.flowmend.geo.survey;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.survey.internal.placing.Stations;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/** Names the zones after their busiest stations, and after what else is offered. */
final class Naming {
    private Naming() {}

    /** {@code visits} are the trips by the zone's id and the station's name. */
    static ZoneNames byStations(Zones zones, Map<String, Map<String, Long>> visits, @Nullable Stations listed) {
        ZoneNames names = new ZoneNames(zones);
        for (int each = 0; each < zones.size(); each++) {
            int zone = each;
            visits.getOrDefault(zones.id(zone), Map.of())
                    .forEach((name, trips) -> names.offer(zone, ZoneNames.Source.STATION, (double) trips, name));
        }
        if (listed != null) {
            listed.offerNames(zones, names);
        }
        return names;
    }

    static Zones named(ZoneNames names, Recognition recognition) {
        String sources = Stream.of(ZoneNames.Source.values())
                .filter(source -> names.count(source) > 0)
                .map(source -> String.format(Locale.ROOT, "%,d after %s", names.count(source), source.words))
                .collect(Collectors.joining(", "));
        if (!sources.isEmpty()) {
            recognition.note("Named zones: " + sources + ".");
        }
        return names.named();
    }
}
