package org.flowmend.geo.columns.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts that a publisher withholds for being small. Where a count is expected, such a one is a negative number: minus
 * the whole number that it lies below, or {@link #MARK}.
 */
public final class Withheld {
    /** A mark such as {@code *}, which does not say what the count lies below. */
    public static final double MARK = -0.5;

    private static final String NUMBER = " ?(\\d{1,7}(?:[.,]\\d{1,2})?) ?";
    private static final Pattern BELOW =
            Pattern.compile("(?:<|&lt;|lt|(?:less|fewer) than|under|below|unter|weniger als|moins de|menos de"
                    + "|meno di|minder dan|alle|poniżej|менее|меньше|小于|少于)" + NUMBER + "\\*?|" + NUMBER
                    + "(?:未満|未滿|미만)");
    private static final Pattern AT_MOST =
            Pattern.compile("(?:<=|=<|[≤≦⩽]|up to|at most|max\\.?|bis(?: zu)?|hasta|[01] ?(?:[-–~〜]|to|bis|a|à))"
                    + NUMBER + "|" + NUMBER + "(?:or (?:less|fewer)|以下|이하)");
    private static final Pattern MARKS =
            Pattern.compile("\\*{1,5}|[x×]{1,3}|[cs†‡•]|[\\[(][cdsx*][\\])]|\\[low]|supp(?:\\.|ressed)?"
                    + "|redacted|masked|withheld|censored|confidential|geheim|secret|secreto|秘匿");

    private Withheld() {}

    /** The negative number for a text such as {@code <5}, {@code 1-4} or {@code *}; NaN for any other. */
    public static double parse(String written) {
        if (written.length() > 24) {
            return Double.NaN;
        }
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher below = BELOW.matcher(text);
        Matcher atMost = AT_MOST.matcher(text);
        if (below.matches()) {
            return number(below) > 0 ? -Math.ceil(number(below)) : Double.NaN;
        } else if (atMost.matches()) {
            return -Math.floor(number(atMost)) - 1;
        }
        return MARKS.matcher(text).matches() ? MARK : Double.NaN;
    }

    private static double number(Matcher found) {
        return Double.parseDouble(found.group(found.group(1) == null ? 2 : 1).replace(',', '.'));
    }
}
