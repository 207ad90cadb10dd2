package org.flowmend.geo.survey.internal.log;

/** What the log keeps of a trip or a count beside its time and its ends, in one number. */
public final class Tag {
    private static final int HASH_BITS = 34;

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
}
