package org.flowmend.geo.survey.internal.log;

/** Scatters the bits of numbers. */
public final class Hashes {
    private Hashes() {}

    /** After the finalizer of SplitMix64. */
    public static long mix(long bits) {
        long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L + 1;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
