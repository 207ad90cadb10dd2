package org.flowmend.geo.survey.internal.placing;

import java.util.Collection;
import java.util.List;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Geometry;

/** Numbers the places of records while they are read, and makes zones of them after. Safe for many threads. */
public interface Places {
    /**
     * The zones, and the zone of each place.
     *
     * @param zoneOfPlace -1 for a stray
     */
    record Zoning(Zones zones, int[] zoneOfPlace) {}

    /** The place of a longitude and latitude, or the code of a {@link Drop}. {@code point} may be overwritten. */
    int at(double[] point);

    /** The place with this id, or the code of a {@link Drop}. */
    int named(String id);

    /** The id of a place, where the movements name it by one; else blank. */
    default String id(int place) {
        return "";
    }

    /** By place, the text under which a reader on another machine finds it. */
    List<String> labels();

    /** The place with one of the {@link #labels} of another reader. */
    int labelled(String label);

    /** Settles the zones, given the number of records at each place and the ids and shapes of the declared gaps. */
    Zoning settle(long[] visits, Collection<String> gapIds, List<Geometry> gapShapes);
}
