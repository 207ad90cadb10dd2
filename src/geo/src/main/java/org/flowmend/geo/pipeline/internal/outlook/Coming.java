package org.flowmend.geo.pipeline.internal.outlook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.zones.Zones;

/** A forecast's totals: the network's by day, and each zone's over the whole of it. */
public final class Coming {
    private Coming() {}

    /** A zone's departures in some slots. */
    public interface Departures {
        SumInterval of(int zone, int from, int to);
    }

    /** {@code first} is the first slot of the forecast. */
    public static Section of(Departures departures, Zones zones, TimeAxis axis, int first, String noun) {
        int[] firsts = Section.days(axis, first);
        List<Map<String, Object>> days = new ArrayList<>();
        SumInterval all = SumInterval.ZERO;
        for (int d = 1; d < firsts.length; d++) {
            SumInterval day = SumInterval.ZERO;
            for (int zone = 0; zone < zones.size(); zone++) {
                day = day.plus(departures.of(zone, firsts[d - 1], firsts[d]));
            }
            days.add(with(
                    day, "start", Section.time(axis.start(firsts[d - 1])), "end", Section.time(axis.start(firsts[d]))));
            all = all.plus(day);
        }
        String words = "Forecast for "
                + new Wording(Map.of(), axis.zone()).span(axis.start(first), axis.start(axis.size())) + ": about "
                + Wording.count(Math.rint(all.flow()), noun) + ", likely between "
                + Wording.number(Math.rint(all.low())) + " and " + Wording.number(Math.rint(all.high()))
                + ". It is in no other total.";
        return new Section(
                "forecast",
                with(
                        all,
                        "words",
                        words,
                        "days",
                        days,
                        "zones",
                        IntStream.range(0, zones.size())
                                .mapToObj(zone -> with(departures.of(zone, first, axis.size()), "zone", zones.id(zone)))
                                .toList()),
                List.of(words),
                List.of());
    }

    private static Map<String, Object> with(SumInterval sum, Object... others) {
        Map<String, Object> fields = Section.fields(others);
        fields.putAll(Section.fields(
                "trips", Math.rint(sum.flow()), "low", Math.rint(sum.low()), "high", Math.rint(sum.high())));
        return fields;
    }
}
