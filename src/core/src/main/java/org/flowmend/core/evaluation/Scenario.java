package org.flowmend.core.evaluation;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;

/** The ways in which measured counts can be hidden. */
public enum Scenario {
    /** Single cells. */
    RANDOM,
    /** Whole days of a pair. */
    PAIRDAY,
    /** Whole days of all flows from and to a zone. */
    ZONEDAY,
    /** A quarter of a day of the whole network. */
    BLACKOUT,
    /** Half to four fifths of the records of a zone's whole day, with the share declared. */
    THINNED,
    /** The destinations of some trips. */
    HALF_KNOWN,
    /** The smallest counts, with their bound declared. */
    SUPPRESSED,
    /** Trips everywhere, with each zone's daily totals declared. */
    SAMPLED,
    /** The end of the period, which is then forecast. */
    AHEAD;

    /** Where a tensor has more cells, single cells and pair-days are hidden in the listed pairs alone. */
    private static final long MOST_CELLS = 8_000_000;

    /** The observations with about the share {@code rate} of their cells hidden. */
    public Observations hide(Observations given, double rate, long seed) {
        return hide(Coverage.of(given), rate, seed).observations();
    }

    /** An {@link Coverage#exact} feed with about the share {@code rate} of its cells, or else of its trips, hidden. */
    public Coverage hide(Coverage given, double rate, long seed) {
        return switch (this) {
            case RANDOM, PAIRDAY, ZONEDAY, BLACKOUT -> withoutCells(given, rate, seed);
            case THINNED -> new Damage(given, seed).thinned(rate);
            case HALF_KNOWN -> new Damage(given, seed).halfKnown(rate);
            case SUPPRESSED -> new Damage(given, seed).suppressed(rate);
            case SAMPLED -> new Damage(given, seed).sampled(rate);
            case AHEAD ->
                given.forecasting(Math.max(1, Math.min(given.observations().slots() - 1, (int)
                        Math.round((1 - rate) * given.observations().slots()))));
        };
    }

    private Coverage withoutCells(Coverage given, double rate, long seed) {
        int zones = given.observations().zones();
        TimeAxis axis = given.observations().axis();
        int listed = (long) zones * zones * axis.size() <= MOST_CELLS ? zones * zones : 0;
        SplittableRandom random = new SplittableRandom(seed);
        Hidden hidden = new Hidden(zones);
        int quarter = Math.max(1, axis.slotsPerDay() / 4);
        int[] blocks = IntStream.range(0, axis.size())
                .map(k -> this == RANDOM ? k : this == BLACKOUT ? k / quarter : axis.day(k))
                .toArray();
        if (this == BLACKOUT) {
            hidden.network().or(draw(blocks, rate, random));
        } else if (this == ZONEDAY) {
            for (int z = 0; z < zones; z++) {
                BitSet days = draw(blocks, 1 - Math.sqrt(1 - rate), random);
                hidden.origin(z).or(days);
                hidden.destination(z).or(days);
            }
        } else {
            FlowCounts pairs = given.observations().counts().listing(IntStream.range(0, listed));
            for (int p = 0; p < pairs.pairs(); p++) {
                hidden.pair(pairs.origin(p), pairs.destination(p)).or(draw(blocks, rate, random));
            }
        }
        return given.without(hidden, IntStream.range(0, listed));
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
