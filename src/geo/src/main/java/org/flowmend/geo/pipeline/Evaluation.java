package org.flowmend.geo.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Method;
import org.flowmend.core.evaluation.Scenario;
import org.flowmend.core.evaluation.Score;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.jspecify.annotations.Nullable;

/** The scores of methods on hidden cells, one row a trial. */
public final class Evaluation {
    private static final List<String> COLUMNS = List.of(
            "hide",
            "rate",
            "method",
            "rank",
            "re",
            "re_whole",
            "rmse",
            "mae",
            "coverage",
            "coverage_busy",
            "s_log",
            "hidden");
    private static final List<String> FORMATS =
            List.of("%s", "%.2f", "%s", "%d", "%.4f", "%.4f", "%.3f", "%.3f", "%.2f", "%.2f", "%.0f", "%d");

    private final Map<Trial, List<Object>> rows = new LinkedHashMap<>();
    private final Report report = new Report();

    /** A null rank is tuned. */
    record Trial(
            Scenario scenario,
            double rate,
            Method method,
            @Nullable Integer rank) {
        String label() {
            return Option.word(method) + (rank == null ? "" : " rank " + rank);
        }

        String title() {
            return label() + " with " + Option.word(scenario) + " " + Figures.plain(100 * rate) + "%";
        }
    }

    Evaluation() {}

    /** The trials, in groups that hide the same counts. A forecast hides the share that {@code ahead} gives. */
    static List<List<Trial>> rounds(Settings settings, DoubleSupplier ahead) {
        List<List<Trial>> rounds = new ArrayList<>();
        for (Scenario scenario : settings.get(ModelOptions.HIDE)) {
            for (double rate :
                    scenario == Scenario.AHEAD ? List.of(ahead.getAsDouble()) : settings.get(ModelOptions.RATES)) {
                List<Trial> trials = new ArrayList<>();
                for (Method method : settings.get(ModelOptions.METHODS)) {
                    if (method == Method.AUTO || method == Method.AVERAGE || !settings.given(ModelOptions.RANKS)) {
                        trials.add(new Trial(scenario, rate, method, null));
                    } else {
                        settings.get(ModelOptions.RANKS)
                                .forEach(rank -> trials.add(new Trial(scenario, rate, method, rank)));
                    }
                }
                rounds.add(trials);
            }
        }
        return rounds;
    }

    void add(Trial trial, Completion completion, Score score) {
        List<Object> row =
                new ArrayList<>(List.of(Option.word(trial.scenario()), trial.rate(), Option.word(trial.method())));
        row.add(completion.settings().getOrDefault("rank", Double.NaN));
        DoubleStream.of(
                        score.error(),
                        score.wholeError(),
                        score.rmse(),
                        score.mae(),
                        score.coverage(),
                        score.busyCoverage(),
                        score.sparsity())
                .forEach(value -> row.add(Figures.figure(value)));
        row.add(score.hidden());
        rows.put(trial, List.copyOf(row));
    }

    public List<String> columns() {
        return COLUMNS;
    }

    /** Text and numbers; NaN is a blank. */
    public List<List<Object>> rows() {
        return List.copyOf(rows.values());
    }

    /** The error on hidden cells, by scenario, then method with its rank if given, then rate. */
    public Map<String, Map<String, Map<Double, Double>>> curves() {
        Map<String, Map<String, Map<Double, Double>>> curves = new LinkedHashMap<>();
        rows.forEach((trial, row) -> curves.computeIfAbsent(Option.word(trial.scenario()), key -> new LinkedHashMap<>())
                .computeIfAbsent(trial.label(), key -> new TreeMap<>())
                .put(trial.rate(), (Double) row.get(COLUMNS.indexOf("re"))));
        return curves;
    }

    /** The rows in aligned columns. */
    public String table() {
        List<List<String>> lines = new ArrayList<>(List.of(COLUMNS));
        for (List<Object> row : rows.values()) {
            lines.add(IntStream.range(0, row.size())
                    .mapToObj(c -> row.get(c).equals(Double.NaN)
                            ? "-"
                            : String.format(Locale.ROOT, FORMATS.get(c), row.get(c)))
                    .toList());
        }
        StringBuilder table = new StringBuilder();
        for (List<String> line : lines) {
            for (int c = 0; c < line.size(); c++) {
                int column = c;
                int width = lines.stream()
                        .mapToInt(cells -> cells.get(column).length())
                        .max()
                        .orElseThrow();
                String padding = " ".repeat(width - line.get(c).length());
                table.append(FORMATS.get(c).equals("%s") ? line.get(c) + padding : padding + line.get(c));
                table.append(c + 1 < line.size() ? "  " : "\n");
            }
        }
        return table.toString();
    }

    public Report report() {
        return report;
    }
}
