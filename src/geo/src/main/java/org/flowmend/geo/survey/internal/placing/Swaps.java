package org.flowmend.geo.survey.internal.placing;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Counts positions by whole degrees, which shows when some rows have their latitude and longitude swapped. For one thread. */
public final class Swaps implements Serializable {
    private static final long serialVersionUID = 1L;
    /** In degrees. Nearer the diagonal, a place and its mirror image may both be in one region. */
    private static final int APART = 4;

    private record Degree(int lon, int lat) implements Serializable {}

    private final Map<Degree, long[]> counts = new HashMap<>();
    private Degree last = new Degree(Integer.MAX_VALUE, 0);
    private long[] lastCount = {0};

    void add(double lon, double lat) {
        if (Math.abs(lon) <= 180 && Math.abs(lat) <= 180) {
            if ((int) lon != last.lon || (int) lat != last.lat) {
                last = new Degree((int) lon, (int) lat);
                lastCount = counts.computeIfAbsent(last, any -> new long[1]);
            }
            lastCount[0]++;
        }
    }

    void addAll(Swaps other) {
        other.counts.forEach((degree, count) -> counts.computeIfAbsent(degree, any -> new long[1])[0] += count[0]);
    }

    private long near(int lon, int lat) {
        return counts.entrySet().stream()
                .filter(each -> Math.abs(each.getKey().lon - lon) <= 1 && Math.abs(each.getKey().lat - lat) <= 1)
                .mapToLong(each -> each.getValue()[0])
                .sum();
    }

    /** What to tell the user, if positions lie at the mirror image of the others and hardly anywhere else. */
    public Optional<String> describe() {
        long all = counts.values().stream().mapToLong(count -> count[0]).sum();
        return counts.entrySet().stream()
                .max(Comparator.<Map.Entry<Degree, long[]>>comparingLong(each -> each.getValue()[0])
                        .thenComparing(each -> each.getKey().lon))
                .map(Map.Entry::getKey)
                .filter(main -> Math.abs(main.lon - main.lat) >= APART
                        && near(main.lat, main.lon) > 0
                        && near(main.lat, main.lon) + near(main.lon, main.lat) > 0.8 * all)
                .map(main -> String.format(
                        Locale.ROOT,
                        "%,d positions lie near %d, %d and %,d near %d, %d: some rows, such as one operator's, have latitude and longitude swapped. Swap them back in those rows.",
                        near(main.lon, main.lat),
                        main.lon,
                        main.lat,
                        near(main.lat, main.lon),
                        main.lat,
                        main.lon));
    }
}
