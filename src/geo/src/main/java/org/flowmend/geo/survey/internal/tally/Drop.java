package org.flowmend.geo.survey.internal.tally;

/** Why a record is not used. */
@SuppressWarnings("EnumOrdinal") // the codes never leave a run
public enum Drop {
    OVERFULL("more cells than the header", true),
    NO_TIME("no readable time", true),
    NO_OBJECT("no object id", true),
    NO_POSITION("no position", true),
    UNKNOWN_ZONE("unknown zone", true),
    UNKNOWN_STATION("unknown station", true),
    OUTSIDE_AREA("outside the area", true),
    OUTSIDE_PERIOD("outside the period", false),
    SHORT_LINE("fewer than two fixes", false),
    REPEATED_FIX("repeated fix", false),
    REPEATED_LINE("repeated line", false),
    REPEATED_TRIP("repeated trip id", false),
    REPEATED_ROW("repeated row", false),
    REPEATED_FILE("copy of another file", false),
    SPIKE("spike: a jump away and back", false),
    INVALID_FIX("fix marked invalid", false),
    LONE_TAP("an entry without an exit, or the reverse", false),
    NO_TAP("neither an entry nor an exit", false),
    UNWANTED("not among the values asked for", false),
    TOO_SHORT("shorter than the least duration", false),
    TOO_LONG("longer than the greatest duration", false),
    TOTAL_ROW("total of other rows", false);

    private static final Drop[] ALL = values();

    public final String words;
    /** Whether many of these mean that the input was misread. */
    public final boolean suspicious;

    Drop(String words, boolean suspicious) {
        this.words = words;
        this.suspicious = suspicious;
    }

    /** Whether a fix that is dropped for this is somewhere all the same, and so goes into the log. */
    public boolean isLogged() {
        return this == OUTSIDE_AREA || this == UNKNOWN_ZONE || this == UNKNOWN_STATION;
    }

    /** The negative number that stands for it where a place is expected. */
    public int code() {
        return -1 - ordinal();
    }

    public static Drop ofCode(int code) {
        return ALL[-1 - code];
    }
}
