package org.flowmend.geo.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One option.
 *
 * @param name in lower case with hyphens, as in {@code min-flow}
 * @param label what the value looks like, as in {@code N}; empty for a switch
 * @param defaultText the default as a user would type it; null when it is found from the data, or there is none
 * @param description a sentence or two, with the unit
 * @param choices all the values it takes, or empty when they cannot be listed
 * @param scope how long a value holds once a result is stored
 * @param parser throws {@link IllegalArgumentException} with what was expected, as in "a number from 0 to 1"
 */
public record Option<T>(
        String name,
        String label,
        @Nullable String defaultText,
        String description,
        List<String> choices,
        Function<String, T> parser,
        Scope scope) {

    /** What a stored result does with an option's value. */
    public enum Scope {
        /** It stays until another is given. */
        KEPT,
        /** It stays for good: with another value, the earlier counts would mean something else than the new ones. */
        FIXED,
        /** It decided which records were counted, so another value can hold for new records alone. */
        SPENT,
        /** It holds for one run. */
        PASSING
    }

    /** One whose value is {@link Scope#KEPT}. */
    public Option(
            String name,
            String label,
            @Nullable String defaultText,
            String description,
            List<String> choices,
            Function<String, T> parser) {
        this(name, label, defaultText, description, choices, parser, Scope.KEPT);
    }

    public Option<T> scoped(Scope other) {
        return new Option<>(name, label, defaultText, description, choices, parser, other);
    }

    public static <T> Option<T> of(
            String name, String label, @Nullable String defaultText, String description, Function<String, T> parser) {
        return new Option<>(name, label, defaultText, description, List.of(), parser);
    }

    /** A switch: true or false. */
    public static Option<Boolean> flag(String name, boolean on, String description) {
        return new Option<>(name, "", String.valueOf(on), description, List.of("true", "false"), text -> {
            require(text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"), "true or false");
            return Boolean.valueOf(text);
        });
    }

    public static Option<Integer> whole(
            String name, @Nullable String defaultText, int least, int most, String description) {
        return of(name, "N", defaultText, description, text -> parseWhole(text, least, most));
    }

    public static Option<Double> number(
            String name, @Nullable String defaultText, double least, double most, String description) {
        return of(name, "X", defaultText, description, text -> parseNumber(text, least, most));
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    static <E extends Enum<E>> Option<E> choice(
            String name, Class<E> type, @Nullable String defaultText, String description) {
        return new Option<>(name, "NAME", defaultText, description, words(type), text -> parseChoice(text, type));
    }

    /** Values with commas between them. */
    public static <T> Option<List<T>> list(
            String name, @Nullable String defaultText, String description, Function<String, T> parser) {
        return of(
                name,
                "LIST",
                defaultText,
                description,
                text -> Arrays.stream(text.split(",", -1))
                        .map(String::strip)
                        .map(parser)
                        .distinct()
                        .toList());
    }

    public static int parseWhole(String text, int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        require(text.matches("[+-]?\\d{1,18}"), expected);
        long value = Long.parseLong(text);
        require(value >= least && value <= most, expected);
        return (int) value;
    }

    static double parseNumber(String text, double least, double most) {
        String expected = "a number from " + plain(least) + " to " + plain(most);
        require(text.matches("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?"), expected);
        double value = Double.parseDouble(text);
        require(value >= least && value <= most, expected);
        return value;
    }

    public static <E extends Enum<E>> E parseChoice(String text, Class<E> type) {
        int index = words(type).indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
        require(index >= 0, "one of " + String.join(", ", words(type)));
        return type.getEnumConstants()[index];
    }

    /** A constant as users write it: {@code URBAN_CP} is {@code urban-cp}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <E extends Enum<E>> List<String> words(Class<E> type) {
        return Arrays.stream(type.getEnumConstants()).map(Option::word).toList();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(expected);
        }
    }

    /** The description, with the choices and the default. */
    public String help() {
        return description
                + (choices.isEmpty() ? "" : " One of " + String.join(", ", choices) + ".")
                + (defaultText == null ? "" : " Default " + defaultText + ".");
    }

    /** The name as a WPS parameter: {@code minFlow}. */
    public String parameter() {
        return camelCase(name);
    }

    static String camelCase(String name) {
        return Pattern.compile("-(.)").matcher(name).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
    }
}
