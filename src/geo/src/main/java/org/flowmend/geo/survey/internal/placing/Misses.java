package org.flowmend.geo.survey.internal.placing;

import java.util.List;
import java.util.function.Predicate;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.locationtech.jts.geom.Coordinate;

/** Explains positions that lie in no zone. */
public final class Misses {
    private Misses() {}

    /** Why these positions may have missed the zones. */
    public static String whyOutside(
            List<Coordinate> misses, Predicate<double[]> inside, String crs, Settings settings) {
        boolean swapped = misses.stream().anyMatch(miss -> inside.test(new double[] {miss.y, miss.x}));
        return swapped
                ? "Longitude and latitude look swapped; give " + crs + " LAT-LON, or name them with "
                        + settings.spelling(InputOptions.COLUMNS) + "."
                : "Is this the wrong zones file or box, or the wrong CRS (" + crs + ")?";
    }
}
