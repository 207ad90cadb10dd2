package org.flowmend.geo.survey.internal.poi;

import java.util.List;
import java.util.Set;

/** How well a POI is known, as far as its category and a link to an encyclopedia tell. */
final class Fame {
    /** Landmarks, the least known first. */
    private static final List<Set<String>> LANDMARKS = List.of(
            Set.of("bus_stop", "stop", "platform", "tram_stop", "school", "hotel", "supermarket", "sports_centre"),
            Set.of("library", "place_of_worship", "theatre", "college", "park", "marketplace", "marina", "monument"),
            Set.of("museum", "attraction", "castle", "townhall", "mall", "zoo", "stadium", "hospital", "university"),
            Set.of("halt", "bus_station", "ferry_terminal", "railway_halt"),
            Set.of("station", "railway_station", "train_station", "aerodrome", "airport"));

    private Fame() {}

    /** The higher, the better known. A link counts for a step and a half. */
    static double of(String category, boolean linked) {
        int step = LANDMARKS.size();
        while (step > 0 && !LANDMARKS.get(step - 1).contains(category)) {
            step--;
        }
        return step + (linked ? 1.5 : 0);
    }
}
