package org.flowmend.wps.internal.server;

import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.filter.FunctionExpressionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.geotools.util.DateRange;
import org.jspecify.annotations.Nullable;

/**
 * The filter function {@code flowmendShareOfTime(first, last, period)}: the share of the map's TIME that lies between a
 * feature's first and last instant, from 0 to 1. {@code period} is that of the result, as in {@code first/last}, or any other words;
 * time outside it does not count. A map of one instant, or without a TIME, gives 1.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools holds times as Dates.
public final class ShareOfTime extends FunctionExpressionImpl {
    private static final FunctionName NAME = new FunctionNameImpl(
            "flowmendShareOfTime",
            Double.class,
            FunctionNameImpl.parameter("first", Date.class),
            FunctionNameImpl.parameter("last", Date.class),
            FunctionNameImpl.parameter("period", String.class));

    public ShareOfTime() {
        super(NAME);
    }

    @Override
    public Object evaluate(@Nullable Object feature) {
        Date first = getParameters().get(0).evaluate(feature, Date.class);
        Date last = getParameters().get(1).evaluate(feature, Date.class);
        String period = getParameters().get(2).evaluate(feature, String.class);
        if (first == null || last == null) {
            return 0.0;
        }
        Object times = Host.request()
                .flatMap(request -> request.call("getKvp"))
                .map(parameters -> ((Map<?, ?>) parameters.value()).get("TIME"))
                .orElse(null);
        return share(
                times instanceof Collection<?> given ? given : List.of(),
                first.getTime(),
                last.getTime(),
                period == null ? "" : period);
    }

    static double share(Collection<?> times, long first, long last, String period) {
        String[] ends = period.split("/", -1);
        long earliest = ends.length == 2 ? Instant.parse(ends[0]).toEpochMilli() : Long.MIN_VALUE;
        long latest = ends.length == 2 ? Instant.parse(ends[1]).toEpochMilli() : Long.MAX_VALUE;
        double asked = 0;
        double inside = 0;
        for (Object time : times) {
            DateRange range = time instanceof Date instant ? new DateRange(instant, instant) : (DateRange) time;
            if (range != null) {
                long from = Math.max(earliest, range.getMinValue().getTime());
                long to = Math.min(latest, range.getMaxValue().getTime());
                asked += (double) Math.max(0, to - from + 1);
                inside += (double) Math.max(0, Math.min(to, last) - Math.max(from, first) + 1);
            }
        }
        return asked == 0 ? 1 : inside / asked;
    }
}
