package org.flowmend.core.completion.internal.auto;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.completion.internal.validation.Fitted;
import org.flowmend.core.completion.internal.validation.Fold;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** The default method: fits the level to each fold and to the whole, and learns from the folds how to weigh its signs. */
public final class AutoMethod {
    private static final int RANK = 24;
    private static final int GROUPS = 3;
    /** The most numbers that the low-rank model's slots x rank x rank blocks may hold. */
    private static final double MOST_BLOCK_NUMBERS = 4e6;

    private final @Nullable Integer givenRank;
    private final int period;
    private final long seed;
    private final ZoneSpace space;
    private final Workers workers;

    public AutoMethod(@Nullable Integer rank, int period, long seed, ZoneSpace space, Workers workers) {
        this.givenRank = rank;
        this.period = period;
        this.seed = seed;
        this.space = space;
        this.workers = workers;
    }

    public Fitted fit(Observations data, List<Fold> folds, Progress progress) {
        int affordable = (int) Math.max(2, Math.min(RANK, Math.sqrt(MOST_BLOCK_NUMBERS / data.slots())));
        int rank = Objects.requireNonNullElse(givenRank, affordable);
        AtomicReference<Predictor> whole = new AtomicReference<>();
        AtomicInteger done = new AtomicInteger();
        progress.report("Fitting, and checking on hidden cells", 0);
        List<HeldOutCell> samples = workers
                .map(folds.size() + 1, f -> {
                    Observations own = f < folds.size() ? folds.get(f).training : data;
                    Predictor signs = new ResidualFeatures(
                            own, new InteractionEffects(own, space, period, rank, seed, workers), workers);
                    List<HeldOutCell> answers = f < folds.size() ? folds.get(f).ask(signs, workers) : List.of();
                    if (f == folds.size()) {
                        whole.set(signs);
                    }
                    progress.report(
                            "Fitting, and checking on hidden cells", 0.9 * done.incrementAndGet() / (folds.size() + 1));
                    return answers;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        // Each day is judged by weights that were fitted without it.
        int day = Math.max(1, Math.min(data.axis().slotsPerDay(), data.slots() / (2 * GROUPS)));
        List<ResidualRegression> blends = workers.map(
                GROUPS + 1,
                group -> new ResidualRegression(
                        samples.stream()
                                .filter(s -> s.slot() / day % GROUPS != group)
                                .toList(),
                        ResidualFeatures.ROWS,
                        workers));
        List<HeldOutCell> heldOut = samples.stream()
                .map(s -> s.estimated(blends.get(s.slot() / day % GROUPS).estimate(s.values())))
                .toList();
        return new Fitted(blends.get(GROUPS).of(Objects.requireNonNull(whole.get())), heldOut, Map.of("rank", rank));
    }
}
