package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.Tag;

/**
 * Settles the times without an offset that lie in the hour which the clock shows twice in autumn. Where the rows are in
 * order of time, the clock is seen to jump back. Elsewhere trips and counts are divided evenly between the two hours,
 * which keeps their sum.
 */
final class RepeatedHour {
    /**
     * A record with its time taken as the earlier of the two. For a fix, the entry's ends are its key and its place, and its value is its position.
     */
    record Held(PairEntry entry, long row) implements Serializable {
        long time() {
            return entry.time();
        }

        Held later(long shift) {
            return new Held(entry.with(time() + shift, entry.value()), row);
        }
    }

    /** The records, each once. */
    final List<Held> settled = new ArrayList<>();

    /** The second halves of counts that were divided. They are no records of their own. */
    final List<Held> halves = new ArrayList<>();

    /** The second hours of traces that could not be told from the first. */
    final List<Gap> unmeasured = new ArrayList<>();

    private long divided;
    private long undecided;

    /** {@code step} is that of a count table's times by the local clock, or 0. */
    RepeatedHour(List<Held> records, Layout.Kind kind, ZoneId zone, long step) {
        group(
                        records.stream()
                                .sorted(Comparator.comparingLong(Held::row))
                                .toList(),
                        record -> zone.getRules().nextTransition(Instant.ofEpochMilli(record.time())))
                .forEach((change, own) -> settle(own, kind, change, step));
    }

    private void settle(List<Held> records, Layout.Kind kind, ZoneOffsetTransition change, long step) {
        long shift = -change.getDuration().toMillis();
        if (kind == Layout.Kind.COUNT && (step == 0 || step > shift)) {
            settled.addAll(records);
            undecided += records.size();
        } else if (kind == Layout.Kind.COUNT) {
            group(
                            records,
                            record -> List.of(
                                    (long) record.entry().origin(),
                                    (long) record.entry().destination(),
                                    record.time()))
                    .values()
                    .forEach(rows -> settleCounts(rows, shift));
        } else if (kind == Layout.Kind.TRIP) {
            if (!settleByOrder(records, shift, 3)) {
                alternate(records, shift);
            }
        } else if (!settleByOrder(records, shift, 3)) {
            settleFixes(records, change.getInstant().toEpochMilli(), shift);
        }
    }

    /**
     * Takes records whose clock jumps back just once, by most of the hour, and else runs on, in {@code least} steps or
     * more.
     */
    private boolean settleByOrder(List<Held> records, long shift, int least) {
        int[] jumps = IntStream.range(1, records.size())
                .filter(i -> records.get(i).time() < records.get(i - 1).time())
                .toArray();
        if (jumps.length != 1
                || records.size() <= least
                || records.get(jumps[0] - 1).time() - records.get(jumps[0]).time() < shift / 3) {
            return false;
        }
        settled.addAll(records.subList(0, jumps[0]));
        records.subList(jumps[0], records.size()).forEach(record -> settled.add(record.later(shift)));
        return true;
    }

    private void alternate(List<Held> trips, long shift) {
        List<Held> sorted = trips.stream()
                .sorted(Comparator.comparingLong(Held::time).thenComparingLong(Held::row))
                .toList();
        Map<PairEntry, Integer> turns = new HashMap<>();
        int next = 0;
        for (Held trip : sorted) {
            // A record that came twice must stay in one hour, to be known again.
            Integer earlier =
                    Tag.proof(trip.entry().tag()) == Tag.Proof.NONE ? null : turns.putIfAbsent(trip.entry(), next);
            settled.add(trip.later((earlier != null ? earlier : next++) % 2 * shift));
        }
        divided += trips.size();
    }

    /** Two rows of one pair and time are the two hours. Any other row holds both. */
    private void settleCounts(List<Held> rows, long shift) {
        if (rows.size() == 2) {
            settled.addAll(List.of(rows.get(0), rows.get(1).later(shift)));
            return;
        }
        for (Held row : rows) {
            double count = row.entry().value();
            double second = !(count > 0)
                    ? count
                    : count == Math.rint(count) ? Math.floor((count + divided % 2) / 2) : count / 2;
            settled.add(new Held(row.entry().with(row.time(), count > 0 ? count - second : count), row.row()));
            halves.add(new Held(row.entry().with(row.time() + shift, second), row.row()));
            divided++;
        }
    }

    private void settleFixes(List<Held> fixes, long change, long shift) {
        boolean any = false;
        for (List<Held> own : group(fixes, fix -> fix.entry().origin()).values()) {
            if (settleByOrder(own, shift, 1)) {
                any = true;
            } else {
                settled.addAll(own);
                undecided += own.size();
            }
        }
        if (!any) {
            unmeasured.add(Gap.ofZone(Gap.ANY, change, change + shift));
        }
    }

    private static <K> Map<K, List<Held>> group(List<Held> records, Function<Held, K> key) {
        return records.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** What the user should know of it. */
    String describe() {
        String start = String.format(
                Locale.ROOT,
                "%,d times have no offset and lie in an hour that the clock showed twice. ",
                settled.size());
        if (divided > 0) {
            return start
                    + String.format(
                            Locale.ROOT,
                            "%,d of them are divided evenly between the two hours, so only the sum of those is measured.",
                            divided);
        }
        return start
                + (undecided == 0
                        ? "The order of the rows tells the two hours apart."
                        : String.format(
                                Locale.ROOT,
                                "%,d of them count in the first%s.",
                                undecided,
                                unmeasured.isEmpty() ? "" : ", and the second is a gap"));
    }
}
