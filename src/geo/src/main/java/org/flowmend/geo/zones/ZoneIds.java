package org.flowmend.geo.zones;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;

/** Finds a zone by its id: as written, else in another spelling ({@code 7.0}, {@code 007}) that only one zone fits. */
public final class ZoneIds {
    private static final Pattern WHOLE = Pattern.compile("^(\\d+)[.,]0+$");
    private static final Pattern DEFUSED = Pattern.compile("^'(?=[=+@-])");
    private static final Pattern PADDED = Pattern.compile("^0+(?=\\d+$)");
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern FRACTION = Pattern.compile("^(\\d{1,20})[.,](\\d{0,20}[1-9])0*$");
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d(\\.\\d{1,15})?E\\+[01]\\d");
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,](\\d{1,15}))?[Ee]\\+(1[1-9]|2\\d)");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}");

    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    public ZoneIds(Zones zones) {
        for (int zone = 0; zone < zones.size(); zone++) {
            exact.put(zones.id(zone), zone);
            exact.putIfAbsent(tidy(zones.id(zone)), zone);
            loose.merge(loosely(zones.id(zone)), zone, (one, other) -> -1);
        }
    }

    /** The zone, or -1. */
    public int find(String id) {
        Integer zone = exact.get(id);
        return zone != null ? zone : exact.getOrDefault(tidy(id), loose.getOrDefault(loosely(id), -1));
    }

    /**
     * An id without what saving does to it: the fraction of a whole number, accents stored apart, no-break spaces, the apostrophe that
     * keeps a spreadsheet from running it as a formula.
     */
    public static String tidy(String id) {
        String text = DEFUSED.matcher(id).replaceFirst("");
        text = SPACES.matcher(text).replaceAll(" ");
        return Normalizer.normalize(WHOLE.matcher(text).replaceFirst("$1"), Normalizer.Form.NFC);
    }

    /** What is left of an id without its letter case, its padding and the zeros that end a fraction. */
    public static String loosely(String id) {
        // A leading apostrophe is how a spreadsheet is told to keep a cell as text.
        String text = Normalizer.normalize(id.startsWith("'") ? id.substring(1) : id, Normalizer.Form.NFKC);
        text = SCIENTIFIC.matcher(text).matches() ? new BigDecimal(text).toPlainString() : text;
        return PADDED.matcher(FRACTION.matcher(tidy(text)).replaceFirst("$1.$2"))
                .replaceFirst("")
                .toLowerCase(Locale.ROOT);
    }

    /** Whether a spreadsheet has cut a long id to a few digits, as in 4.1E+14. It does so from twelve digits on. */
    public static boolean isRounded(String id) {
        Matcher parts = ROUNDED.matcher(id);
        return parts.matches() && Objects.toString(parts.group(1), "").length() < Integer.parseInt(parts.group(2));
    }

    /** Refuses an id that {@link #isRounded}, since it stands for many. */
    public static String whole(String id) {
        if (isRounded(id)) {
            throw new InputException(
                    "The id '" + id
                            + "' has been rounded by a spreadsheet, so that different ids look alike. Export the file again with that column as text.");
        }
        return id;
    }

    /** In the order that has z2 before z10. */
    static List<String> sorted(Collection<String> ids) {
        Map<String, String> keys = ids.stream()
                .distinct()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> DIGITS.matcher(id)
                                .replaceAll(
                                        digits -> "0".repeat(20 - digits.group().length()) + digits.group())));
        return keys.entrySet().stream()
                .sorted(Map.Entry.<String, String>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
