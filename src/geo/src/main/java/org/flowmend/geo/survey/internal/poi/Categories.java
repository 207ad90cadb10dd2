package org.flowmend.geo.survey.internal.poi;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.zones.ZoneIds;

/** The category of a POI: its category column, else the first of OpenStreetMap's main keys it has, else its type.
 * A table of stops, as in GTFS, needs none. */
public final class Categories {
    /** OpenStreetMap's values for stops, stations, parking and rentals, and Geofabrik's words for them. */
    static final Set<String> TRANSPORT = Set.of(
            ("aerodrome airport bicycle_parking bicycle_rental bus_station bus_stop car_pooling car_rental car_sharing"
                            + " ferry_terminal halt motorcycle_parking parking parking_bicycle parking_entrance"
                            + " parking_multistorey parking_space parking_underground platform railway_halt"
                            + " railway_station station stop stop_position subway_entrance taxi terminal"
                            + " train_station train_station_entrance tram_stop")
                    .split(" ", -1));

    private static final List<String> OSM_KEYS = List.of(
            "amenity",
            "shop",
            "tourism",
            "leisure",
            "office",
            "craft",
            "healthcare",
            "historic",
            "railway",
            "highway",
            "publictransport",
            "aeroway",
            "aerialway");
    private static final Set<String> OSM_ELEMENTS = Set.of("node", "way", "relation", "multipolygon", "feature");

    /** Columns that hold all tags as text: JSON, or the "key"=>"value" that GDAL writes. */
    private static final List<String> TAG_COLUMNS = List.of("tags", "othertags");

    private static final Pattern TAG = Pattern.compile("\"([a-z_]{1,20})\"\\s*(?::|=>)\\s*\"([^\"]*)\"");

    private final int[] columns;
    private final List<String> names;

    public Categories(Header header) {
        columns = columns(header);
        names = header.sample().columns();
        if (columns.length == 0 && !header.plainNames().contains("stopid")) {
            throw header.lacks("categories", Role.CATEGORY);
        }
    }

    public static boolean areIn(Header header) {
        return columns(header).length > 0;
    }

    private static int[] columns(Header header) {
        int category = header.find(Role.CATEGORY);
        if (category != ABSENT
                && (header.named(Role.CATEGORY) != ABSENT || header.sample().isMostlyFilled(category))) {
            return new int[] {category};
        }
        int kind = header.find(Role.KIND, c -> !header.sample().mostly(c, v -> OSM_ELEMENTS.contains(plain(v))));
        return IntStream.concat(
                        Stream.concat(OSM_KEYS.stream(), TAG_COLUMNS.stream()).mapToInt(header.plainNames()::indexOf),
                        IntStream.of(category, kind))
                .filter(column -> column != ABSENT)
                .toArray();
    }

    /** The category of this row; blank when it has none. */
    public String read(Rows rows) {
        for (int column : columns) {
            Cell cell = rows.cell(column);
            String category = !cell.isEmpty() && (cell.charAt(0) == '{' || cell.charAt(0) == '"')
                    ? inTags(cell.toString())
                    : Numbers.isMissing(cell) ? "" : category(names.get(column), cell.toString());
            if (!category.isEmpty()) {
                return category;
            }
        }
        return columns.length == 0 ? "stop" : "";
    }

    private static String inTags(String tags) {
        return TAG.matcher(tags)
                .results()
                .filter(tag -> OSM_KEYS.contains(tag.group(1).replace("_", ""))
                        && !tag.group(2).equals("no"))
                .min(Comparator.comparingInt(
                        tag -> OSM_KEYS.indexOf(tag.group(1).replace("_", ""))))
                .map(tag -> category(tag.group(1), tag.group(2)))
                .orElse("");
    }

    private static String category(String key, String value) {
        return value.equals("no") ? "" : plain(value.equals("yes") ? key : value);
    }

    /** So that Bus Stop is bus_stop. */
    static String plain(String category) {
        return ZoneIds.loosely(category).replace(' ', '_').replace('-', '_');
    }

    public String describe() {
        return columns.length == 0
                ? "their being stops"
                : String.join(
                        ", ",
                        IntStream.of(columns)
                                .mapToObj(c -> names.get(c).isEmpty() ? "column " + (c + 1) : names.get(c))
                                .toList());
    }
}
