package org.flowmend.geo.night;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Incident;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;

/**
 * What an update found in the time that it added, or that should have come.
 *
 * @param from where the last update ended, in milliseconds since the epoch
 * @param until where this one ends
 * @param faults those of that time of which no earlier update told
 * @param continuing those that it did tell of, and that go on
 * @param others what else is unusual in that time, such as rain, and faults of earlier days that show only now
 * @param counted the trips that were counted in that time
 * @param filled those that were added to them
 */
public record Verdict(
        long from,
        long until,
        List<Incident> faults,
        List<Incident> continuing,
        List<Incident> others,
        double counted,
        double filled) {
    /** The scan's windows spill over a fault's edges, so one is the new time's only with this share of its length there. */
    private static final double OWN_SHARE = 0.25;

    /** {@code told} are the rows of the faults that were known. */
    static Verdict of(Result scanned, Survey survey, List<Gap> told, long from, long until) {
        List<Incident> faults = new ArrayList<>();
        List<Incident> continuing = new ArrayList<>();
        List<Incident> others = new ArrayList<>();
        Map<List<Object>, List<Gap>> known = told.stream().collect(Collectors.groupingBy(Span::trouble));
        Predicate<Gap> isKnown = row -> row.start() < from
                && known.getOrDefault(Span.trouble(row), List.of()).stream()
                        .anyMatch(old -> overlap(row, old.start(), old.end()) > 0);
        for (Incident incident : scanned.incidents()) {
            List<Gap> tonight = incident.rows().stream()
                    .filter(row -> row.detected() && overlap(row, from, until) > 0)
                    .filter(row -> isOverdue(row, survey)
                            || overlap(row, from, until)
                                    >= Math.min(OWN_SHARE * (double) (row.end() - row.start()), (until - from) / 2.0))
                    .toList();
            if (incident.alarm() && !tonight.isEmpty()) {
                boolean old = tonight.stream().noneMatch(row -> isOverdue(row, survey))
                        && 2 * tonight.stream().filter(isKnown).count() > tonight.size();
                (old ? continuing : faults).add(incident);
            } else if (incident.alarm()
                    ? incident.rows().stream().noneMatch(row -> isOverdue(row, survey) || isKnown.test(row))
                    : !tonight.isEmpty() && incident.start() >= from) {
                others.add(incident);
            }
        }
        double counted = 0;
        double flow = 0;
        TimeAxis axis = scanned.axis();
        for (int slot = axis.size() - 1; slot >= 0 && axis.start(slot) >= from; slot--) {
            for (int zone = 0;
                    axis.start(slot) < until && zone < scanned.zones().size();
                    zone++) {
                counted += scanned.zoneTotals().get(ZoneTotals.Total.OBSERVED_DEPARTURES, zone, slot);
                flow += scanned.zoneTotals().get(ZoneTotals.Total.DEPARTURES, zone, slot);
            }
        }
        return new Verdict(from, until, faults, continuing, others, counted, Math.max(0, flow - counted));
    }

    private static long overlap(Gap row, long from, long to) {
        return Math.min(row.end(), to) - Math.max(row.start(), from);
    }

    /** Records that do not come are a fault of each night on which they do not. */
    private static boolean isOverdue(Gap row, Survey survey) {
        return row.wholeNetwork()
                && !row.thinned()
                && survey.gaps().stream().anyMatch(gap -> gap.detected() && overlap(row, gap.start(), gap.end()) > 0);
    }

    /** The rows of a result's faults, of which its summary or its verdict tells. */
    static List<Gap> alarms(Result result, Survey survey) {
        return result.incidents().stream()
                .filter(Incident::alarm)
                .flatMap(incident -> incident.rows().stream())
                .filter(row -> !isOverdue(row, survey))
                .toList();
    }

    public boolean isFault() {
        return !faults.isEmpty();
    }
}
