package org.flowmend.geo.survey;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flowmend.core.completion.Repairs;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.survey.internal.merging.Cells;
import org.flowmend.geo.survey.internal.time.Overdue;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;

/**
 * All that was measured.
 *
 * @param countsInsideGaps those of the raw records whose own time lies in a whole declared gap; empty for count tables
 * @param absentIsMissing whether a cell that is not listed is missing rather than zero
 * @param gaps the declared ones, cut to the axis
 * @param activity null for count tables
 * @param urbanFeatures one for each zone; empty without POIs
 * @param records with the half-known trips among the dropped
 * @param recognised what was guessed about the inputs, in words for the user
 * @param kind "trips", "traces" or "counts"
 * @param countsStaying whether an object that stays in its zone from slot to slot counts as a flow
 * @param countColumn the name of the column of counts in the first count table
 * @param evidence what is known beside the counts and the gaps
 * @param obstacle why these flows cannot be completed, although they can be counted, in words for the user
 */
public record Survey(
        Zones zones,
        TimeAxis axis,
        FlowCounts counts,
        FlowCounts countsInsideGaps,
        boolean absentIsMissing,
        List<Gap> gaps,
        @Nullable Activity activity,
        List<UrbanFeatures> urbanFeatures,
        Tally records,
        List<String> recognised,
        List<String> warnings,
        String kind,
        boolean countsStaying,
        Optional<String> countColumn,
        Evidence evidence,
        Optional<String> obstacle,
        BaseMap baseMap,
        Breakdown breakdown) {
    /** A survey without segments or durations. */
    public Survey(
            Zones zones,
            TimeAxis axis,
            FlowCounts counts,
            FlowCounts countsInsideGaps,
            boolean absentIsMissing,
            List<Gap> gaps,
            @Nullable Activity activity,
            List<UrbanFeatures> urbanFeatures,
            Tally records,
            List<String> recognised,
            List<String> warnings,
            String kind,
            boolean countsStaying,
            Optional<String> countColumn,
            Evidence evidence,
            Optional<String> obstacle,
            BaseMap baseMap) {
        this(
                zones,
                axis,
                counts,
                countsInsideGaps,
                absentIsMissing,
                gaps,
                activity,
                urbanFeatures,
                records,
                recognised,
                warnings,
                kind,
                countsStaying,
                countColumn,
                evidence,
                obstacle,
                baseMap,
                Breakdown.NONE);
    }

    /** A survey without a base map. */
    public Survey(
            Zones zones,
            TimeAxis axis,
            FlowCounts counts,
            FlowCounts countsInsideGaps,
            boolean absentIsMissing,
            List<Gap> gaps,
            @Nullable Activity activity,
            List<UrbanFeatures> urbanFeatures,
            Tally records,
            List<String> recognised,
            List<String> warnings,
            String kind,
            boolean countsStaying,
            Optional<String> countColumn,
            Evidence evidence,
            Optional<String> obstacle) {
        this(
                zones,
                axis,
                counts,
                countsInsideGaps,
                absentIsMissing,
                gaps,
                activity,
                urbanFeatures,
                records,
                recognised,
                warnings,
                kind,
                countsStaying,
                countColumn,
                evidence,
                obstacle,
                BaseMap.NONE);
    }

    /** A survey with no evidence beside its counts and its gaps. */
    public Survey(
            Zones zones,
            TimeAxis axis,
            FlowCounts counts,
            FlowCounts countsInsideGaps,
            boolean absentIsMissing,
            List<Gap> gaps,
            @Nullable Activity activity,
            List<UrbanFeatures> urbanFeatures,
            Tally records,
            List<String> recognised,
            List<String> warnings,
            String kind,
            boolean countsStaying,
            Optional<String> countColumn) {
        this(
                zones,
                axis,
                counts,
                countsInsideGaps,
                absentIsMissing,
                gaps,
                activity,
                urbanFeatures,
                records,
                recognised,
                warnings,
                kind,
                countsStaying,
                countColumn,
                Evidence.none(zones.size(), axis.size()),
                Optional.empty());
    }

    /** With the counts of declared clock shifts moved to their true times. */
    public Survey repaired() {
        Repairs repairs = new Repairs(gaps, zones.size(), axis);
        return !repairs.movesAny()
                ? this
                : new Survey(
                        zones,
                        axis,
                        repairs.moved(counts),
                        repairs.moved(countsInsideGaps),
                        absentIsMissing,
                        gaps,
                        activity == null ? null : repairs.moved(activity),
                        urbanFeatures,
                        records,
                        recognised,
                        warnings,
                        kind,
                        countsStaying,
                        countColumn,
                        evidence.changed(repairs::moved),
                        obstacle,
                        baseMap,
                        breakdown.changed(repairs::moved));
    }

    Overdue overdue() {
        return new Overdue(
                axis,
                counts,
                activity,
                Stream.concat(gaps.stream(), evidence.closures().stream()).toList());
    }

    /** Where the records end, if the same hours of earlier days say that more should have followed on that day. */
    public Optional<Long> cutShort() {
        return overdue().cutShort(gaps);
    }

    Survey withGaps(List<Gap> others) {
        return copy(zones, others, warnings);
    }

    /** With one more warning. */
    public Survey warned(String warning) {
        return copy(
                zones,
                gaps,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** With the names, by id, that some of its zones had before. */
    public Survey keepingNames(Map<String, String> names) {
        return copy(zones.keeping(names), gaps, warnings);
    }

    private Survey copy(Zones otherZones, List<Gap> otherGaps, List<String> otherWarnings) {
        return new Survey(
                otherZones,
                axis,
                counts,
                countsInsideGaps,
                absentIsMissing,
                otherGaps,
                activity,
                urbanFeatures,
                records,
                recognised,
                otherWarnings,
                kind,
                countsStaying,
                countColumn,
                evidence,
                obstacle,
                baseMap,
                breakdown);
    }

    /** The part from a slot on. Its tally and its notes are those of the whole. */
    public Survey from(int slot) {
        if (slot == 0) {
            return this;
        }
        long start = axis.start(slot);
        TimeAxis rest = TimeAxis.of(start, axis.start(axis.size()), axis.slot(), axis.zone(), axis.size());
        UnaryOperator<FlowCounts> cut = cells -> Cells.from(cells, slot);
        UnaryOperator<List<Gap>> within = spans -> spans.stream()
                .filter(span -> span.end() > start)
                .map(span -> span.during(Math.max(start, span.start()), span.end()))
                .toList();
        Activity minutes = new Activity(rest);
        if (activity != null) {
            activity.forEach((time, count) -> {
                if (time >= start) {
                    minutes.add(time, count);
                }
            });
        }
        Evidence cells = evidence.changed(cut);
        Evidence left = new Evidence(
                within.apply(evidence.closures()),
                cells.blankShares(),
                cells.suppressed(),
                cells.noDestination(),
                cells.noOrigin(),
                evidence.totals().stream()
                        .filter(total -> total.start() >= start)
                        .toList(),
                evidence.largest(),
                evidence.circumstances());
        return new Survey(
                zones,
                rest,
                cut.apply(counts),
                cut.apply(countsInsideGaps),
                absentIsMissing,
                within.apply(gaps),
                activity == null ? null : minutes,
                urbanFeatures,
                records,
                recognised,
                warnings,
                kind,
                countsStaying,
                countColumn,
                left,
                obstacle,
                baseMap,
                breakdown.changed(cut));
    }

    /** The same counts on an axis that goes on for longer. */
    public Survey over(TimeAxis longer) {
        UnaryOperator<FlowCounts> widen = cells -> cells.over(longer.size());
        return new Survey(
                zones,
                longer,
                widen.apply(counts),
                widen.apply(countsInsideGaps),
                absentIsMissing,
                gaps,
                activity,
                urbanFeatures,
                records,
                recognised,
                warnings,
                kind,
                countsStaying,
                countColumn,
                evidence.changed(widen),
                obstacle,
                baseMap);
    }

    /** What one of the counted things is called. */
    public String noun() {
        return kind.equals("traces") ? "movement" : "trip";
    }

    /** Refuses flows that have an {@link #obstacle}. */
    public void requireCompletable() {
        if (obstacle.isPresent()) {
            throw new InputException(obstacle.get());
        }
    }

    /** Reads and counts the inputs. */
    public static Survey of(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        return RunningSurvey.of(inputs, settings, limits, workers).survey();
    }

    /** Says how the inputs would be read, from a sample of them, in lines for the user. */
    public static List<String> inspect(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        return new Inspector(inputs, limits, workers).inspect(settings);
    }

    /** The user's zones, else the grid over the box, else that over the POIs; with their urban features. */
    public static Area zonesOnly(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        return AreaSurveyor.survey(inputs, settings, limits, workers);
    }
}
