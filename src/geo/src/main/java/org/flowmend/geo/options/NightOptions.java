package org.flowmend.geo.options;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The options of an update. */
public final class NightOptions {
    public static final Option<String> UNTIL = Option.of(
                    "until",
                    "TIME",
                    null,
                    "The records should reach this far: a time, or today for the last local midnight. What should have come and did not is a gap.",
                    text -> text)
            .scoped(Option.Scope.PASSING);

    public static final Option<Boolean> CHECK = Option.flag(
                    "check",
                    false,
                    "Fail, with the exit code 3, when the new time has a fault. The result is still written.")
            .scoped(Option.Scope.PASSING);

    /** Empty for never. */
    public static final Option<Optional<Duration>> SETTLE = Option.of(
            "settle",
            "LENGTH",
            "14d",
            "Estimates older than this no longer change; never fits all again.",
            NightOptions::settle);

    public static final Option<Boolean> FORGET_GAPS = Option.flag(
                    "forget-gaps", false, "Drop the gaps that were declared before.")
            .scoped(Option.Scope.PASSING);

    public static final List<Option<?>> ALL = List.of(UNTIL, CHECK, SETTLE, FORGET_GAPS);

    private NightOptions() {}

    private static Optional<Duration> settle(String text) {
        try {
            return text.equalsIgnoreCase("never")
                    ? Optional.empty()
                    : Optional.of(
                            text.matches("0[a-z]*")
                                    ? Duration.ZERO
                                    : InputOptions.MAX_PAUSE.parser().apply(text));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("a length of time up to 366d, such as 14d, or never", e);
        }
    }
}
