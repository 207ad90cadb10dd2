package org.flowmend.io.out;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cells of the CSV files that flowmend writes. */
final class CsvText {
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*|[\\t\\r].*");
    private static final Pattern SIGNED_ID = Pattern.compile("[+-][\\d._-]+");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private CsvText() {}

    /** Quoted where needed. What a spreadsheet would run as a formula gets an apostrophe in front. */
    static String text(String text) {
        String safe =
                FORMULA.matcher(text).matches() && !SIGNED_ID.matcher(text).matches() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** In full and without an exponent; NaN is a blank. */
    static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String shortest = Double.toString(value);
        return shortest.indexOf('E') < 0
                ? shortest
                : new BigDecimal(shortest).stripTrailingZeros().toPlainString();
    }

    static String cell(@Nullable Object value) {
        return value == null
                ? ""
                : value instanceof Number number ? number(number.doubleValue()) : text(value.toString());
    }
}
