package org.flowmend.io.in.internal.osm;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowmend.geo.basemap.BaseMap.Kind;
import org.jspecify.annotations.Nullable;

/**
 * What the tags of an element make it: a POI, a shape of the base map, a piece of coast, or several of these.
 *
 * @param category blank unless it is a POI
 */
record Meaning(String category, @Nullable Kind kind, boolean coast, String name, boolean linked) {
    private static final Meaning NOTHING = new Meaning("", null, false, "", false);

    /** Any value of these keys makes a POI. */
    private static final List<String> POI_KEYS =
            List.of("amenity", "shop", "tourism", "leisure", "office", "craft", "healthcare", "historic");

    /** Of the keys of networks, only the places where people get on. */
    private static final List<Map.Entry<String, Set<String>>> STOPS = List.of(
            Map.entry("railway", Set.of("station", "halt", "tram_stop", "subway_entrance")),
            Map.entry("highway", Set.of("bus_stop")),
            Map.entry("public_transport", Set.of("station")),
            Map.entry("aeroway", Set.of("aerodrome", "terminal")),
            Map.entry("aerialway", Set.of("station")));

    /** The longest diagonal of a map, in km, on which each class of highway is drawn. */
    private static final Map<String, Integer> HIGHWAYS = Map.of(
            "motorway", 40_000,
            "trunk", 40_000,
            "primary", 400,
            "secondary", 150,
            "tertiary", 60,
            "unclassified", 20,
            "residential", 20,
            "living_street", 20,
            "pedestrian", 20);

    private static final Set<String> NEIGHBOURHOODS = Set.of("suburb", "quarter", "neighbourhood", "village");
    private static final Set<String> GREEN =
            Set.of("park", "garden", "forest", "wood", "cemetery", "recreation_ground", "village_green");

    /** {@code km} is the diagonal of the map, on which small things are left out. */
    static Meaning of(Map<String, String> tags, boolean node, double km) {
        if (tags.isEmpty()) {
            return NOTHING;
        }
        String category = category(tags);
        Kind kind = node ? place(tags) : shape(tags, km);
        boolean coast = !node && "coastline".equals(tags.get("natural"));
        return category.isEmpty() && kind == null && !coast
                ? NOTHING
                : new Meaning(
                        category.intern(), kind, coast, tags.getOrDefault("name", ""), tags.containsKey("wikidata"));
    }

    boolean isWanted() {
        return !category.isEmpty() || kind != null || coast;
    }

    private static String category(Map<String, String> tags) {
        for (String key : POI_KEYS) {
            String value = tags.getOrDefault(key, "no");
            if (!value.equals("no") && !value.isBlank()) {
                return value.equals("yes") ? key : value;
            }
        }
        for (Map.Entry<String, Set<String>> stop : STOPS) {
            String value = tags.getOrDefault(stop.getKey(), "");
            if (stop.getValue().contains(value)) {
                return value;
            }
        }
        return "";
    }

    private static @Nullable Kind place(Map<String, String> tags) {
        String place = tags.getOrDefault("place", "");
        return place.equals("city") || place.equals("town")
                ? Kind.TOWN
                : NEIGHBOURHOODS.contains(place) ? Kind.NEIGHBOURHOOD : null;
    }

    private static @Nullable Kind shape(Map<String, String> tags, double km) {
        String waterway = tags.getOrDefault("waterway", "");
        int reach = HIGHWAYS.getOrDefault(tags.getOrDefault("highway", ""), 0);
        if (!tags.getOrDefault("tunnel", "no").matches("no|building_passage")) {
            return null;
        } else if ("water".equals(tags.get("natural"))
                || waterway.equals("riverbank")
                || "reservoir".equals(tags.get("landuse"))) {
            return Kind.WATER;
        } else if (waterway.equals("river") || waterway.equals("canal")) {
            return Kind.RIVER;
        } else if (reach > km && !"yes".equals(tags.get("area"))) {
            return reach > 100 ? Kind.ROAD : Kind.STREET;
        } else if (tags.getOrDefault("railway", "").matches("rail|light_rail|subway") && !tags.containsKey("service")) {
            return Kind.RAIL;
        }
        boolean green = GREEN.contains(tags.getOrDefault("leisure", ""))
                || GREEN.contains(tags.getOrDefault("landuse", ""))
                || GREEN.contains(tags.getOrDefault("natural", ""));
        return green && km < 150 ? Kind.PARK : null;
    }
}
