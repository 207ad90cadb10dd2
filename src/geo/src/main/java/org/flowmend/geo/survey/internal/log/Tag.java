package org.flowmend.geo.survey.internal.log;

/** What the log keeps of a trip or a count beside its time and its ends, in one number. */
public final class Tag {
    private static final int HASH_BITS = 33;
    /** Above the hash and the proof. */
    private static final int MINUTES_AT = HASH_BITS + 2;

    private static final int SEGMENT_AT = MINUTES_AT + 7;
    /** The bits of a segment's code, which every machine works out from its name. */
    public static final int SEGMENT_BITS = 21;

    /** What it proves when two records have the same time, ends and tag. */
    public enum Proof {
        /** Nothing by itself: they may be two trips. */
        NONE,
        /** They have one id. */
        ID,
        /** They are equal in every field, and so finely timed that it is no chance. */
        FIELDS
    }

    private static final Proof[] PROOFS = Proof.values();

    private Tag() {}

    /** {@code hash} is that of the record's id, or else of all its fields. */
    @SuppressWarnings("EnumOrdinal") // a tag never leaves a run
    public static long of(long hash, Proof proof) {
        return (long) proof.ordinal() << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS);
    }

    public static Proof proof(long tag) {
        return PROOFS[(int) (tag >>> HASH_BITS) & 3];
    }

    /** With the code of a segment, and a class of duration that starts at so many minutes, or -1. */
    public static long with(long tag, int segment, int minutes) {
        long rank = minutes < 60 ? minutes : minutes < 180 ? 60 + (minutes - 60) / 5 : 84 + (minutes - 180) / 60;
        return tag | (rank + 1) << MINUTES_AT | (long) segment << SEGMENT_AT;
    }

    public static int segment(long tag) {
        return (int) (tag >>> SEGMENT_AT);
    }

    public static int minutes(long tag) {
        int rank = (int) ((tag >>> MINUTES_AT) & 127) - 1;
        return rank < 60 ? rank : rank < 84 ? 60 + (rank - 60) * 5 : 180 + (rank - 84) * 60;
    }

    /** The part by which a record is known again. */
    public static long identity(long tag) {
        return tag & ((1L << MINUTES_AT) - 1);
    }
}
