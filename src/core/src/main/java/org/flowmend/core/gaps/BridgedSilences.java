package org.flowmend.core.gaps;

import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;

/**
 * A trace can bridge a short silence: the fixes on either side still make a move. So a slot of traces that is partly
 * silent has lost at most that part, and perhaps less; the slots next to it tell how much.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class BridgedSilences {
    private static final int REACH = 3;
    private static final float MOST = 0.999f;

    private BridgedSilences() {}

    /** The mask, with each partly measured slot's share raised to the share of its neighbours' count that it has. */
    public static Mask mask(Observations data) {
        float[] nominal = data.mask().network();
        int[] partial = IntStream.range(0, nominal.length)
                .filter(k -> nominal[k] > 0 && nominal[k] < 1)
                .toArray();
        if (partial.length == 0) {
            return data.mask();
        }
        double[] counted = new double[nominal.length];
        FlowCounts counts = data.counts();
        for (int e = 0; e < counts.first(counts.pairs()); e++) {
            counted[counts.slot(e)] += counts.value(e);
        }
        float[] shares = nominal.clone();
        for (int k : partial) {
            IntStream.of(-1, 1)
                    .flatMap(step -> IntStream.rangeClosed(1, REACH)
                            .map(distance -> k + step * distance)
                            .filter(near -> near >= 0 && near < nominal.length && nominal[near] == 1)
                            .limit(1))
                    .mapToDouble(near -> counted[near] + 1)
                    .average()
                    .ifPresent(usual -> shares[k] = (float) Math.max(nominal[k], Math.min(MOST, counted[k] / usual)));
        }
        return data.mask().withNetwork(shares);
    }
}
