package org.flowmend.cli;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The flag or command nearest to a mistyped one. picocli's own compares only the first letters of flags. */
final class Suggestion {
    private Suggestion() {}

    @SuppressWarnings("deprecation") // Its successor is in a library that nothing else here needs.
    static Optional<String> of(UnmatchedArgumentException e) {
        if (e.getUnmatched().isEmpty()) {
            return Optional.empty();
        }
        String typed = e.getUnmatched().get(0).replaceFirst("=.*", "").toLowerCase(Locale.ROOT);
        CommandSpec spec = e.getCommandLine().getCommandSpec();
        Function<String, Integer> distance = name ->
                typed.length() > 4 && name.startsWith(typed) ? 1 : StringUtils.getLevenshteinDistance(typed, name);
        return Stream.concat(spec.optionsMap().keySet().stream(), spec.subcommands().keySet().stream())
                .filter(name -> name.length() > 2 && distance.apply(name) <= 1 + name.length() / 4)
                .min(Comparator.comparing(distance));
    }
}
