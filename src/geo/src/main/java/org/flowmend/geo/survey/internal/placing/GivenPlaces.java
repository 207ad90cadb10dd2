package org.flowmend.geo.survey.internal.placing;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.internal.placing.Places.Zoning;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The user's own zones. */
final class GivenPlaces implements Places {
    private final Zones zones;
    private final ZoneIds ids;
    private final @Nullable ZoneFinder finder;

    GivenPlaces(Zones zones) {
        this.zones = zones;
        this.ids = new ZoneIds(zones);
        this.finder = zones.hasGeometry() ? ZoneFinder.of(zones) : null;
    }

    @Override
    public int at(double[] point) {
        if (finder == null) {
            throw new InputException("The movements have coordinates, but the zones have no geometry to put them in.");
        }
        int zone = finder.at(point[0], point[1]);
        return zone < 0 ? Drop.OUTSIDE_AREA.code() : zone;
    }

    @Override
    public int named(String id) {
        int zone = ids.find(id);
        return zone < 0 ? Drop.UNKNOWN_ZONE.code() : zone;
    }

    @Override
    public List<String> labels() {
        return IntStream.range(0, zones.size()).mapToObj(String::valueOf).toList();
    }

    @Override
    public int labelled(String label) {
        return Integer.parseInt(label);
    }

    @Override
    public Zoning settle(long[] visits, Collection<String> gapIds, List<Geometry> gapShapes) {
        return new Zoning(zones, IntStream.range(0, zones.size()).toArray());
    }
}
