package org.flowmend.core.completion;

import java.util.List;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.urban.UrbanFeatures;

/** Where the zones are and what they are like, as far as that is known. */
public final class Geography {
    final ZoneSpace space;

    /**
     * Describes the zones.
     *
     * @param east each zone's centre in kilometres; empty, like {@code north}, for zones without a place
     * @param features one a zone; empty without POIs
     */
    public Geography(int zones, double[] east, double[] north, List<UrbanFeatures> features) {
        space = new ZoneSpace(zones, east, north, features);
    }

    /** Zones of which nothing is known. */
    public static Geography unknown(int zones) {
        return new Geography(zones, new double[0], new double[0], List.of());
    }
}
