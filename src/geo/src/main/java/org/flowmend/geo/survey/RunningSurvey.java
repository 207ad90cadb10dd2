package org.flowmend.geo.survey;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.engine.ClusterEngine;
import org.flowmend.geo.survey.internal.time.NoRecords;
import org.flowmend.geo.survey.tail.Tail;

/**
 * A survey to which records can be added later. Of the survey, that needs only what counting made: the ids of the zones,
 * the axis, the tables of cells, the records by minute and the tally. The rest is made anew from the context each time.
 *
 * @param context the inputs beside the movements, those that were found in their folder included
 * @param unmeasured the gaps of the whole network that nobody declared, but the records cannot speak for; those of records that are overdue count as detected
 * @param step the step of a count table's times in milliseconds, or 0
 * @param dateOrder that of the dates, where it mattered: a single day's file may not show it
 * @param stationVisits the trips by the zone's id and the station's name, from which zones are named
 * @param idColumns the column of ids in each table of zones and of stations, which the movements helped to choose
 * @param tail the newest records
 */
public record RunningSurvey(
        Survey survey,
        Inputs context,
        List<Gap> unmeasured,
        long step,
        Optional<InputOptions.DateOrder> dateOrder,
        Map<String, Map<String, Long>> stationVisits,
        Map<Role, List<Integer>> idColumns,
        Tail tail) {

    /** One that knows no single record. */
    public RunningSurvey(
            Survey survey,
            Inputs context,
            List<Gap> unmeasured,
            long step,
            Optional<InputOptions.DateOrder> dateOrder,
            Map<String, Map<String, Long>> stationVisits,
            Map<Role, List<Integer>> idColumns) {
        this(survey, context, unmeasured, step, dateOrder, stationVisits, idColumns, Tail.NONE);
    }

    /** What is done where new records lie in slots that already have counts. */
    public enum Overlap {
        /** They are further records. */
        ADD,
        /** They repeat the earlier ones, so each cell takes the larger count. */
        ONCE
    }

    public static final Option<Overlap> OVERLAP = Option.of(
                    "overlap",
                    "add|once",
                    null,
                    "Whether new records in slots that have counts are further ones, or repeat those. Default: as the counts show.",
                    text -> Option.parseChoice(text, Overlap.class))
            .scoped(Option.Scope.PASSING);

    /** Reads and counts the inputs. */
    public static RunningSurvey of(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        workers.report("Reading", 0);
        return Surveyor.running(inputs, Continuation.NONE, settings, limits, workers, Surveyor.local(workers));
    }

    /** The same, on a cluster. The tables of movements must be {@link java.io.Serializable}. */
    public static RunningSurvey of(Inputs inputs, Settings settings, Limits limits, Workers workers, Cluster cluster) {
        workers.report("Reading", 0);
        return Surveyor.running(
                inputs,
                Continuation.NONE,
                settings,
                limits,
                workers,
                new ClusterEngine(cluster, Surveyor.local(workers)));
    }

    /**
     * This made whole again from what counting made, on the same period.
     *
     * @param context the same zones and stations, and any POIs, gaps, closures, control totals and base map
     */
    public RunningSurvey resumed(Inputs context, Settings settings, Limits limits, Workers workers) {
        return Resumption.of(this, context, settings, limits, workers);
    }

    /**
     * This with more movements, or with none. The zones and the axis grow to hold them, and what is overdue becomes a gap.
     *
     * @param inputs the new movements and the whole context, but for stations and POIs that were found in a folder
     */
    public RunningSurvey plus(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        Continuation continuation = new Continuation(this);
        if (inputs.movements().isEmpty()) {
            return resumed(continuation.completed(inputs), settings, limits, workers)
                    .withOverdue(settings);
        }
        try {
            return new Addition(
                            this,
                            Surveyor.running(inputs, continuation, settings, limits, workers, Surveyor.local(workers)),
                            settings)
                    .sum()
                    .withOverdue(settings);
        } catch (InputException e) {
            if (!(e.getCause() instanceof NoRecords) || !settings.given(NightOptions.UNTIL)) {
                throw e;
            }
            RunningSurvey none = plus(inputs.with(InputKind.MOVEMENTS, List.of()), settings, limits, workers);
            return none.with(none.survey.warned(String.valueOf(e.getMessage())), none.unmeasured);
        }
    }

    private RunningSurvey withOverdue(Settings settings) {
        List<Gap> others = survey.gaps().stream().filter(gap -> !gap.detected()).toList();
        List<Gap> overdue = survey.overdue()
                .gaps(
                        unmeasured.stream().filter(Gap::detected).toList(),
                        TimeReader.option(settings, NightOptions.UNTIL));
        return with(
                survey.withGaps(Stream.concat(others.stream(), overdue.stream()).toList()),
                Stream.concat(unmeasured.stream().filter(gap -> !gap.detected()), overdue.stream())
                        .toList());
    }

    private RunningSurvey with(Survey other, List<Gap> otherUnmeasured) {
        return new RunningSurvey(other, context, otherUnmeasured, step, dateOrder, stationVisits, idColumns, tail);
    }

    /** The same with other inputs beside the movements, which take effect when records are added. */
    public RunningSurvey with(Inputs other) {
        return new RunningSurvey(survey, other, unmeasured, step, dateOrder, stationVisits, idColumns, tail);
    }
}
