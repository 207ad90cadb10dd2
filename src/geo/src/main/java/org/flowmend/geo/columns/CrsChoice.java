package org.flowmend.geo.columns;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.crs.CoordinateSystem;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Chooses a table's coordinate system: that given for its kind of input; else that which the source states, unless the
 * coordinates belie it; else the general option, where the coordinates suit it; else WGS 84.
 */
final class CrsChoice {
    private CrsChoice() {}

    static CoordinateSystem choose(Header header, List<Geometry> examples, String statedCrs, Option<String> override) {
        Settings settings = header.recognition().settings();
        String table = header.sample().table().name();
        boolean general = override.equals(InputOptions.CRS);
        if (!general && settings.given(override)) {
            return CoordinateSystem.of(settings.get(override), settings.spelling(override));
        }
        Optional<CoordinateSystem> named = settings.find(InputOptions.CRS)
                .map(code -> CoordinateSystem.of(code, settings.spelling(InputOptions.CRS)));
        // The order of the movements' axes says nothing of other files.
        boolean turned = named.filter(system -> system.name().equals("LAT-LON")).isPresent();
        if (general && turned) {
            return named.orElseThrow();
        }
        boolean degrees = 2
                        * examples.stream()
                                .filter(shape -> inDegrees(shape.getEnvelopeInternal()))
                                .count()
                >= examples.size();
        boolean stated = !statedCrs.isEmpty();
        CoordinateSystem own;
        try {
            own = stated ? CoordinateSystem.of(statedCrs, table) : CoordinateSystem.WGS84;
        } catch (InputException e) {
            return named.filter(system -> general)
                    .orElseThrow(() -> new InputException(
                            e.getMessage() + " Give one with " + settings.spelling(override) + ".", e));
        }
        if (own.isProjected()) {
            return own;
        }
        Optional<CoordinateSystem> given = named.filter(system -> !turned && system.isProjected() != degrees);
        if (degrees) {
            return own.isWgs84() && (general || !stated) ? given.orElse(own) : own;
        }
        Envelope first = examples.stream()
                .map(Geometry::getEnvelopeInternal)
                .filter(box -> !inDegrees(box))
                .findFirst()
                .orElseThrow();
        boolean swapped = Math.abs(first.getMinX()) <= 90 && Math.abs(first.getMinY()) <= 180;
        return given.filter(system -> !swapped && system.isProjected())
                .orElseThrow(() -> new InputException(String.format(
                        Locale.ROOT,
                        "%s has coordinates such as %.4f, %.4f, which are no longitude and latitude. %s",
                        table,
                        first.getMinX(),
                        first.getMinY(),
                        swapped
                                ? "The axes look swapped; give " + settings.spelling(override)
                                        + " LAT-LON, or name them with " + settings.spelling(InputOptions.COLUMNS) + "."
                                : "Name their CRS with " + settings.spelling(InputOptions.CRS)
                                        + ", as in EPSG:27700.")));
    }

    /** Some slack is left for shapes that reach over the date line. */
    static boolean inDegrees(Envelope box) {
        return box.getMinX() >= -190 && box.getMaxX() <= 190 && box.getMinY() >= -90 && box.getMaxY() <= 90;
    }
}
