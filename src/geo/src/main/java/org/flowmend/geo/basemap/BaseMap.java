package org.flowmend.geo.basemap;

import java.util.List;
import org.flowmend.geo.options.Option;
import org.locationtech.jts.geom.Geometry;

/**
 * Water, parks, roads, rail and place names around the zones.
 *
 * @param shapes in the order in which they are drawn
 * @param credit to be shown wherever the map is; blank when its source names none
 */
public record BaseMap(List<Shape> shapes, String credit) {
    public static final BaseMap NONE = new BaseMap(List.of(), "");

    /** From the bottom of the map to its top. */
    public enum Kind {
        LAND(2),
        PARK(2),
        WATER(2),
        RIVER(1),
        STREET(1),
        RAIL(1),
        ROAD(1),
        TOWN(0),
        NEIGHBOURHOOD(0),
        /** Where a map that has no margin for it writes the credit, which is this shape's name. */
        CREDIT(0);

        /** 2 for areas, 1 for lines and 0 for points. */
        public final int dimension;

        Kind(int dimension) {
            this.dimension = dimension;
        }

        public String word() {
            return Option.word(this);
        }
    }

    /** One polygon, line or point in WGS 84. Only points have names. */
    public record Shape(Kind kind, String name, Geometry geometry) {}

    public boolean isEmpty() {
        return shapes.isEmpty();
    }
}
