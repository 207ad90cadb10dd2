package org.flowmend.geo.zones;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a name for each zone from those that are offered, whatever their order, and makes them unique.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class ZoneNames {
    /** Where a name comes from, the best first. The user's own goes before them all. */
    public enum Source {
        STATION("the main station"),
        NEIGHBOURHOOD("the neighbourhood"),
        POI("the best-known POI");

        public final String words;

        Source(String words) {
            this.words = words;
        }
    }

    private record Offer(Source source, double weight, String name) {}

    private static final Comparator<Offer> BEST_FIRST = Comparator.comparing(Offer::source)
            .thenComparingDouble(offer -> -offer.weight())
            .thenComparing(Offer::name);
    private static final Pattern SPACING = Pattern.compile("[\\p{Cc}\\p{Z}\\x{FFFE}\\x{FFFF}]+");
    private static final Pattern LETTER = Pattern.compile("\\p{L}");
    private static final int LONGEST = 120;

    private final Zones zones;
    private final @Nullable Offer[] best;

    public ZoneNames(Zones zones) {
        this.zones = zones;
        this.best = new Offer[zones.size()];
    }

    /** Among the names of one source, that with the greatest weight wins. One without a letter is passed over. */
    public void offer(int zone, Source source, double weight, String name) {
        Offer known = best[zone];
        if (isWorded(name)) {
            Offer offer = new Offer(source, weight, oneLine(name));
            best[zone] = known == null || BEST_FIRST.compare(offer, known) < 0 ? offer : known;
        }
    }

    static boolean isWorded(String name) {
        return LETTER.matcher(name).find();
    }

    /** A name as one line of a length that a label can have. */
    public static String oneLine(String name) {
        String line = SPACING.matcher(name).replaceAll(" ").strip();
        return line.codePointCount(0, line.length()) <= LONGEST
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST - 1)) + "…";
    }

    /** The zones with their names. Those that would share one get their ids after it. */
    public Zones named() {

        String[] names = new String[zones.size()];
        Map<String, Integer> uses = new HashMap<>();
        for (int zone = 0; zone < names.length; zone++) {
            Offer offer = best[zone];
            names[zone] = zones.hasOwnName(zone) || offer == null ? zones.name(zone) : offer.name();
            uses.merge(key(names[zone]), 1, Integer::sum);
        }
        Set<String> taken = new HashSet<>(uses.keySet());
        for (int zone = 0; zone < names.length; zone++) {
            if (uses.getOrDefault(key(names[zone]), 0) > 1 && !names[zone].equals(zones.shortId(zone))) {
                do {
                    names[zone] += " (" + zones.shortId(zone) + ")";
                } while (!taken.add(key(names[zone])));
            }
        }
        return zones.withNames(Arrays.asList(names));
    }

    /** How many zones of {@link #named} have their name from a source. */
    public long count(Source source) {
        List<@Nullable Offer> offers = Arrays.asList(best);
        return IntStream.range(0, best.length)
                .filter(zone -> !zones.hasOwnName(zone))
                .mapToObj(offers::get)
                .filter(offer -> offer != null && offer.source() == source)
                .count();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
