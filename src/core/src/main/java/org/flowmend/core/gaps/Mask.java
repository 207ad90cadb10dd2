package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * The measured share, 0 to 1, of every cell: the least of the network's, the origin's, the destination's and the pair's
 * own. Never changed once made; the arrays it hands out are its own and must only be read.
 */
public final class Mask {
    private final float[] network;
    private final float[][] origins;
    private final float[][] destinations;
    private final Map<Integer, BitSet> lost;
    private final Map<Integer, float[]> partlyLost;
    private final boolean absentIsMissing;

    private Mask(int zones, float[] network, Map<Integer, float[]> partlyLost, boolean absentIsMissing) {
        this.network = network;
        this.origins = new float[zones][];
        this.destinations = new float[zones][];
        this.lost = new HashMap<>();
        this.partlyLost = partlyLost;
        this.absentIsMissing = absentIsMissing;
    }

    /** The mask of some gaps and of the blank counts; with {@code absentIsMissing}, of every unlisted cell too. */
    public static Mask of(FlowCounts counts, List<Gap> gaps, TimeAxis axis, boolean absentIsMissing) {
        GapIndex index = new GapIndex(gaps, counts.zones());
        Mask mask = new Mask(counts.zones(), shares(index.network(), axis), new HashMap<>(), absentIsMissing);
        Function<Intervals, float[]> own = lost -> lost.equals(index.network()) ? mask.network : shares(lost, axis);
        Arrays.setAll(mask.origins, zone -> own.apply(index.origin(zone)));
        Arrays.setAll(mask.destinations, zone -> own.apply(index.destination(zone)));
        for (int p = 0; (absentIsMissing || counts.hasBlanks()) && p < counts.pairs(); p++) {
            mask.addBlanks(counts, p);
        }
        index.pairs().forEach((pair, intervals) -> mask.addPairGaps(pair, shares(intervals, axis)));
        return mask;
    }

    private static float[] shares(Intervals lost, TimeAxis axis) {
        float[] measured = new float[axis.size()];
        Arrays.fill(measured, 1);
        lost.cut(axis, measured);
        return measured;
    }

    private void addBlanks(FlowCounts counts, int pair) {
        BitSet blank = new BitSet();
        blank.set(0, absentIsMissing ? network.length : 0);
        for (int e = counts.first(pair); e < counts.first(pair + 1); e++) {
            blank.set(counts.slot(e), counts.blank(e));
        }
        if (absentIsMissing || !blank.isEmpty()) {
            lost.put(key(counts.origin(pair), counts.destination(pair)), blank);
        }
    }

    private void addPairGaps(int pair, float[] measured) {
        if (absentIsMissing && !lost.containsKey(pair)) {
            return;
        }
        BitSet own = lost.computeIfAbsent(pair, key -> new BitSet());
        for (int k = 0; k < measured.length; k++) {
            if (measured[k] == 0 && network[k] > 0) {
                own.set(k);
            } else if (measured[k] < network[k]) {
                partlyLost.put(pair, measured);
            }
        }
    }

    private int key(int origin, int destination) {
        return origin * origins.length + destination;
    }

    /** Writes the measured share of each slot of a pair. */
    public void fill(int origin, int destination, float[] measured) {
        BitSet own = lost.get(key(origin, destination));
        if (own == null && absentIsMissing) {
            Arrays.fill(measured, 0);
            return;
        }
        System.arraycopy(origins[origin], 0, measured, 0, measured.length);
        if (destinations[destination] != network) {
            lower(measured, destinations[destination]);
        }
        if (own != null) {
            long[] words = own.toLongArray();
            for (int i = 0; i < words.length; i++) {
                for (long bits = words[i]; bits != 0; bits &= bits - 1) {
                    measured[i * Long.SIZE + Long.numberOfTrailingZeros(bits)] = 0;
                }
            }
            float[] part = partlyLost.get(key(origin, destination));
            if (part != null) {
                lower(measured, part);
            }
        }
    }

    private static void lower(float[] measured, float[] limit) {
        for (int k = 0; k < measured.length; k++) {
            measured[k] = Math.min(measured[k], limit[k]);
        }
    }

    public float[] network() {
        return network;
    }

    /** The share of all flows from a zone; the network's gaps are in it. */
    public float[] origin(int zone) {
        return origins[zone];
    }

    public float[] destination(int zone) {
        return destinations[zone];
    }

    /** The slots that a pair has lost on its own account, or null when it has no gap or blank of its own. */
    public @Nullable BitSet lostByPair(int origin, int destination) {
        return lost.get(key(origin, destination));
    }

    /** The pairs with a gap or blank of their own, each as {@code origin * zones + destination}. */
    public IntStream pairsWithOwnGaps() {
        return lost.keySet().stream().mapToInt(Integer::intValue);
    }

    /** Whether cells that the input does not list are missing, rather than measured zeros. */
    public boolean absentIsMissing() {
        return absentIsMissing;
    }

    /** This mask with other shares for the network, in the slots that have lost nothing else. */
    Mask withNetwork(float[] shares) {
        return changed(shares, own -> {
            float[] changed = own.clone();
            for (int k = 0; k < own.length; k++) {
                changed[k] = own[k] == network[k] ? shares[k] : own[k];
            }
            return changed;
        });
    }

    /** This mask with more cells lost. */
    public Mask without(Hidden hidden) {
        Mask mask = changed(zeroed(network, hidden.network), own -> zeroed(own, hidden.network));
        hidden.origins.forEach((zone, slots) -> mask.origins[zone] = zeroed(mask.origins[zone], slots));
        hidden.destinations.forEach((zone, slots) -> mask.destinations[zone] = zeroed(mask.destinations[zone], slots));
        hidden.pairs.forEach((pair, slots) -> {
            if (!absentIsMissing || lost.containsKey(pair)) {
                BitSet both = (BitSet) slots.clone();
                both.or(lost.getOrDefault(pair, slots));
                mask.lost.put(pair, both);
            }
        });
        return mask;
    }

    private Mask changed(float[] newNetwork, UnaryOperator<float[]> change) {
        Mask mask = new Mask(origins.length, newNetwork, partlyLost, absentIsMissing);
        UnaryOperator<float[]> own = shares -> shares == network ? newNetwork : change.apply(shares);
        Arrays.setAll(mask.origins, zone -> own.apply(origins[zone]));
        Arrays.setAll(mask.destinations, zone -> own.apply(destinations[zone]));
        mask.lost.putAll(lost);
        return mask;
    }

    private static float[] zeroed(float[] shares, BitSet slots) {
        float[] left = shares.clone();
        slots.stream().forEach(k -> left[k] = 0);
        return left;
    }
}
