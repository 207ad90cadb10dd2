package org.flowmend.core.completion.internal.validation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;

/** Makes the folds on which a method is tuned and checked. */
public final class Folds {
    /** With fewer counts among the hidden cells, nothing could be learnt from them. */
    private static final int ENOUGH_COUNTS = 200;

    /** A tensor of up to so many cells gets the more folds. A larger one needs fewer, and they cost more. */
    private static final long SMALL_TENSOR = 10_000_000;

    private static final int MORE_FOLDS = 5;
    private static final int FEWER_FOLDS = 3;

    /** Where single cells or whole zones are hidden, one in so many is. */
    private static final int ONE_IN = 8;

    /** About the most cells that all folds hold together. */
    public static final int MOST_HELD_OUT = MORE_FOLDS * Fold.MOST_CELLS;

    private final Feed data;
    private final Mask shapes;
    private final PairSample pairs;
    private final long seed;
    private final Workers workers;

    /** {@code shapes} has the gaps to be copied. */
    public Folds(Feed data, Mask shapes, PairSample pairs, long seed, Workers workers) {
        this.shapes = shapes;
        this.data = data;
        this.pairs = pairs;
        this.seed = seed;
        this.workers = workers;
    }

    /** Shaped like the real gaps. Single cells are hidden as well where those are too small to learn from, and where cells hold a share of their trips, since the rest of such a cell is estimated as a single cell is. */
    public List<Fold> likeGaps() {
        GapShifter shifter = new GapShifter(new Observations(data.counts(), shapes, data.axis()), seed);
        return usable(workers.map((long) data.pairs() * data.slots() <= SMALL_TENSOR ? MORE_FOLDS : FEWER_FOLDS, f -> {
            Hidden hidden = shifter.fold(f);
            Fold fold = new Fold(f, data, hidden, pairs, false, data.slots(), seed);
            if (data.shares().isEmpty() && fold.cellsWithCounts() >= ENOUGH_COUNTS && isUsable(fold)) {
                return fold;
            }
            Hidden more = isUsable(fold) ? hidden : new Hidden(data.zones());
            SplittableRandom random = new SplittableRandom(seed + f).split();
            for (int p : pairs.pairs()) {
                BitSet slots = more.pair(data.counts().origin(p), data.counts().destination(p));
                IntStream.range(0, data.slots())
                        .filter(k -> random.nextInt(ONE_IN) == 0)
                        .forEach(slots::set);
            }
            return new Fold(f, data, more, pairs, false, data.slots(), seed);
        }));
    }

    /** Earlier forecasts of the same length, each with nothing after it. The real one starts at {@code future}. */
    public List<Fold> likeForecast(int future) {
        int length = data.slots() - future;
        int day = data.axis().slotsPerDay();
        // They start at the same time of day, do not overlap, and leave each at least half of the history to go by.
        int step = (length + day - 1) / day * day;
        return usable(workers.map(Math.max(1, Math.min(MORE_FOLDS, future / 2 / step)), f -> {
            int from = Math.max(1, future - (f + 1) * step);
            Hidden hidden = new Hidden(data.zones());
            hidden.network().set(from, data.slots());
            return new Fold(f, data, hidden, pairs, false, from + length, seed);
        }));
    }

    /** Each with another eighth of the measured zones hidden for all time. */
    public List<Fold> ofWholeZones(IntPredicate measured) {
        List<Integer> zones = IntStream.range(0, data.zones())
                .filter(measured)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(zones, new Random(seed));
        return usable(workers.map(ONE_IN / 2, f -> {
            Hidden hidden = new Hidden(data.zones());
            for (int z = f; z < zones.size(); z += ONE_IN) {
                hidden.zone(zones.get(z), 0, data.slots());
            }
            return new Fold(f, data, hidden, pairs, true, data.slots(), seed);
        }));
    }

    private static List<Fold> usable(List<Fold> folds) {
        return folds.stream().filter(Folds::isUsable).toList();
    }

    private static boolean isUsable(Fold fold) {
        return fold.cellsWithCounts() > 0 && fold.training.data().hasCounts();
    }
}
