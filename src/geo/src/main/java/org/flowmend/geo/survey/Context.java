package org.flowmend.geo.survey;

import java.util.List;
import java.util.Map;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.survey.internal.declared.ControlTotals;
import org.flowmend.geo.survey.internal.declared.DeclaredSpans;
import org.flowmend.geo.survey.internal.declared.Holidays;
import org.flowmend.geo.survey.internal.declared.WeatherTables;
import org.flowmend.geo.survey.internal.placing.ZoneSystem;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;

/** The inputs beside the movements. They are recognised at once, and placed when the zones and the axis are settled. */
final class Context {
    /** What the context adds to a survey. The zones have their names. */
    record Placed(
            Zones zones,
            List<UrbanFeatures> urbanFeatures,
            BaseMap baseMap,
            List<Gap> closures,
            List<Evidence.ControlTotal> totals,
            Circumstances circumstances) {}

    final DeclaredSpans gaps;
    final ControlTotals totals;
    private final DeclaredSpans closures;
    private final DeclaredSpans changes;
    private final Inputs inputs;
    private final ZoneSystem system;
    private final Recognition recognition;
    private final Surroundings surroundings;

    Context(Inputs inputs, ZoneSystem system, Conventions conventions, Recognition recognition) {
        this.inputs = inputs;
        this.system = system;
        this.recognition = recognition;
        surroundings = new Surroundings(inputs, recognition);
        gaps = DeclaredSpans.gaps(inputs.gaps(), conventions, recognition);
        closures = DeclaredSpans.closures(inputs.closures(), conventions, recognition);
        changes = DeclaredSpans.changes(inputs.get(InputKind.CHANGES), conventions, recognition);
        totals = new ControlTotals(inputs.controlTotals(), conventions, recognition);
    }

    /** The gaps come before the rest, since counting needs them. */
    List<Gap> gaps(Zones zones, TimeAxis axis) {
        return gaps.resolve(zones, system.stations(), system.isGiven(), axis);
    }

    /** {@code visits} are the trips by the zone's id and the station's name. */
    Placed placed(Zones zones, TimeAxis axis, Map<String, Map<String, Long>> visits) {
        ZoneNames names = Naming.byStations(zones, visits, system.stations());
        List<UrbanFeatures> features = surroundings.urbanFeatures(zones, names);
        BaseMap baseMap = surroundings.baseMap(zones, names);
        List<Gap> closed = closures.resolve(zones, system.stations(), system.isGiven(), axis);
        List<Evidence.ControlTotal> controls = totals.resolve(zones, axis);
        Circumstances circumstances = new Circumstances(
                WeatherTables.read(inputs.get(InputKind.WEATHER), axis, recognition),
                Holidays.read(inputs.get(InputKind.HOLIDAYS), axis, recognition),
                changes.parts(zones, system.stations(), system.isGiven(), Long.MIN_VALUE).entrySet().stream()
                        .map(change -> new Circumstances.Change(change.getKey(), change.getValue()))
                        .toList(),
                closures.parts(zones, system.stations(), system.isGiven(), axis.start(axis.size()))
                        .getOrDefault("", List.of()));
        return new Placed(Naming.named(names, recognition), features, baseMap, closed, controls, circumstances);
    }

    /** The inputs as an update needs them. */
    Inputs kept() {
        return surroundings.context(inputs);
    }
}
