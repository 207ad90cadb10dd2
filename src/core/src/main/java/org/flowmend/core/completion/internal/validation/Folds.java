package org.flowmend.core.completion.internal.validation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;

/** Makes the folds on which a method is tuned and checked. */
public final class Folds {
    private static final int ENOUGH_COUNTS = 200;
    private static final long SMALL_TENSOR = 10_000_000;

    private final Observations data;
    private final PairSample pairs;
    private final long seed;
    private final Workers workers;

    public Folds(Observations data, PairSample pairs, long seed, Workers workers) {
        this.data = data;
        this.pairs = pairs;
        this.seed = seed;
        this.workers = workers;
    }

    /** Shaped like the real gaps; where those are too small to learn from, single cells are hidden as well. */
    public List<Fold> likeGaps() {
        GapShifter shifter = new GapShifter(data, seed);
        return usable(workers.map((long) data.pairs() * data.slots() <= SMALL_TENSOR ? 5 : 3, f -> {
            Hidden hidden = shifter.fold(f);
            Fold fold = new Fold(f, data, hidden, pairs, false, seed);
            if (fold.cellsWithCounts() >= ENOUGH_COUNTS && isUsable(fold)) {
                return fold;
            }
            Hidden more = isUsable(fold) ? hidden : new Hidden(data.zones());
            SplittableRandom random = new SplittableRandom(seed + f).split();
            for (int p : pairs.pairs()) {
                BitSet slots = more.pair(data.counts().origin(p), data.counts().destination(p));
                IntStream.range(0, data.slots())
                        .filter(k -> random.nextInt(8) == 0)
                        .forEach(slots::set);
            }
            return new Fold(f, data, more, pairs, false, seed);
        }));
    }

    /** Each with another eighth of the measured zones hidden for all time. */
    public List<Fold> ofWholeZones(Exposure exposure) {
        List<Integer> zones = IntStream.range(0, data.zones())
                .filter(z -> exposure.origin(z) && exposure.destination(z))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(zones, new Random(seed));
        return usable(workers.map(4, f -> {
            Hidden hidden = new Hidden(data.zones());
            for (int z = f; z < zones.size(); z += 8) {
                hidden.zone(zones.get(z), 0, data.slots());
            }
            return new Fold(f, data, hidden, pairs, true, seed);
        }));
    }

    private static List<Fold> usable(List<Fold> folds) {
        return folds.stream().filter(Folds::isUsable).toList();
    }

    private static boolean isUsable(Fold fold) {
        return fold.cellsWithCounts() > 0 && fold.training.hasCounts();
    }
}
