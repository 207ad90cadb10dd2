package org.flowmend.geo.survey.internal.engine;

import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.CountingRules;
import org.flowmend.geo.survey.internal.log.Movers;

/** What a worker needs to make a counter like the driver's. */
record CounterRecipe(
        CountingRules rules,
        int zones,
        int[] zoneOfPlace,
        long from,
        long to,
        Duration slot,
        ZoneId zone,
        List<Gap> gaps)
        implements Serializable {
    static CounterRecipe of(CountingRules rules, Counter.Frame frame) {
        TimeAxis axis = frame.axis();
        return new CounterRecipe(
                rules,
                frame.zones(),
                frame.zoneOfPlace(),
                axis.start(0),
                axis.start(axis.size()),
                axis.slot(),
                axis.zone(),
                frame.gaps());
    }

    Counter counter(Movers movers) {
        return rules.counter(
                new Counter.Frame(zones, zoneOfPlace, TimeAxis.of(from, to, slot, zone, Integer.MAX_VALUE), gaps),
                movers);
    }
}
