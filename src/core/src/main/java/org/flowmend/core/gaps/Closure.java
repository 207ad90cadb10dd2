package org.flowmend.core.gaps;

import java.util.Locale;

/**
 * A silence or a dip that is left as it was counted.
 *
 * @param span its flows and its time. {@link Gap#expected} is the flow at stake: what would be added were it a gap.
 *     {@link Gap#kept} is above 0 for a dip, and is then the share of the usual flow that was counted.
 */
public record Closure(Gap span, Reason reason) {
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
        /** The traffic fell and stayed low. */
        LASTING_CHANGE;

        /** As it is written in the outputs: {@code not-yet-open}. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
