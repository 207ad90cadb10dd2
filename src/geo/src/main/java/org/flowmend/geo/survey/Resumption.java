package org.flowmend.geo.survey;

import java.util.List;
import java.util.Optional;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.declared.ControlTotals;
import org.flowmend.geo.survey.internal.declared.DeclaredSpans;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;

/**
 * Makes a whole survey of stored counts, without any movements. It lays out a survey with no records on their zones and
 * axis, from the inputs beside the movements, and adds the counts to that.
 */
final class Resumption {
    private Resumption() {}

    static RunningSurvey of(RunningSurvey earlier, Inputs inputs, Settings settings, Limits limits, Workers workers) {
        Survey old = earlier.survey();
        TimeAxis axis = old.axis();
        Recognition recognition = new Recognition(settings, workers);
        old.recognised().forEach(recognition::note);
        old.warnings().forEach(recognition::warn);
        ZoneSystem system = new ZoneSystem(inputs.zones(), inputs.stations(), earlier.idColumns(), recognition, limits);
        Surroundings surroundings = new Surroundings(inputs, recognition);
        Conventions conventions = new Conventions(inputs.dated(), recognition);
        DeclaredSpans declared = DeclaredSpans.gaps(inputs.gaps(), conventions, recognition);
        Zones zones = new Continuation(earlier)
                .settle(system.placesOf(old.zones()), new long[0], declared.ids(), declared.shapes())
                .zones();
        List<Gap> gaps = declared.resolve(zones, system.stations(), system.isGiven(), axis);
        if (old.activity() != null
                && !inputs.gaps().equals(earlier.context().gaps())
                && gaps.stream().anyMatch(gap -> cuts(gap.start(), axis) || cuts(gap.end(), axis))) {
            recognition.warn(
                    "Some gaps cover only part of a slot. Where they were not declared when the records were counted, their estimates come on top of the slot's whole count.");
        }
        ZoneNames names = Naming.byStations(zones, earlier.stationVisits(), system.stations());
        List<UrbanFeatures> features = surroundings.urbanFeatures(zones, names);
        BaseMap baseMap = surroundings.baseMap(zones, names);
        Evidence none = Evidence.none(zones.size(), axis.size());
        Evidence evidence = new Evidence(
                DeclaredSpans.closures(inputs.closures(), conventions, recognition)
                        .resolve(zones, system.stations(), system.isGiven(), axis),
                none.blankShares(),
                none.suppressed(),
                none.noDestination(),
                none.noOrigin(),
                new ControlTotals(inputs.controlTotals(), conventions, recognition).resolve(zones, axis));
        FlowCounts noCells = new FlowCounts.Builder(zones.size(), axis.size()).build();
        Survey empty = new Survey(
                Naming.named(names, recognition),
                axis,
                noCells,
                noCells,
                old.absentIsMissing(),
                gaps,
                old.activity() == null ? null : new Activity(axis),
                features,
                Tally.of(0, 0, List.of()),
                recognition.notes(),
                recognition.warnings(),
                old.kind(),
                old.countsStaying(),
                old.countColumn(),
                evidence,
                Optional.empty(),
                baseMap);
        RunningSurvey laidOut = new RunningSurvey(
                empty,
                surroundings.context(inputs),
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
