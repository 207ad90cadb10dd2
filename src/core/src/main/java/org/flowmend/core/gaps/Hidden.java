package org.flowmend.core.gaps;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Slots to hide from a {@link Mask}. Each method gives the set of slots to add to.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class Hidden {
    final BitSet network = new BitSet();
    final Map<Integer, BitSet> origins = new HashMap<>();
    final Map<Integer, BitSet> destinations = new HashMap<>();
    final Map<Integer, BitSet> pairs = new HashMap<>();

    private final int zones;

    public Hidden(int zones) {
        this.zones = zones;
    }

    public BitSet network() {
        return network;
    }

    public BitSet origin(int zone) {
        return origins.computeIfAbsent(zone, key -> new BitSet());
    }

    public BitSet destination(int zone) {
        return destinations.computeIfAbsent(zone, key -> new BitSet());
    }

    public BitSet pair(int origin, int destination) {
        return pairs.computeIfAbsent(origin * zones + destination, key -> new BitSet());
    }

    /** Hides all flows from and to a zone in slots {@code from} to {@code to - 1}. */
    public void zone(int zone, int from, int to) {
        origin(zone).set(from, to);
        destination(zone).set(from, to);
    }
}
