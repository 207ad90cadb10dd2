package org.flowmend.wps;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.wps.internal.server.InlineData;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;

/**
 * What GeoServer's GeoJSON reader may have changed before a process sees it. It takes each property's type from the
 * first feature, so among numbers a null becomes 0, after a whole number every fraction is cut off, and after a null or text every number becomes null.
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
        for (String key : Stream.of(InputKind.values())
                .filter(kind -> kind.has(InputKind.Trait.TIMES))
                .map(InputKind::parameter)
                .toList()) {
            for (SimpleFeatureCollection features : request.received(key)) {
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
        for (InputKind kind : InputKind.values()) {
            String key = kind.parameter();
            request.received(key).stream()
                    .filter(GeoJsonLosses::isFromGeoJson)
                    .forEach(features -> checkFractions(key, features, request, warnings));
        }
        return warnings;
    }

    /** The request's own text tells whether fractions were cut off. Where that cannot be had, they may have been. */
    private static void checkFractions(
            String key, SimpleFeatureCollection features, Request request, List<String> warnings) {
        List<String> whole = features.getSchema().getAttributeDescriptors().stream()
                .filter(attribute -> List.of(Integer.class, Long.class)
                        .contains(attribute.getType().getBinding()))
                .map(AttributeDescriptor::getLocalName)
                .toList();
        if (whole.isEmpty()) {
            return;
        }
        Header header = request.header(features);
        Set<String> amounts = new HashSet<>(Set.of("kept", "departures", "arrivals"));
        Stream.of(
                        Role.COUNT,
                        Role.LON,
                        Role.LAT,
                        Role.ORIGIN_LON,
                        Role.ORIGIN_LAT,
                        Role.DESTINATION_LON,
                        Role.DESTINATION_LAT)
                .map(header::find)
                .filter(column -> column != Header.ABSENT)
                .forEach(column -> amounts.add(header.sample().columns().get(column)));
        Optional<List<String>> texts = InlineData.of(key);
        for (String name : whole) {
            String cause = "the GeoJSON property " + name + " of " + key
                    + ": when its first value is a whole number, GeoServer reads 2.5 as 2.";
            String remedy = " Write the values as text, or the first as 1.0; or send CSV.";
            Pattern fraction =
                    Pattern.compile(Pattern.quote('"' + name + '"') + "\\s*:\\s*-?\\d+(\\.\\d*[1-9]|(\\.\\d+)?[eE]-)");
            boolean cut = texts.stream()
                    .flatMap(List::stream)
                    .anyMatch(text -> fraction.matcher(text).find());
            if (cut && amounts.contains(name)) {
                throw new InputException("Fractions were cut off in " + cause + remedy);
            }
            if (cut || (texts.isEmpty() && amounts.contains(name))) {
                warnings.add("Fractions " + (cut ? "were" : "may have been") + " cut off in " + cause + remedy);
            }
        }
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
