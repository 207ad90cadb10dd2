package org.flowmend.geo.columns.internal;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The months by their names, in English and the other languages of western Europe. */
public final class MonthNames {
    private MonthNames() {}

    /** Loaded only for a name that is not English, since the locales take a while. */
    private static final class Others {
        static final Map<String, Integer> NUMBERS = new HashMap<>();

        static {
            for (String language : List.of("de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        NUMBERS.putIfAbsent(
                                month.getDisplayName(style, Locale.forLanguageTag(language))
                                        .toLowerCase(Locale.ROOT)
                                        .replace(".", ""),
                                month.getValue());
                    }
                }
            }
            NUMBERS.put("mrz", 3);
        }
    }

    /** From 1 to 12 for a name or its abbreviation in lower case; else -1. */
    public static int number(String name) {
        for (Month month : Month.values()) {
            if (name.length() >= 3 && month.name().toLowerCase(Locale.ROOT).startsWith(name)) {
                return month.getValue();
            }
        }
        return Others.NUMBERS.getOrDefault(name, -1);
    }
}
