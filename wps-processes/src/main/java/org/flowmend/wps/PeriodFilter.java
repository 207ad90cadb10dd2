package org.flowmend.wps;

import java.sql.Timestamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;

/** Pushes {@code from} and {@code to} into the query of a layer, so that its database leaves out the other records. */
final class PeriodFilter {
    /**
     * Beyond a slot. The database may keep another clock than the job, and a trace's moves need the fixes around the
     * period. What lies in the margin is dropped later, as outside the period.
     */
    private static final Duration MARGIN = Duration.ofDays(2);

    private PeriodFilter() {}

    /** It lets all pass when neither option is given, or their time is not of a type that a query can compare. */
    static Filter of(SimpleFeatureCollection movements, Request request) {
        Settings settings = request.settings();
        if (!settings.given(InputOptions.FROM) && !settings.given(InputOptions.TO)) {
            return Filter.INCLUDE;
        }
        Header header = request.header(movements);
        int column = header.find(Role.TIME);
        AttributeDescriptor time = column == Header.ABSENT
                ? null
                : movements.getSchema().getDescriptor(header.sample().columns().get(column));
        if (time == null
                || !Date.class.isAssignableFrom(time.getType().getBinding())
                || time.getType().getBinding() == java.sql.Time.class) {
            return Filter.INCLUDE;
        }
        long margin = MARGIN.plus(settings.find(InputOptions.SLOT).orElse(Duration.ZERO))
                .plus(settings.get(InputOptions.MAX_PAUSE))
                .toMillis();
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        List<Filter> bounds = new ArrayList<>();
        bound(settings, InputOptions.FROM)
                .ifPresent(from -> bounds.add(filters.greaterOrEqual(
                        filters.property(time.getLocalName()), filters.literal(new Timestamp(from - margin)))));
        bound(settings, InputOptions.TO)
                .ifPresent(to -> bounds.add(filters.less(
                        filters.property(time.getLocalName()), filters.literal(new Timestamp(to + margin)))));
        return bounds.isEmpty() ? Filter.INCLUDE : filters.and(bounds);
    }

    /** Empty for a time that only the records can settle, such as one without an offset. The survey reads it later. */
    private static Optional<Long> bound(Settings settings, Option<String> option) {
        try {
            return TimeReader.option(settings, option);
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
