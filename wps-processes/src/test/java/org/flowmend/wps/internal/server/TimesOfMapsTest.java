package org.flowmend.wps.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.util.DateRange;
import org.junit.jupiter.api.Test;

class TimesOfMapsTest {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private static Date at(long millis) {
        return Date.from(Instant.ofEpochMilli(millis));
    }

    @Test
    void anOffsetIsTakenOffAndThePrecisionKept() {
        assertThat(WmsRequests.inUtc(
                        "2016-06-01T01:20+02:00/2016-06-01T08:00:00.500 0530,2016-06-01T23:00:00-01,2016-06-02"))
                .isEqualTo("2016-05-31T23:20Z/2016-06-01T02:30:00.500Z,2016-06-02T00:00:00Z,2016-06-02");
    }

    @Test
    void theShareOfAGapLeavesOutTheTimeBeyondTheResult() {
        List<DateRange> asked = List.of(new DateRange(at(0), at(9999)));
        assertThat(ShareOfTime.share(asked, 500, 999, "the period")).isEqualTo(0.05);
        assertThat(ShareOfTime.share(asked, 500, 999, "1970-01-01T00:00:00Z/1970-01-01T00:00:01.999Z"))
                .isEqualTo(0.25);
        assertThat(ShareOfTime.share(List.of(at(600), at(1600)), 500, 999, "")).isEqualTo(0.5);
        assertThat(ShareOfTime.share(List.of(), 500, 999, "")).isEqualTo(1);
    }

    @Test
    void sumsAnswerOnlyFiltersOnTimesAndZones() {
        Filter time = FILTERS.and(
                FILTERS.greaterOrEqual(FILTERS.literal(at(15)), FILTERS.property("time")),
                FILTERS.greaterOrEqual(FILTERS.property("time_last"), FILTERS.literal(at(15))));
        Filter origin = FILTERS.equals(FILTERS.property("origin"), FILTERS.literal("a"));
        SumFilter both = SumFilter.of(FILTERS.and(time, origin)).orElseThrow();
        assertThat(List.of(both.hasSlot(0, 9), both.hasSlot(10, 19), both.hasSlot(20, 29)))
                .containsExactly(false, true, false);
        assertThat(List.of(both.hasPair("a", "b"), both.hasPair("b", "a"))).containsExactly(true, false);

        for (Filter needsRows : List.of(
                FILTERS.or(time, origin),
                FILTERS.greaterOrEqual(FILTERS.property("flow"), FILTERS.literal(5)),
                FILTERS.bbox("", 0, 0, 1, 1, null),
                FILTERS.id(FILTERS.featureId("flows.1")))) {
            assertThat(SumFilter.of(FILTERS.and(time, needsRows)))
                    .as(needsRows.toString())
                    .isEmpty();
        }
    }
}
