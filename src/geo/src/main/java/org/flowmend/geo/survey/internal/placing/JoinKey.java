package org.flowmend.geo.survey.internal.placing;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;

/**
 * Chooses the columns on which trips are joined to their list of stations or zones. Trips often have a name and a number
 * for each end, and names change; the pair of columns that matches most trips is the key.
 */
final class JoinKey {
    /** Each end's name and number go together in nearly all rows. */
    private static final double AGREEMENT = 0.8;

    private final Header trips;
    private final Sample sample;
    private final Map<Integer, List<String>> values = new HashMap<>();

    private JoinKey(Header trips) {
        this.trips = trips;
        this.sample = trips.sample().longer();
    }

    /** Has the recognition prefer another key, if one matches more trips than the columns with the surest names do. */
    static void choose(Header trips, int origin, int destination, Table list, Role role) {
        if (trips.isUnnamed() || trips.named(Role.ORIGIN) != ABSENT || trips.named(Role.DESTINATION) != ABSENT) {
            return;
        }
        Header listed = new Header(new Sample(list).longer().body(), trips.recognition());
        Map<Integer, Set<String>> keys = new TreeMap<>();
        for (int column = 0; column < listed.plainNames().size() && !listed.isUnnamed(); column++) {
            // A row number holds every small number, so it proves nothing.
            if (listed.named(role) == ABSENT
                    ? !listed.plainNames().get(column).matches("objectid|gid|(ogc)?fid|index|")
                    : listed.named(role) == column) {
                keys.put(
                        column,
                        listed.sample().values(column).stream()
                                .map(ZoneIds::loosely)
                                .collect(Collectors.toSet()));
            }
        }
        List<Integer> others = IntStream.range(0, trips.plainNames().size())
                .filter(c -> c != origin
                        && c != destination
                        && c != trips.find(Role.COUNT)
                        && !trips.plainNames().get(c).matches(".*(lat|lon|lng|latitude|longitude|x|y)")
                        && keys.values().stream()
                                .anyMatch(
                                        ids -> trips.sample().mostly(c, value -> ids.contains(ZoneIds.loosely(value)))))
                .boxed()
                .toList();
        if (others.size() >= 2) {
            new JoinKey(trips).compare(origin, destination, others, keys, listed, role);
        }
    }

    private void compare(
            int origin,
            int destination,
            List<Integer> others,
            Map<Integer, Set<String>> keys,
            Header listed,
            Role role) {
        long before = keys.values().stream()
                .mapToLong(ids -> matches(origin, destination, ids))
                .max()
                .orElse(0);
        // On a tie a station's number is the safer key, since rows beyond the sample may spell its name otherwise.
        boolean names = role == Role.STATION_ID && sample.mostly(origin, value -> value.contains(" "));
        long best = names ? before - 1 : before;
        for (int from : others) {
            for (int to : others) {
                if (from == to || !goesWith(from, origin, destination) || !goesWith(to, destination, origin)) {
                    continue;
                }
                for (Map.Entry<Integer, Set<String>> key : keys.entrySet()) {
                    long matched = matches(from, to, key.getValue());
                    if (matched > Math.max(best, 0)
                            && key.getValue().size()
                                    >= AGREEMENT
                                            * listed.sample()
                                                    .values(key.getKey())
                                                    .size()
                            && listed.sample().isMostlyFilled(key.getKey())) {
                        best = matched;
                        trips.recognition().prefer(Role.ORIGIN, sample.columns().get(from));
                        trips.recognition()
                                .prefer(Role.DESTINATION, sample.columns().get(to));
                        trips.recognition()
                                .prefer(role, listed.sample().columns().get(key.getKey()));
                    }
                }
            }
        }
        if (best > before) {
            trips.recognition()
                    .note(String.format(
                            Locale.ROOT,
                            "%s: %s and %s match %s in %,d of the first trips, and another pair of columns in %,d, so that is the key.",
                            sample.table().name(),
                            sample.columns().get(origin),
                            sample.columns().get(destination),
                            listed.sample().table().name(),
                            before,
                            best));
        }
    }

    private List<String> loose(int column) {
        Map<String, String> known = new HashMap<>();
        return values.computeIfAbsent(
                column,
                any -> sample.all(column).stream()
                        .map(value -> known.computeIfAbsent(value, ZoneIds::loosely))
                        .toList());
    }

    private long matches(int origin, int destination, Set<String> ids) {
        List<String> from = loose(origin);
        List<String> to = loose(destination);
        return IntStream.range(0, from.size())
                .filter(row -> ids.contains(from.get(row)) && ids.contains(to.get(row)))
                .count();
    }

    /** Whether a column tells of the same end as another. Where the values cannot say, the names do. */
    private boolean goesWith(int column, int end, int otherEnd) {
        double own = Math.min(agreement(column, end), agreement(end, column));
        double other = Math.min(agreement(column, otherEnd), agreement(otherEnd, column));
        return own >= AGREEMENT - 1.0 / loose(column).size()
                && (own > other || (own == other && likeness(column, end) > likeness(column, otherEnd)));
    }

    /** The share of rows whose value in one column is the commonest for their value in the other. */
    private double agreement(int column, int other) {
        Map<String, Map<String, Integer>> together = new HashMap<>();
        for (int row = 0; row < loose(column).size(); row++) {
            together.computeIfAbsent(loose(column).get(row), any -> new HashMap<>())
                    .merge(loose(other).get(row), 1, Integer::sum);
        }
        return together.values().stream()
                        .mapToDouble(counts -> Collections.max(counts.values()))
                        .sum()
                / loose(column).size();
    }

    /** How many letters two names share at their start or at their end. */
    private int likeness(int column, int other) {
        String one = trips.plainNames().get(column);
        String two = trips.plainNames().get(other);
        return Math.max(
                Arrays.mismatch(one.toCharArray(), two.toCharArray()),
                Arrays.mismatch(
                        new StringBuilder(one).reverse().toString().toCharArray(),
                        new StringBuilder(two).reverse().toString().toCharArray()));
    }
}
