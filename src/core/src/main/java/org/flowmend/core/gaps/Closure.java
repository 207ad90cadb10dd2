package org.flowmend.core.gaps;

import java.util.Locale;

/**
 * Counts that are not as expected, and are left as they are.
 *
 * @param span its flows and its time. {@link Gap#expected} is how many trips are lacking, too many, or at the wrong time:
 *     0 where the place would have had none. {@link Gap#kept} is the count over its expectation, and 0 for a silence.
 * @param alarm whether the feed seems to have failed, beyond chance
 */
public record Closure(Gap span, Reason reason, boolean alarm) {
    /** One that is no alarm. */
    public Closure(Gap span, Reason reason) {
        this(span, reason, false);
    }

    /** Why it is not filled. */
    public enum Reason {
        /** The user said that it was closed. */
        DECLARED,
        /** The zone had no traffic before. */
        NOT_YET_OPEN,
        /** The zone had no traffic afterwards. */
        NOT_REOPENED,
        /** It lasted longer than a feed stays down unnoticed. */
        LONG_CLOSURE,
        /** The same hours or days are silent again and again. */
        RECURRING,
        /** The zones nearby gained what it lost. */
        DIVERTED,
        /** The counts are too uneven to tell an outage from a quiet spell. */
        UNCERTAIN,
        /** The whole network dipped, as it does in rain or on a holiday. */
        NETWORK_DIP,
        /** The traffic went to another level and stayed there. */
        LASTING_CHANGE,
        /** There is no record of the whole network, for long or at an end of the period. These are not zeros. */
        NO_DATA,
        /** There are too many trips. */
        SURPLUS,
        /** The records bear the wrong time. */
        CLOCK_SHIFT,
        /** One count is far beyond all the others of its pair. */
        OUTLIER,
        /** The weather that was given explains it. */
        WEATHER,
        /** It lies on a holiday that was given. */
        HOLIDAY;

        /** As it is written in the outputs: {@code not-yet-open}. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
