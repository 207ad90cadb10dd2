package org.flowmend.geo.night;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;

/**
 * A change to a zone's day that had been written. Of a day that was written in part, only that part is compared.
 *
 * @param day on the local clock
 * @param before the departures as they were written
 * @param after the departures now
 */
public record Revision(
        String zone,
        String name,
        LocalDate day,
        double before,
        double after,
        double arrivalsBefore,
        double arrivalsAfter,
        String why) {
    /** Half of the last decimal that is written. */
    private static final double SEEN = 5e-5;

    /** {@code after} starts at slot {@code from}, and has all the open ones. */
    static List<Revision> between(ZoneTotals before, ZoneTotals after, int from, Splice splice, Survey survey) {
        TimeAxis axis = survey.axis();
        Map<LocalDate, List<Integer>> days = IntStream.range(splice.offset, splice.offset + splice.earlier.slots())
                .boxed()
                .collect(Collectors.groupingBy(
                        slot -> LocalDate.ofInstant(Instant.ofEpochMilli(axis.start(slot)), axis.zone()),
                        TreeMap::new,
                        Collectors.toList()));
        List<Revision> revisions = new ArrayList<>();
        days.forEach((day, slots) -> slots.stream()
                .map(splice::why)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .ifPresent(why -> {
                    for (int zone = 0; zone < survey.zones().size(); zone++) {
                        double[] sums = new double[4];
                        for (int slot : slots) {
                            int at = 0;
                            for (ZoneTotals.Total side :
                                    List.of(ZoneTotals.Total.DEPARTURES, ZoneTotals.Total.ARRIVALS)) {
                                sums[at++] += before.get(side, zone, slot);
                                sums[at++] += splice.isOpen(slot)
                                        ? after.get(side, zone, slot - from)
                                        : before.get(side, zone, slot);
                            }
                        }
                        Arrays.setAll(sums, at -> Math.rint(sums[at] * 1e4) / 1e4);
                        if (Math.abs(sums[1] - sums[0]) > SEEN || Math.abs(sums[3] - sums[2]) > SEEN) {
                            revisions.add(new Revision(
                                    survey.zones().id(zone),
                                    survey.zones().name(zone),
                                    day,
                                    sums[0],
                                    sums[1],
                                    sums[2],
                                    sums[3],
                                    why.words));
                        }
                    }
                }));
        return revisions;
    }
}
