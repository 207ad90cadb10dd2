package org.flowmend.geo.survey;

import java.util.List;
import java.util.Optional;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.zones.Zones;

/**
 * Makes a whole survey of stored counts, without any movements. It lays out a survey with no records on their zones and
 * axis, from the inputs beside the movements, and adds the counts to that.
 */
final class Resumption {
    private Resumption() {}

    static RunningSurvey of(RunningSurvey earlier, Inputs inputs, Settings settings, Limits limits, Workers workers) {
        Survey old = earlier.survey();
        long end = Math.max(
                old.axis().start(old.axis().size()),
                TimeReader.option(settings, NightOptions.UNTIL).orElse(Long.MIN_VALUE));
        TimeAxis axis = TimeAxis.of(
                old.axis().start(0), end, old.axis().slot(), old.axis().zone(), limits.slots());
        Recognition recognition = new Recognition(settings, workers);
        old.recognised().forEach(recognition::note);
        old.warnings().forEach(recognition::warn);
        ZoneSystem system = new ZoneSystem(inputs.zones(), inputs.stations(), earlier.idColumns(), recognition, limits);

        Conventions conventions = new Conventions(inputs.dated(), recognition);
        Context context = new Context(inputs, system, conventions, recognition);
        Zones zones = new Continuation(earlier)
                .settle(system.placesOf(old.zones()), new long[0], context.gaps.ids(), context.gaps.shapes())
                .zones();
        List<Gap> gaps = context.gaps(zones, axis);
        if (old.activity() != null
                && !inputs.gaps().equals(earlier.context().gaps())
                && gaps.stream().anyMatch(gap -> cuts(gap.start(), axis) || cuts(gap.end(), axis))) {
            recognition.warn(
                    "Some gaps cover only part of a slot. Where they were not declared when the records were counted, their estimates come on top of the slot's whole count.");
        }
        Context.Placed placed = context.placed(zones, axis, earlier.stationVisits());
        Evidence none = Evidence.none(zones.size(), axis.size());
        Evidence evidence = new Evidence(
                        placed.closures(),
                        none.blankShares(),
                        none.suppressed(),
                        none.noDestination(),
                        none.noOrigin(),
                        placed.totals())
                .under(placed.circumstances());
        FlowCounts noCells = new FlowCounts.Builder(zones.size(), axis.size()).build();
        Survey empty = new Survey(
                placed.zones(),
                axis,
                noCells,
                noCells,
                old.absentIsMissing(),
                gaps,
                old.activity() == null ? null : new Activity(axis),
                placed.urbanFeatures(),
                Tally.of(0, 0, List.of()),
                recognition.notes(),
                recognition.warnings(),
                old.kind(),
                old.countsStaying(),
                old.countColumn(),
                evidence,
                Optional.empty(),
                placed.baseMap());
        RunningSurvey laidOut = new RunningSurvey(
                empty,
                context.kept(),
                List.of(),
                earlier.step(),
                conventions.knownOrder(),
                earlier.stationVisits(),
                earlier.idColumns());
        return new Addition(earlier, laidOut, settings).sum();
    }

    private static boolean cuts(long time, TimeAxis axis) {
        int slot = axis.slotOf(time);
        return slot >= 0 && axis.start(slot) != time;
    }
}
