package org.flowmend.core.completion.internal.gravity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.urban.UrbanFeatures;

/** The distances between zones, in bands, and their urban features, as far as either is known. */
public final class ZoneSpace {
    static final int BANDS = 48;

    private final int zones;
    private final double[] east;
    private final double[] north;
    private final List<UrbanFeatures> features;
    private final double spacing;
    private final byte[][] bands;

    /**
     * Describes the zones.
     *
     * @param east each zone's centre in kilometres; empty, like {@code north}, for zones without a place
     * @param features one a zone; empty without POIs
     */
    public ZoneSpace(int zones, double[] east, double[] north, List<UrbanFeatures> features) {
        this.zones = zones;
        this.east = east;
        this.north = north;
        this.features = features;
        this.spacing = usualSpacing();
        this.bands = new byte[located() ? zones : 0][zones];
        for (int a = 0; a < bands.length; a++) {
            for (int b = 0; b < a; b++) {
                double steps = 2 * distance(a, b) / spacing;
                double band = steps < 12 ? steps : 12 + 8 * Math.log(steps / 12);
                bands[a][b] = (byte) Math.max(1, Math.min(BANDS - 1, Math.round(band)));
                bands[b][a] = bands[a][b];
            }
        }
    }

    /** The median distance from a zone to the nearest other. */
    private double usualSpacing() {
        double[] nearest = IntStream.range(0, east.length)
                .mapToDouble(a -> IntStream.range(0, zones)
                        .mapToDouble(b -> distance(a, b))
                        .filter(d -> d > 0)
                        .min()
                        .orElse(1))
                .sorted()
                .toArray();
        return nearest.length == 0 ? 1 : nearest[nearest.length / 2];
    }

    boolean located() {
        return east.length > 0;
    }

    public List<UrbanFeatures> features() {
        return features;
    }

    double spacing() {
        return spacing;
    }

    double distance(int a, int b) {
        double dx = east[a] - east[b];
        double dy = north[a] - north[b];
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** Up to so many of the other zones, the nearest first; none when the zones have no place. */
    public int[] nearest(int zone, int most) {
        double[] closeness = new double[east.length];
        Arrays.setAll(closeness, other -> other == zone ? 0 : 1 / (distance(zone, other) + spacing));
        return Vectors.largest(closeness, most);
    }

    /** The class of a pair's distance, below {@link #BANDS}; 0 is within a zone. */
    int band(int a, int b) {
        return located() ? bands[a][b] : a == b ? 0 : 1;
    }
}
