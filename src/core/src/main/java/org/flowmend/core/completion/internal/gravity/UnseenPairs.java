package org.flowmend.core.completion.internal.gravity;

import java.util.stream.LongStream;
import org.flowmend.core.completion.internal.validation.Exposure;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;

/** Lists the pairs without a count that may have had trips in a gap: all of them, or the likeliest where they are many. */
public final class UnseenPairs {
    private static final int MOST_CELLS = 8_000_000;

    private UnseenPairs() {}

    public static Observations listed(Observations given, ZoneSpace space, Workers workers) {
        Observations data = given.listing(given.mask().pairsWithOwnGaps());
        int zones = data.zones();
        int room = Math.max(MOST_CELLS / data.slots(), data.pairs() / 4);
        double least = (long) zones * zones <= room ? 0 : 0.01;
        Exposure exposure = Exposure.flat(data);
        GravityModel gravity = new GravityModel(data.counts(), data.pairTotals(), exposure, space, workers);
        LongStream.Builder ranked = LongStream.builder();
        double[] seen = new double[zones];
        for (int i = 0; i < zones; i++) {
            workers.checkpoint();
            exposure.row(i, seen);
            for (int j = 0; j < zones; j++) {
                double lost = gravity.total(i, j, 0, seen[j]) * (1 - seen[j]);
                if (seen[j] < 1 - 1e-9 && lost >= least && data.counts().find(i, j) < 0) {
                    ranked.add(-((long) Float.floatToIntBits((float) lost) << Integer.SIZE | (i * zones + j)));
                }
            }
        }
        return data.listing(ranked.build().sorted().limit(room).mapToInt(key -> (int) -key));
    }
}
