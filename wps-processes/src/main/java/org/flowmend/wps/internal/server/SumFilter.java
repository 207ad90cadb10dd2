package org.flowmend.wps.internal.server;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowmend.geo.features.PackedSums;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.And;
import org.geotools.api.filter.BinaryComparisonOperator;
import org.geotools.api.filter.BinaryLogicOperator;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.Id;
import org.geotools.api.filter.Or;
import org.geotools.api.filter.PropertyIsGreaterThanOrEqualTo;
import org.geotools.api.filter.PropertyIsLessThanOrEqualTo;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.FilterAttributeExtractor;

/** A filter on rows that can be answered from sums, since it only chooses slots and pairs of zones. */
final class SumFilter {
    private static final List<String> PLACES = List.of("origin", "destination", "zone");

    private final List<PackedSums.Slots> onTimes = new ArrayList<>();
    private final List<Filter> onPlaces = new ArrayList<>();
    private final SimpleFeature pair;

    private SumFilter() {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("pair");
        PLACES.forEach(field -> type.add(field, String.class));
        pair = SimpleFeatureBuilder.template(type.buildFeatureType(), "pair");
    }

    /** Empty for one that needs the rows, such as a filter on their status, their size, their place or their ids. */
    static Optional<SumFilter> of(Filter filter) {
        SumFilter split = new SumFilter();
        return split.take(filter) ? Optional.of(split) : Optional.empty();
    }

    private boolean take(Filter filter) {
        if (filter instanceof And all) {
            return all.getChildren().stream().allMatch(this::take);
        }
        FilterAttributeExtractor fields = new FilterAttributeExtractor() {
            @Override
            public Object visit(Id ids, Object data) {
                attributeNames.add("fid");
                return data;
            }
        };
        filter.accept(fields, null);
        if (PLACES.containsAll(fields.getAttributeNameSet())) {
            return onPlaces.add(filter);
        }
        return slots(filter).map(onTimes::add).orElse(false);
    }

    /** Of the forms that GeoServer makes of a TIME. */
    private static Optional<PackedSums.Slots> slots(Filter filter) {
        if (filter instanceof And || filter instanceof Or) {
            List<Filter> children = ((BinaryLogicOperator) filter).getChildren();
            PackedSums.Slots[] parts =
                    children.stream().flatMap(child -> slots(child).stream()).toArray(PackedSums.Slots[]::new);
            boolean decisive = filter instanceof Or;
            return parts.length < children.size()
                    ? Optional.empty()
                    : Optional.of((first, last) -> {
                        for (PackedSums.Slots part : parts) {
                            if (part.has(first, last) == decisive) {
                                return decisive;
                            }
                        }
                        return !decisive;
                    });
        }
        boolean atMost = filter instanceof PropertyIsLessThanOrEqualTo;
        if (!atMost && !(filter instanceof PropertyIsGreaterThanOrEqualTo)) {
            return Optional.empty();
        }
        BinaryComparisonOperator sides = (BinaryComparisonOperator) filter;
        return bound(sides.getExpression1(), sides.getExpression2(), atMost)
                .or(() -> bound(sides.getExpression2(), sides.getExpression1(), !atMost));
    }

    @SuppressWarnings("JavaUtilDate") // GeoTools holds times as Dates.
    private static Optional<PackedSums.Slots> bound(Expression field, Expression value, boolean atMost) {
        if (field instanceof PropertyName name
                && Set.of("time", "time_last").contains(name.getPropertyName())
                && value instanceof Literal literal
                && literal.getValue() instanceof Date date) {
            boolean ofFirst = name.getPropertyName().equals("time");
            long bound = date.getTime();
            return Optional.of((first, last) -> {
                long time = ofFirst ? first : last;
                return atMost ? time <= bound : time >= bound;
            });
        }
        return Optional.empty();
    }

    boolean hasSlot(long first, long last) {
        for (PackedSums.Slots slots : onTimes) {
            if (!slots.has(first, last)) {
                return false;
            }
        }
        return true;
    }

    boolean hasPair(String origin, String destination) {
        pair.setAttribute(0, origin);
        pair.setAttribute(1, destination);
        pair.setAttribute(2, origin);
        for (Filter filter : onPlaces) {
            if (!filter.evaluate(pair)) {
                return false;
            }
        }
        return true;
    }
}
