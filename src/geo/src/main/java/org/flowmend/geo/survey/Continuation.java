package org.flowmend.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.survey.internal.counting.Seam;
import org.flowmend.geo.survey.internal.placing.Places;
import org.flowmend.geo.survey.internal.time.AxisChoice;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.survey.tail.Tail;
import org.flowmend.geo.zones.Grid;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What an earlier survey settles for the next: its zones and slots stay, and its counts have their say in which places
 * and dates are strays, as its records would in one run over everything.
 */
record Continuation(@Nullable RunningSurvey earlier) {
    static final Continuation NONE = new Continuation(null);

    /** Stations and POIs that lay in an earlier folder serve until a folder brings its own. */
    Inputs completed(Inputs sorted) {
        return Inputs.of(kind -> earlier != null
                        && kind.has(InputKind.Trait.BESIDE_MOVEMENTS)
                        && sorted.get(kind).isEmpty()
                ? earlier.context().get(kind)
                : sorted.get(kind));
    }

    /** Adds the earlier trips at each station, so that a zone's main one is that of all its records. */
    Map<String, Map<String, Long>> withEarlier(Map<String, Map<String, Long>> visits) {
        if (earlier != null) {
            earlier.stationVisits()
                    .forEach((zone, stations) -> stations.forEach((name, trips) ->
                            visits.computeIfAbsent(zone, id -> new TreeMap<>()).merge(name, trips, Long::sum)));
        }
        return visits;
    }

    void requireKind(String kind) {
        if (earlier != null && !earlier.survey().kind().equals(kind)) {
            throw new InputException("The result was made from "
                    + earlier.survey().kind() + ", and the new records are " + kind + ". They cannot be added to it.");
        }
    }

    Optional<Utm> utm() {
        return Optional.ofNullable(earlier)
                .flatMap(old -> Grid.ofId(old.survey().zones().id(0)))
                .map(Grid::utm);
    }

    Optional<TimeAxis> axis() {
        return Optional.ofNullable(earlier).map(old -> old.survey().axis());
    }

    Places.Zoning settle(Places places, long[] visits, List<String> gapIds, List<Geometry> gapShapes) {
        if (earlier == null) {
            return places.settle(visits, gapIds, gapShapes);
        }
        Survey old = earlier.survey();
        double[] ends = new double[old.zones().size()];
        FlowCounts counts = old.counts();
        for (int pair = 0; pair < counts.pairs(); pair++) {
            for (int entry = counts.first(pair); entry < counts.first(pair + 1); entry++) {
                ends[counts.origin(pair)] += weight(old, entry);
                ends[counts.destination(pair)] += weight(old, entry);
            }
        }
        List<String> ids = new ArrayList<>(gapIds);
        long[] all = visits;
        for (int zone = 0; zone < ends.length; zone++) {
            ids.add(old.zones().id(zone));
            int place = places.named(old.zones().id(zone));
            if (place >= 0) {
                all = Arrays.copyOf(all, Math.max(all.length, place + 1));
                all[place] += (long) ends[zone];
            }
        }
        return places.settle(all, ids, gapShapes);
    }

    /** How many records a cell stands for, as far as the counts tell. */
    private static double weight(Survey old, int entry) {
        return old.activity() == null ? 1 : old.counts().value(entry);
    }

    /** {@code records} is the span of the new ones, strays aside. */
    Seam.Rules seam(Zones zones, Timeline.Span records) {
        Tail tail = Tail.NONE;
        if (earlier != null) {
            ZoneIds ids = new ZoneIds(zones);
            Zones old = earlier.survey().zones();
            tail = earlier.tail()
                    .moved(IntStream.range(0, old.size())
                            .map(zone -> ids.find(old.id(zone)))
                            .toArray());
        }
        return new Seam.Rules(tail, records.last() - Tail.LENGTH, records.first() < tail.oldest());
    }

    void extend(Timeline timeline, AxisChoice choice) {
        if (earlier == null) {
            return;
        }
        Survey old = earlier.survey();
        TimeAxis axis = old.axis();
        long each = Math.max(1, old.records().used() / axis.size());
        for (int slot = 0; slot < axis.size(); slot++) {
            timeline.addCounted(axis.start(slot), each);
        }
        // Where a slot is counted from the next one's fixes, there were fixes beyond the axis.
        timeline.addCounted(axis.start(axis.size()) - (old.countsStaying() ? 0 : 1), 1);
        choice.follow(axis, earlier.step());
    }
}
