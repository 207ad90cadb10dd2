package org.flowmend.core.completion;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;

/** The default method: fits the level to each fold and to the whole, and learns from the folds how to weigh its signs. */
final class AutoMethod {
    private static final int RANK = 24;
    private static final int GROUPS = 3;
    /** The most numbers that the low-rank model's slots x rank x rank blocks may hold. */
    private static final double MOST_BLOCK_NUMBERS = 4e6;

    private final Plan plan;
    private final Geography geography;
    private final Workers workers;

    AutoMethod(Plan plan, Geography geography, Workers workers) {
        this.plan = plan;
        this.geography = geography;
        this.workers = workers;
    }

    Fitted fit(Observations data, List<Fold> folds, Progress progress) {
        int affordable = (int) Math.max(2, Math.min(RANK, Math.sqrt(MOST_BLOCK_NUMBERS / data.slots())));
        int rank = Objects.requireNonNullElse(plan.rank(), affordable);
        AtomicReference<Predictor> whole = new AtomicReference<>();
        AtomicInteger done = new AtomicInteger();
        progress.report("Fitting, and checking on hidden cells", 0);
        List<Sample> samples = workers
                .map(folds.size() + 1, f -> {
                    Observations own = f < folds.size() ? folds.get(f).training : data;
                    Predictor signs = new LocalSigns(
                            own, new PairLevel(own, geography, plan.period(), rank, plan.seed(), workers), workers);
                    List<Sample> answers = f < folds.size() ? folds.get(f).ask(signs, workers) : List.of();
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
        List<Blend> blends = workers.map(
                GROUPS + 1,
                group -> new Blend(
                        samples.stream()
                                .filter(s -> s.slot() / day % GROUPS != group)
                                .toList(),
                        LocalSigns.ROWS,
                        workers));
        List<Sample> heldOut = samples.stream()
                .map(s -> s.estimated(blends.get(s.slot() / day % GROUPS).estimate(s.values())))
                .toList();
        return new Fitted(blends.get(GROUPS).of(Objects.requireNonNull(whole.get())), heldOut, Map.of("rank", rank));
    }
}
