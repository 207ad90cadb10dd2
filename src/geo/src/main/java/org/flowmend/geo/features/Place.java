package org.flowmend.geo.features;

import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A zone as the end of a flow. The centre is null for a zone known only by its id. */
public record Place(String id, @Nullable Coordinate centre) {
    static List<Place> of(Zones zones) {
        return IntStream.range(0, zones.size())
                .mapToObj(zone -> new Place(zones.id(zone), zones.hasGeometry() ? zones.centre(zone) : null))
                .toList();
    }
}
