package org.flowmend.geo.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Figures as the report's lines write them. */
final class Figures {
    private Figures() {}

    /** "1 zone", "1,521 zones". */
    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String percent(double share) {
        return share > 0 && share < 0.0005 ? "under 0.1%" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    /** To six significant digits, which is more than any of the report's figures deserve. */
    static double figure(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(6)).doubleValue() : Double.NaN;
    }

    static String plain(double value) {
        return BigDecimal.valueOf(figure(value)).stripTrailingZeros().toPlainString();
    }

    static String localTime(long millis, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .format(Instant.ofEpochMilli(millis).atZone(zone));
    }
}
