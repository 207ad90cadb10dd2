package org.flowmend.geo.survey.internal.scan;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.Places;
import org.flowmend.geo.survey.internal.placing.UnknownEnds;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.table.Cell;

/** What the ends of all trips or counts show: which of them are totals, and which ids no list has. */
public final class Ends {
    private static final int NAMED = 5;

    private final EndSums sums = new EndSums();
    private final Set<Integer> totalOrigins = new HashSet<>();
    private final Set<Integer> totalDestinations = new HashSet<>();
    private final UnknownEnds unknown;
    private final Places places;

    Ends(UnknownEnds unknown, Places places) {
        this.unknown = unknown;
        this.places = places;
    }

    void addAll(EndSums more) {
        sums.addAll(more, IntUnaryOperator.identity());
    }

    /** Finds the totals among the ends, and offers an example of each. A place that is one is no zone. */
    void findTotals(Placer placer, RunningTally tally, LongFunction<String> where) {
        for (EndSums.Side side : List.of(sums.origins, sums.destinations)) {
            Set<Integer> totals = side.equals(sums.origins) ? totalOrigins : totalDestinations;
            side.ends()
                    .filter(end -> side.isTotal(end, Labels.isTotal(id(end))))
                    .forEach(totals::add);
            for (int end : totals) {
                long row = side.of(end).firstRow;
                tally.offer(
                        Drop.TOTAL_ROW,
                        row,
                        () -> where.apply(row)
                                + (id(end).isEmpty()
                                        ? ""
                                        : ": " + Cell.of(id(end)).quoted()));
                if (end >= 0 && end < placer.visits.length) {
                    placer.visits[end] = Math.max(0, placer.visits[end] - side.of(end).rows);
                }
            }
        }
    }

    private String id(int end) {
        return end < 0 ? unknown.id(end) : places.id(end);
    }

    /** Whether a row sums up others. */
    public boolean isTotal(PairEntry entry) {
        return (!totalOrigins.isEmpty() && totalOrigins.contains(entry.origin()))
                || (!totalDestinations.isEmpty() && totalDestinations.contains(entry.destination()));
    }

    /** Names the unlisted ids with the most trips, since a fuller list is better than any estimate. */
    void warnOfUnlisted(Recognition recognition, boolean stations, boolean sharing) {
        Map<String, Double> trips = new TreeMap<>();
        for (EndSums.Side side : List.of(sums.origins, sums.destinations)) {
            side.ends()
                    .filter(end ->
                            end < UnknownEnds.BLANK && !totalOrigins.contains(end) && !totalDestinations.contains(end))
                    .forEach(end -> trips.merge(id(end), side.of(end).trips, Double::sum));
        }
        if (trips.isEmpty()) {
            return;
        }
        recognition.warn(String.format(
                Locale.ROOT,
                "The %s lack %,d of the ids that trips name. Those with the most trips: %s. Add them to %s to have their trips counted.%s",
                stations ? "stations" : "zones",
                trips.size(),
                trips.entrySet().stream()
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .limit(NAMED)
                        .map(id -> String.format(
                                Locale.ROOT, "%s (%,.0f)", Cell.of(id.getKey()).quoted(), id.getValue()))
                        .collect(Collectors.joining(", ")),
                recognition.settings().spelling(stations ? "stations" : "zones"),
                sharing
                        ? " If they lie outside your area, give " + recognition.spelling(InputOptions.HALF_KNOWN)
                                + " drop, so that completion does not share their trips among the zones."
                        : ""));
    }
}
