package org.flowmend.geo.options;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.core.run.InputException;

/** The values given for some options, checked. An option that was not given has its default. */
public final class Settings implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How a front end writes an option's name, for messages. */
    public enum Spelling {
        /** As {@code --min-flow}. */
        FLAG,
        /** As {@code minFlow}. */
        PARAMETER
    }

    private final Map<String, String> given;
    private final Spelling spelling;

    private Settings(Map<String, String> given, Spelling spelling) {
        this.given = given;
        this.spelling = spelling;
    }

    /**
     * Checks text by option name. Blank text counts as not given.
     *
     * @throws InputException for a name that is not among {@code options}, or a value its option does not take
     */
    public static Settings parse(List<? extends Option<?>> options, Map<String, String> text, Spelling spelling) {
        Settings settings = new Settings(new HashMap<>(), spelling);
        text.forEach((name, value) -> {
            Option<?> option = options.stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException("There is no option called " + name + "."));
            if (!value.isBlank()) {
                settings.given.put(name, value.strip());
                settings.read(option, value.strip());
            }
        });
        return settings;
    }

    /** The same settings with one more value. */
    public Settings with(Option<?> option, String text) {
        Map<String, String> more = new HashMap<>(given);
        more.put(option.name(), text);
        return new Settings(more, spelling);
    }

    /** The same settings with one value left at its default. */
    public Settings without(Option<?> option) {
        Map<String, String> fewer = new HashMap<>(given);
        fewer.remove(option.name());
        return new Settings(fewer, spelling);
    }

    /** The value given, else the default, else nothing. */
    public <T> Optional<T> find(Option<T> option) {
        String text = given.getOrDefault(option.name(), option.defaultText());
        return text == null ? Optional.empty() : Optional.of(read(option, text));
    }

    /** The value of an option that has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    public boolean given(Option<?> option) {
        return given.containsKey(option.name());
    }

    /** The option's name as this front end's user writes it. */
    public String spelling(Option<?> option) {
        return spelling == Spelling.FLAG ? "--" + option.name() : option.parameter();
    }

    /** The name of an input such as {@code zones}, as this front end's user writes it. */
    public String spelling(String input) {
        return spelling == Spelling.FLAG ? "--" + input : input;
    }

    private <T> T read(Option<T> option, String text) {
        try {
            return option.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(spelling(option) + " takes " + e.getMessage() + ", not '" + text + "'.", e);
        }
    }
}
