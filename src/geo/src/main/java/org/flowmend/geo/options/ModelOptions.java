package org.flowmend.geo.options;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.flowmend.core.completion.Method;
import org.flowmend.core.evaluation.Scenario;

/** The options of completion and evaluation. */
public final class ModelOptions {
    private static final int MAX_RANK = 100;

    public static final Option<Method> METHOD = Option.choice("method", Method.class, "auto", "How to fill the gaps.");
    public static final Option<Integer> RANK =
            Option.whole("rank", null, 1, MAX_RANK, "Components of the low-rank model. Tuned when not given.");
    public static final Option<Double> LAMBDA =
            Option.number("lambda", null, 0, 1e9, "Weight of the ridge penalty. Tuned when not given.");
    public static final Option<Double> BETA = Option.number(
            "beta", null, 0, 1e9, "Weight of the urban and period penalties of urban-cp. Tuned when not given.");
    public static final Option<Integer> SEED =
            Option.whole("seed", "1", 0, Integer.MAX_VALUE, "The same seed gives the same result.");
    public static final Option<Boolean> DETECT_GAPS =
            Option.flag("detect-gaps", true, "Look for gaps that nobody declared.");
    public static final Option<Double> MIN_FLOW = Option.number(
            "min-flow",
            null,
            0,
            1e12,
            "Leave out filled rows below this flow; totals include them. Default 0.01, lowered until each day's rows hold 99.5% of its trips, and raised in a result of over three million rows.");

    public static final Option<List<String>> HOLIDAY_REGION = Option.list(
            "holiday-region",
            null,
            "The countries or regions whose public holidays hold, as in US or GB-SCT.",
            ModelOptions::region);
    public static final Option<Duration> AHEAD =
            Option.of("ahead", "LENGTH", null, "Forecast this far past the end, as in 7d.", ModelOptions::horizon);
    public static final Option<List<Method>> METHODS = Option.list(
            "methods",
            "auto,urban-cp,cp,average",
            "The methods to compare.",
            text -> Option.parseChoice(text, Method.class));
    public static final Option<List<Integer>> RANKS = Option.list(
            "ranks",
            null,
            "The ranks at which to run the CP methods. Tuned when not given.",
            text -> Option.parseWhole(text, 1, MAX_RANK));
    public static final Option<List<Scenario>> HIDE = Option.list(
            "hide",
            "random",
            "What to hide: random, pairday, zoneday, blackout, thinned, half-known, suppressed, sampled, ahead.",
            text -> Option.parseChoice(text, Scenario.class));
    public static final Option<List<Double>> RATES = Option.list(
            "rates",
            "20,40,60,80",
            "How much to hide, in percent.",
            text -> Option.parseNumber(text.replaceFirst("%$", ""), 1, 80) / 100);

    /** Those that a completion takes. */
    public static final List<Option<?>> COMPLETE =
            List.of(METHOD, RANK, LAMBDA, BETA, SEED, DETECT_GAPS, MIN_FLOW, HOLIDAY_REGION, AHEAD);

    /** Those that an evaluation takes. */
    public static final List<Option<?>> EVALUATE =
            List.of(METHODS, RANKS, HIDE, RATES, LAMBDA, BETA, SEED, DETECT_GAPS, HOLIDAY_REGION, AHEAD);

    private ModelOptions() {}

    /** Whether some text has the form of a country's or a region's code. */
    public static boolean isRegion(String text) {
        return text.matches("[A-Za-z]{2}([-_][A-Za-z0-9]{1,4})?");
    }

    private static String region(String text) {
        if (!isRegion(text)) {
            throw new IllegalArgumentException("a country or region, as in US or GB-SCT");
        }
        return text.toUpperCase(Locale.ROOT).replace('_', '-');
    }

    private static Duration horizon(String text) {
        try {
            return InputOptions.MAX_PAUSE.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("a length of time up to 366d, such as 7d", e);
        }
    }
}
