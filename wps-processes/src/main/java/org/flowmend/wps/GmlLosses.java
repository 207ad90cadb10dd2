package org.flowmend.wps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.options.InputKind;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * What GeoServer's GML reader may have dropped before a process sees it. Without a schema it takes the columns from the
 * first feature, so a property that this leaves out, which is how GML usually says null, is lost from all the others.
 */
final class GmlLosses {
    private static final String CAUSE = "GeoServer reads only the properties that the first feature of GML has.";

    private GmlLosses() {}

    /** Warnings for what may have been lost. Refuses what may be a count table that lost its counts. */
    static List<String> check(Request request) {
        List<String> warnings = new ArrayList<>();
        for (SimpleFeatureCollection movements : request.received(Parameters.MOVEMENTS.key)) {
            if (isWithoutSchema(movements) && mayHaveLostCounts(request.header(movements))) {
                throw new InputException("The GML of movements arrived without counts. " + CAUSE
                        + " Give every feature a count, and leave a missing one empty. If each feature is one trip,"
                        + " set columns to count=none.");
            }
        }
        for (SimpleFeatureCollection gaps : request.received(InputKind.GAPS.parameter())) {
            if (isWithoutSchema(gaps) && gaps.size() > 1) {
                warnings.add(CAUSE + " If the first of the gaps leaves out a zone, origin or destination that others"
                        + " have, write it there as an empty element.");
            }
        }
        return warnings;
    }

    private static boolean mayHaveLostCounts(Header header) {
        return header.find(Role.ORIGIN) != Header.ABSENT
                && header.find(Role.COUNT) == Header.ABSENT
                && !header.isDenied(Role.COUNT);
    }

    /** The reader adds GML's own name and description, and knows no numbers or times. */
    private static boolean isWithoutSchema(SimpleFeatureCollection features) {
        SimpleFeatureType type = features.getSchema();
        return type != null
                && type.getDescriptor("name") != null
                && type.getDescriptor("description") != null
                && features.getClass().getSimpleName().equals("RetypingFeatureCollection")
                && type.getAttributeDescriptors().stream()
                        .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
                        .map(attribute -> attribute.getType().getBinding())
                        .allMatch(binding ->
                                binding.isAssignableFrom(String.class) || Map.class.isAssignableFrom(binding));
    }
}
