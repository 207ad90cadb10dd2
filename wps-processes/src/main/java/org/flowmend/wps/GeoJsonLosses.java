package org.flowmend.wps;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.Predicate;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.options.InputOptions;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;

/**
 * What GeoServer's GeoJSON reader may have changed before a process sees it. It takes each property's type from the
 * first feature, so among numbers a null becomes 0, and after a null or text every number becomes null.
 */
final class GeoJsonLosses {
    private static final String REMEDY = "Write every count as text, and a missing one as NA; or send CSV.";

    private GeoJsonLosses() {}

    /** Reading GeoJSON that links to a next page would make this process fetch that address. */
    static SimpleFeatureCollection withoutPages(String key, SimpleFeatureCollection features) {
        if (features.getClass().getSimpleName().equals("PagingFeatureCollection")) {
            throw new InputException(
                    key + " is one page of GeoJSON, with a link to the next. flowmend follows no links:"
                            + " send all the features, without it.");
        }
        return features;
    }

    /** Warnings for what may have been lost. Refuses counts that surely were. */
    static List<String> check(Request request) {
        List<String> warnings = new ArrayList<>();
        boolean local = request.settings()
                .find(InputOptions.TIMEZONE)
                .filter(zone -> !zone.normalized().equals(ZoneOffset.UTC))
                .isPresent();
        for (String key : List.of(
                Parameters.MOVEMENTS.key,
                Parameters.GAPS.key,
                Parameters.CLOSURES.key,
                Parameters.CONTROL_TOTALS.key)) {
            for (SimpleFeatureCollection features : request.collections(key)) {
                if (!isFromGeoJson(features)) {
                    continue;
                }
                if (key.equals(Parameters.MOVEMENTS.key)) {
                    checkCounts(features, request, warnings);
                }
                if (local
                        && features.getSchema().getTypes().stream().anyMatch(type -> type.getBinding() == Date.class)) {
                    warnings.add(
                            "GeoServer read the times in the GeoJSON of " + key + " itself, and took any without an"
                                    + " offset as UTC. To have those read in your time zone, write them as 2019-03-01 08:00.");
                }
            }
        }
        return warnings;
    }

    private static boolean isFromGeoJson(SimpleFeatureCollection features) {
        SimpleFeatureType type = features.getSchema();
        return features instanceof ListFeatureCollection
                && type.getTypeName().equals("features")
                && !features.isEmpty();
    }

    private static void checkCounts(SimpleFeatureCollection features, Request request, List<String> warnings) {
        Header header = request.header(features);
        int column = header.find(Role.COUNT);
        AttributeDescriptor counts = column == Header.ABSENT
                ? null
                : features.getSchema().getDescriptor(header.sample().columns().get(column));
        if (counts == null) {
            return;
        }
        String name = counts.getLocalName();
        if (Number.class.isAssignableFrom(counts.getType().getBinding())) {
            long zeros = count(features, name, value -> value instanceof Number number && number.doubleValue() == 0);
            if (zeros > 0) {
                warnings.add(zeros + " of the counts in the GeoJSON property " + name + " are 0 and were taken as"
                        + " measured, but GeoServer also turns null into 0. If any was missing: " + REMEDY);
            }
        } else if (count(features, name, value -> value == null) > 0
                && count(
                                features,
                                name,
                                value -> value != null && value.toString().matches(".*\\d.*"))
                        == 0) {
            throw new InputException("The counts in the GeoJSON property " + name + " did not arrive: when the first is"
                    + " null or text, GeoServer drops those that are numbers. " + REMEDY);
        }
    }

    private static long count(SimpleFeatureCollection features, String name, Predicate<@Nullable Object> test) {
        long count = 0;
        try (SimpleFeatureIterator all = features.features()) {
            while (all.hasNext()) {
                count += test.test(all.next().getAttribute(name)) ? 1 : 0;
            }
        }
        return count;
    }
}
