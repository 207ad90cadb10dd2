package org.flowmend.core.completion.internal.gravity;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.run.Workers;

/** Lists the pairs without a count that may have lost trips: all of them, or the likeliest where they are many. */
public final class UnseenPairs {
    /** So many cells are listed freely; beyond them, a quarter as many pairs as have a count. */
    public static final int MOST_CELLS = 8_000_000;

    /** Where there is no room for all, a pair must be expected to have lost this much of a trip. */
    private static final double LEAST_LOST = 0.01;

    private UnseenPairs() {}

    /** With {@code hidesTrips}, a pair may have had trips even though it was measured throughout. */
    public static Feed listed(Feed given, boolean hidesTrips, ZoneSpace space, Workers workers) {
        Feed data = given.listing(IntStream.concat(
                given.data().mask().pairsWithOwnGaps(), given.shares().stream().flatMapToInt(Shares::ownPairs)));
        int zones = data.zones();
        int room = Math.max(MOST_CELLS / data.slots(), data.pairs() / 4);
        double least = (long) zones * zones <= room ? 0 : LEAST_LOST;
        PairExposure exposure = PairExposure.flat(data);
        GravityModel gravity = new GravityModel(data.counts(), data.pairTotals(), exposure, space, workers);
        LongStream.Builder ranked = LongStream.builder();
        double[] seen = new double[zones];
        for (int i = 0; i < zones; i++) {
            workers.checkpoint();
            exposure.row(i, seen);
            for (int j = 0; j < zones; j++) {
                double unseen = hidesTrips ? 1 : 1 - seen[j];
                double lost = gravity.total(i, j, 0, seen[j]) * unseen;
                // The flow within a zone is always listed, so that a known sum has a cell to go to.
                boolean needed = hidesTrips && i == j;
                if (unseen > 1e-6 && (lost >= least || needed) && data.counts().find(i, j) < 0) {
                    ranked.add(-((long) Float.floatToIntBits(needed ? Float.MAX_VALUE : (float) lost) << Integer.SIZE
                            | (i * zones + j)));
                }
            }
        }
        return data.listing(
                ranked.build().sorted().limit(room + (hidesTrips ? zones : 0L)).mapToInt(key -> (int) -key));
    }
}
