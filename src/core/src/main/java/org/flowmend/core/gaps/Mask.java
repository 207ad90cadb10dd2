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
import org.flowmend.core.internal.series.StepFunction;
import org.jspecify.annotations.Nullable;

/**
 * The measured share, 0 to 1, of every cell: the part of its slot that lies outside the union of the network's, the
 * origin's, the destination's and the pair's own gaps. Never changed once made; the arrays it hands out are its own and
 * must only be read.
 */
public final class Mask {
    private static final int[] NONE = new int[0];

    private final Fixed fixed;
    private final float[] network;
    private final float[][] origins;
    private final float[][] destinations;
    private final Map<Integer, BitSet> lost = new HashMap<>();

    /**
     * What hiding more cells does not change.
     *
     * @param unevenDestinations by zone, the slots in which a gap of its arrivals starts or ends
     * @param unevenPairs the same for the pairs' own gaps
     */
    private record Fixed(
            GapIndex gaps,
            TimeAxis axis,
            int[][] unevenDestinations,
            Map<Integer, int[]> unevenPairs,
            FlowCounts blankShares,
            boolean absentIsMissing) {}

    private Mask(Fixed fixed, float[] network) {
        this.fixed = fixed;
        this.network = network;
        this.origins = new float[fixed.blankShares().zones()][];
        this.destinations = new float[origins.length][];
    }

    /** The mask of some gaps and of the blank counts; with {@code absentIsMissing}, of every unlisted cell too. */
    public static Mask of(FlowCounts counts, List<Gap> gaps, TimeAxis axis, boolean absentIsMissing) {
        return of(counts, new FlowCounts.Builder(counts.zones(), axis.size()).build(), gaps, axis, absentIsMissing);
    }

    /** The same, where some blanks cover only a share of their cell: see {@link Evidence#blankShares}. */
    public static Mask of(
            FlowCounts counts, FlowCounts blankShares, List<Gap> gaps, TimeAxis axis, boolean absentIsMissing) {
        GapIndex index = new GapIndex(gaps, counts.zones());
        int[][] uneven = IntStream.range(0, counts.zones())
                .mapToObj(zone -> index.destination(zone).unevenSlots(axis).toArray())
                .toArray(int[][]::new);
        Mask mask = new Mask(
                new Fixed(index, axis, uneven, new HashMap<>(), blankShares, absentIsMissing),
                StepFunction.means(axis, index.network()));
        Function<StepFunction, float[]> shares =
                own -> own.equals(StepFunction.ONE) ? mask.network : StepFunction.means(axis, index.network(), own);
        Arrays.setAll(mask.origins, zone -> shares.apply(index.origin(zone)));
        Arrays.setAll(mask.destinations, zone -> shares.apply(index.destination(zone)));
        for (int p = 0; (absentIsMissing || counts.hasBlanks()) && p < counts.pairs(); p++) {
            mask.addBlanks(counts, p);
        }
        index.pairs().forEach(mask::addPairGaps);
        return mask;
    }

    private void addBlanks(FlowCounts counts, int pair) {
        BitSet blank = new BitSet();
        blank.set(0, fixed.absentIsMissing() ? network.length : 0);
        for (int e = counts.first(pair); e < counts.first(pair + 1); e++) {
            blank.set(counts.slot(e), counts.blank(e));
        }
        if (fixed.absentIsMissing() || !blank.isEmpty()) {
            FlowCounts partly = fixed.blankShares();
            int q = partly.find(counts.origin(pair), counts.destination(pair));
            for (int e = q < 0 ? 0 : partly.first(q); q >= 0 && e < partly.first(q + 1); e++) {
                blank.clear(partly.slot(e));
            }
            lost.put(key(counts.origin(pair), counts.destination(pair)), blank);
        }
    }

    private void addPairGaps(int pair, StepFunction gaps) {
        if (fixed.absentIsMissing() && !lost.containsKey(pair)) {
            return;
        }
        BitSet own = lost.computeIfAbsent(pair, key -> new BitSet());
        float[] measured = StepFunction.means(fixed.axis(), gaps);
        for (int k = 0; k < measured.length; k++) {
            if (measured[k] == 0 && network[k] > 0) {
                own.set(k);
            }
        }
        fixed.unevenPairs().put(pair, gaps.unevenSlots(fixed.axis()).toArray());
    }

    private int key(int origin, int destination) {
        return origin * origins.length + destination;
    }

    /** Writes the measured share of each slot of a pair. */
    public void fill(int origin, int destination, float[] measured) {
        BitSet own = lost.isEmpty() ? null : lost.get(key(origin, destination));
        if (own == null && fixed.absentIsMissing()) {
            Arrays.fill(measured, 0);
            return;
        }
        System.arraycopy(origins[origin], 0, measured, 0, measured.length);
        if (destinations[destination] != network) {
            float[] limit = destinations[destination];
            for (int k = 0; k < measured.length; k++) {
                measured[k] = Math.min(measured[k], limit[k]);
            }
            unite(origin, destination, fixed.unevenDestinations()[destination], measured);
        }
        if (own != null) {
            long[] words = own.toLongArray();
            for (int i = 0; i < words.length; i++) {
                for (long bits = words[i]; bits != 0; bits &= bits - 1) {
                    measured[i * Long.SIZE + Long.numberOfTrailingZeros(bits)] = 0;
                }
            }
            unite(origin, destination, fixed.unevenPairs().getOrDefault(key(origin, destination), NONE), measured);
            FlowCounts partly = fixed.blankShares();
            int q = partly.find(origin, destination);
            for (int e = q < 0 ? 0 : partly.first(q); q >= 0 && e < partly.first(q + 1); e++) {
                measured[partly.slot(e)] *= (float) Math.max(0, 1 - partly.value(e));
            }
        }
    }

    /** Two gaps that each take a part of a slot may take different parts, so there the times themselves are united. */
    private void unite(int origin, int destination, int[] slots, float[] measured) {
        GapIndex gaps = fixed.gaps();
        for (int k : slots) {
            measured[k] = Math.min(
                    measured[k],
                    StepFunction.mean(
                            fixed.axis(),
                            k,
                            gaps.network(),
                            gaps.origin(origin),
                            gaps.destination(destination),
                            gaps.pair(origin, destination)));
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
        return fixed.absentIsMissing();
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
            if (!fixed.absentIsMissing() || lost.containsKey(pair)) {
                BitSet both = (BitSet) slots.clone();
                both.or(lost.getOrDefault(pair, slots));
                mask.lost.put(pair, both);
            }
        });
        return mask;
    }

    private Mask changed(float[] newNetwork, UnaryOperator<float[]> change) {
        Mask mask = new Mask(fixed, newNetwork);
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
