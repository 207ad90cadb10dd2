package org.flowmend.geo.night;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.pipeline.Result;

/** Keeps a forecast's days as a line of text, so that the next update can say how it did. */
public final class LastForecast {
    private LastForecast() {}

    /** Each day's start, end, trips and interval; empty without a forecast. */
    public static String of(Result result) {
        return result.report().values().get("forecast") instanceof Map<?, ?> forecast
                        && forecast.get("days") instanceof List<?> days
                ? days.stream()
                        .map(day -> Stream.of("start", "end", "trips", "low", "high")
                                .map(((Map<?, ?>) day)::get)
                                .map(String::valueOf)
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining(" "))
                : "";
    }

    /** A line on the days of an earlier forecast that have since been counted, bar those that are mostly estimates. */
    public static Optional<String> judged(String kept, Result now) {
        TimeAxis axis = now.axis();
        double forecast = 0;
        double counted = 0;
        int days = 0;
        int held = 0;
        for (String day : kept.isEmpty() ? new String[0] : kept.split(" ", -1)) {
            String[] cells = day.split(",", -1);
            int from = axis.slotOf(Instant.parse(cells[0]).toEpochMilli());
            int last = axis.slotOf(Instant.parse(cells[1]).toEpochMilli() - 1);
            SumInterval sum = IntStream.range(
                            0, from < 0 || last < 0 ? 0 : now.zones().size())
                    .mapToObj(zone -> now.zoneTotals().departures(zone, from, last + 1))
                    .reduce(SumInterval.ZERO, SumInterval::plus);
            if (sum.counted() > sum.flow() / 2) {
                days++;
                forecast += Double.parseDouble(cells[2]);
                counted += sum.flow();
                held += Double.parseDouble(cells[3]) <= sum.flow() && sum.flow() <= Double.parseDouble(cells[4])
                        ? 1
                        : 0;
            }
        }
        return days == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The last forecast said %,.0f for the %s that came to %,.0f (%+.0f%%), and its range held on %d of them.",
                        forecast,
                        Wording.count(days, "day"),
                        counted,
                        100 * (forecast / counted - 1),
                        held));
    }
}
