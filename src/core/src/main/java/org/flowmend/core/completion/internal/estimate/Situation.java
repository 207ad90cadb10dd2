package org.flowmend.core.completion.internal.estimate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.interval.IntervalCalibration;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * All that an estimate is made from.
 *
 * @param feed what the model was fitted to
 * @param open the time that was not closed
 * @param measured the time that was open and in no whole gap
 * @param kept the share of the records that thinned spans leave
 * @param covered the share of the trips that the feed sees by the control totals
 * @param model the mean of every cell
 * @param neverMeasured by listed pair, whether one of its zones never was
 */
public record Situation(
        Feed feed,
        Mask open,
        Mask measured,
        Shares kept,
        @Nullable Shares covered,
        Predictor model,
        MeanCache cache,
        IntPredicate neverMeasured,
        IntervalCalibration intervals) {

    /** About so many cells make one piece of work. */
    private static final int CELLS_A_PIECE = 100_000;

    /** Works out something for each pair side by side, and hands it over in the pairs' order. */
    <T> void forEachPair(
            Apportionment halves, Workers workers, Function<CellEstimates, T> work, BiConsumer<Integer, T> sink) {
        int size = Math.max(1, CELLS_A_PIECE / feed.slots());
        workers.<Map<Integer, T>>inOrder(
                (feed.pairs() + size - 1) / size,
                piece -> {
                    CellEstimates cells = new CellEstimates(this, halves, Balancing.NONE);
                    Map<Integer, T> made = new LinkedHashMap<>();
                    for (int p = piece * size; p < Math.min(feed.pairs(), (piece + 1) * size); p++) {
                        cells.read(p);
                        made.put(p, work.apply(cells));
                    }
                    return made;
                },
                made -> made.forEach(sink));
    }
}
