package org.flowmend.geo.features.internal.geometry;

import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Where a gap is drawn: over its zone, as a strip between the zones of a pair, or around the whole network. */
public final class GapOutlines {
    /** In degrees: about 50 m, which gives a point or a line an area. */
    private static final double MARGIN = 0.0005;

    private final Zones zones;
    private @Nullable Geometry network;

    public GapOutlines(Zones zones) {
        this.zones = zones;
    }

    public @Nullable Geometry of(Gap gap) {
        if (!zones.hasGeometry()) {
            return null;
        }
        Geometry outline = outline(gap);
        return Geometries.multiPolygon(outline.getDimension() == 2 ? outline : outline.buffer(MARGIN, 2));
    }

    private Geometry outline(Gap gap) {
        int[] named = IntStream.of(gap.zone(), gap.origin(), gap.destination())
                .filter(zone -> zone != Gap.ANY)
                .distinct()
                .toArray();
        return switch (named.length) {
            case 0 -> network();
            case 1 -> zones.geometry(named[0]);
            default -> Geometries.line(zones.centre(named[0]), zones.centre(named[1]));
        };
    }

    private Geometry network() {
        if (network == null) {
            List<Geometry> all =
                    IntStream.range(0, zones.size()).mapToObj(zones::geometry).toList();
            network = Geometries.FACTORY.buildGeometry(all).convexHull();
        }
        return network;
    }
}
