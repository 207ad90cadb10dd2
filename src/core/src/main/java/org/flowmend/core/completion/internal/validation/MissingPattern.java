package org.flowmend.core.completion.internal.validation;

import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;

/** How much is lost around a cell, which decides how well it can be estimated. */
public enum MissingPattern {
    /** Other flows of both its zones were measured in the slot. */
    PAIR,
    /** One of its zones is lost in the slot. */
    ZONE,
    /** The whole network is. */
    NETWORK,
    /** One of its zones was never measured. */
    ALL_TIME;

    /** For a listed pair whose zones were measured at some time. */
    public static MissingPattern of(Observations data, int pair, int slot) {
        Mask mask = data.mask();
        if (mask.network()[slot] < 1) {
            return NETWORK;
        }
        boolean origin = mask.origin(data.counts().origin(pair))[slot] < 1;
        return origin || mask.destination(data.counts().destination(pair))[slot] < 1 ? ZONE : PAIR;
    }
}
