package org.flowmend.core.gaps.internal;

/**
 * A run in which a place's counts are not what they should be.
 *
 * @param shift for a clock, how many slots the records' times are ahead
 * @param sure whether chance cannot explain it
 * @param even whether all its flows are off alike, as when it is the feed that failed: see {@link Evenness}
 * @param group shared by the zones that were found together; 0 for one found alone
 */
record Finding(
        Place place,
        Run run,
        Sign sign,
        double counted,
        double expected,
        int shift,
        boolean sure,
        boolean even,
        int group) {
    /** What the counts look like. */
    enum Sign {
        SILENT,
        /** Silent, as at the same time of other days or weeks. */
        RECURRING,
        FEWER,
        MORE,
        /** At a new level, from which it does not soon return. */
        STEP,
        SHIFTED,
        WILD
    }

    static Finding of(Place place, Run run, Sign sign, Series series, boolean sure) {
        return new Finding(place, run, sign, series.observed(run), series.expected(run), 0, sure, true, 0);
    }

    /** A ratio that the counts themselves show. */
    static Finding marked(Place place, Run run, Sign sign, double counted, double expected, int shift) {
        return new Finding(place, run, sign, counted, expected, shift, true, true, 0);
    }

    Finding as(boolean isEven, int inGroup) {
        return new Finding(place, run, sign, counted, expected, shift, sure, isEven, inGroup);
    }

    boolean seemsFault() {
        return sure || sign == Sign.SILENT || (even && sign == Sign.FEWER);
    }

    double ratio() {
        return counted / expected;
    }
}
