package org.flowmend.core.completion.internal.auto;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.gravity.GravityModel;
import org.flowmend.core.completion.internal.gravity.PairExposure;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.completion.internal.validation.Fitted;
import org.flowmend.core.completion.internal.validation.Fold;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.effects.MainEffects;
import org.flowmend.core.internal.effects.SmoothTrend;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The default method. It fits the effects to each fold and to the whole, and learns from the folds' held-out cells how
 * to weigh the residual features, which is Wolpert's stacked generalisation (1992).
 */
public final class AutoMethod {
    /** Components that the data does not carry fade by themselves, so this only limits the work. */
    private static final int RANK = 24;

    /** The most numbers that the low-rank model's slots x rank x rank blocks may hold. */
    private static final double MOST_BLOCK_NUMBERS = 4e6;

    /** The main effects hardly move after so many turns. */
    private static final int PASSES = 3;

    /** The days are dealt into so many groups, and each is judged by weights that were fitted without it. */
    private static final int GROUPS = 3;

    private static final String TASK = "Fitting, and checking on hidden cells";

    private final @Nullable Integer givenRank;
    private final int period;
    private final long seed;
    private final ZoneSpace space;
    private final Drivers drivers;
    private final Workers workers;

    /** The main effects of the whole, once they are fitted. */
    private final AtomicReference<@Nullable MainEffects> ofWhole = new AtomicReference<>();

    public AutoMethod(
            @Nullable Integer rank, int period, long seed, ZoneSpace space, Drivers drivers, Workers workers) {
        this.drivers = drivers;
        this.givenRank = rank;
        this.period = period;
        this.seed = seed;
        this.space = space;
        this.workers = workers;
    }

    public Fitted fit(Feed data, List<Fold> folds, Progress progress) {
        // 1. Fit the effects to each fold, and note their level and residual features in its held-out cells.
        // 2. Fit them to the whole, side by side with the folds.
        AtomicReference<Predictor> whole = new AtomicReference<>();
        AtomicInteger done = new AtomicInteger();
        progress.report(TASK, 0);
        List<List<HeldOutCell>> byFold = workers.map(folds.size() + 1, f -> {
            List<HeldOutCell> cells = List.of();
            if (f < folds.size()) {
                cells = folds.get(f).ask(features(folds.get(f).training, mainEffects(folds.get(f).training)), workers);
            } else {
                whole.set(features(data, effectsOfWhole(data)));
            }
            progress.report(TASK, 0.9 * done.incrementAndGet() / (folds.size() + 1));
            return cells;
        });
        List<HeldOutCell> cells = byFold.stream().flatMap(List::stream).toList();

        // 3. Regress the held-out counts on the features: once without each group of days, and once on them all.
        int day = Math.max(1, Math.min(data.axis().slotsPerDay(), data.slots() / (2 * GROUPS)));
        List<ResidualRegression> regressions =
                ResidualRegression.crossFitted(cells, cell -> cell.slot() / day % GROUPS, GROUPS, workers);

        // 4. The model is the whole's level under the last regression; its error is that of the others.
        List<HeldOutCell> heldOut = cells.stream()
                .map(cell -> cell.estimated(
                        regressions.get(cell.slot() / day % GROUPS).estimate(cell.values())))
                .toList();
        Predictor model = regressions.get(GROUPS).of(Objects.requireNonNull(whole.get()));
        return new Fitted(model, heldOut, Map.of("rank", rank(data)));
    }

    /** They are fitted once, so {@code data} must always be the same. */
    public MainEffects effectsOfWhole(Feed data) {
        return Objects.requireNonNull(ofWhole.updateAndGet(fitted -> fitted == null ? mainEffects(data) : fitted));
    }

    private Predictor features(Feed data, MainEffects shared) {
        return new ResidualFeatures(data, new InteractionEffects(data, shared, rank(data), seed, workers), workers);
    }

    /** The pairs' totals lean on a gravity model, which also gives those of zones that were never measured. */
    private MainEffects mainEffects(Feed data) {
        AtomicReference<@Nullable GravityModel> last = new AtomicReference<>();
        MainEffects.Totals totals = (counted, seen, profile) -> {
            GravityModel gravity = new GravityModel(
                    data.counts(), counted, new PairExposure(data, profile, seen), space, last.get(), workers);
            last.set(gravity);
            return gravity.pairTotals(counted);
        };
        return new MainEffects(
                data, drivers, new MainEffects.Design(period, PASSES, 0, SmoothTrend::suiting, totals), workers);
    }

    /** The level of the main effects alone. */
    public Level level(Feed data) {
        return mainEffects(data).level();
    }

    private int rank(Feed data) {
        return Objects.requireNonNullElse(givenRank, affordableRank(data.slots()));
    }

    public static int affordableRank(int slots) {
        return (int) Math.max(2, Math.min(RANK, Math.sqrt(MOST_BLOCK_NUMBERS / slots)));
    }
}
