package org.flowmend.core.gaps;

import java.util.Locale;

/** Why a flow is an estimate. Where several hold, it is the one that added most. */
public enum Cause {
    /** It is none: it was counted. */
    NONE,
    /** Some or all of the slot was not measured. */
    GAP,
    /** Only a share of the records survived. */
    THINNED,
    /** It has a part of the trips of which only one end is known. */
    HALF_KNOWN,
    /** The publisher withheld it for being small. */
    SUPPRESSED,
    /** It has a part of what a control total holds beyond the counts. */
    CONTROL_TOTAL,
    /** One of its zones was never measured. */
    UNMEASURED,
    /** Its records came more than once, as the user declared, and its count is divided by that. */
    SURPLUS,
    /** It lies after the end of the records. */
    FORECAST;

    private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** As it is written in the outputs: {@code half-known}, and empty for {@link #NONE}. */
    public String word() {
        return this == NONE ? "" : word;
    }
}
