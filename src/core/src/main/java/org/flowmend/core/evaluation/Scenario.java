package org.flowmend.core.evaluation;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;

/** The shapes in which measured cells can be hidden. */
public enum Scenario {
    /** Single cells. */
    RANDOM,
    /** Whole days of a pair. */
    PAIRDAY,
    /** Whole days of all flows from and to a zone. */
    ZONEDAY,
    /** A quarter of a day of the whole network. */
    BLACKOUT;

    /** Where a tensor has more cells, single cells and pair-days are hidden in the listed pairs alone. */
    private static final long MOST_CELLS = 8_000_000;

    /** The observations with about the share {@code rate} of their cells hidden. */
    public Observations hide(Observations given, double rate, long seed) {
        int zones = given.zones();
        boolean small = (long) zones * zones * given.slots() <= MOST_CELLS;
        Observations data = small ? given.listing(IntStream.range(0, zones * zones)) : given;
        TimeAxis axis = data.axis();
        SplittableRandom random = new SplittableRandom(seed);
        Hidden hidden = new Hidden(zones);
        int quarter = Math.max(1, axis.slotsPerDay() / 4);
        int[] blocks = IntStream.range(0, axis.size())
                .map(k -> this == RANDOM ? k : this == BLACKOUT ? k / quarter : axis.day(k))
                .toArray();
        switch (this) {
            case RANDOM, PAIRDAY -> {
                for (int p = 0; p < data.pairs(); p++) {
                    hidden.pair(data.counts().origin(p), data.counts().destination(p))
                            .or(draw(blocks, rate, random));
                }
            }
            case ZONEDAY -> {
                for (int z = 0; z < zones; z++) {
                    BitSet days = draw(blocks, 1 - Math.sqrt(1 - rate), random);
                    hidden.origin(z).or(days);
                    hidden.destination(z).or(days);
                }
            }
            case BLACKOUT -> hidden.network().or(draw(blocks, rate, random));
        }
        return data.without(hidden);
    }

    private static BitSet draw(int[] blocks, double chance, SplittableRandom random) {
        BitSet slots = new BitSet(blocks.length);
        boolean lost = false;
        for (int k = 0; k < blocks.length; k++) {
            lost = (k > 0 && blocks[k] == blocks[k - 1]) ? lost : random.nextDouble() < chance;
            if (lost) {
                slots.set(k);
            }
        }
        return slots;
    }
}
