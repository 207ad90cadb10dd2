package org.flowmend.geo.options;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a record must have in a column to be counted.
 *
 * @param wanted false where it must have none of the values
 */
public record Condition(String column, boolean wanted, List<String> values) {
    private static final Pattern FORM = Pattern.compile("\\s*([^=]+?)\\s*(!?=)(.*)");

    static List<Condition> parse(String text) {
        return Stream.of(text.split(";", -1))
                .map(each -> {
                    Matcher parts = FORM.matcher(each);
                    if (!parts.matches()) {
                        throw new IllegalArgumentException(
                                "a column and its values, such as mode=bus,tram or user_type!=staff");
                    }
                    return new Condition(
                            parts.group(1),
                            parts.group(2).equals("="),
                            Stream.of(parts.group(3).split(",", -1))
                                    .map(String::strip)
                                    .toList());
                })
                .toList();
    }

    /** Letter case does not matter. */
    public boolean holds(String value) {
        return values.stream().anyMatch(value::equalsIgnoreCase) == wanted;
    }
}
