package org.flowmend.core.gaps.internal;

/** What a finding is taken for. But for the first two, these are the reasons of a closure. */
public enum Verdict {
    OUTAGE,
    THINNED,
    NOT_YET_OPEN,
    NOT_REOPENED,
    LONG_CLOSURE,
    RECURRING,
    DIVERTED,
    UNCERTAIN,
    NETWORK_DIP,
    LASTING_CHANGE,
    NO_DATA,
    SURPLUS,
    CLOCK_SHIFT,
    OUTLIER,
    WEATHER,
    HOLIDAY;

    /** Whether records were lost, so that it is filled. */
    public boolean isLoss() {
        return this == OUTAGE || this == THINNED;
    }
}
