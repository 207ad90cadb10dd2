package org.flowmend.geo.pipeline;

import java.util.Locale;

/** Where a flow's value comes from. Written in lower case. */
public enum Status {
    /** Counted. */
    OBSERVED,
    /** Estimated, in a declared gap or for a blank count. */
    IMPUTED,
    /** Part of the slot was lost: the count plus an estimate for that part. */
    PARTIAL,
    /** Estimated, in a gap that was detected and may be a real closure. */
    SUSPECTED,
    /** Estimated, for a zone that was never measured. */
    MODELLED,
    /** In a gap, where only counting was asked for and nothing is filled in. */
    MISSING;

    private final String word = name().toLowerCase(Locale.ROOT);

    public String word() {
        return word;
    }
}
