package org.flowmend.geo.pipeline;

import java.util.List;
import java.util.Optional;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Geography;
import org.flowmend.core.completion.Method;
import org.flowmend.core.completion.Plan;
import org.flowmend.core.evaluation.Score;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.period.Period;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.zones.Zones;

/** One job over some inputs. Its results read from the workers, which must stay open while they are used. */
public final class Pipeline {
    private final Settings settings;
    private final Workers workers;
    private final Survey survey;

    /** Reads and counts the inputs. */
    public Pipeline(Inputs inputs, Settings settings, Limits limits, Workers workers) {
        this.settings = settings;
        this.workers = workers;
        workers.report("Reading", 0);
        this.survey = Survey.of(inputs, settings, limits, workers);
    }

    /** What was read. */
    public Survey survey() {
        return survey;
    }

    /** The counts alone. */
    public Result flows() {
        Result counts = unfilled(new Coverage(survey, false, workers));
        if (!counts.gaps().isEmpty()) {
            counts.report()
                    .warn("Where a declared gap holds no data there is no row, which reads as a zero."
                            + " Pass the gaps on with these flows.");
        }
        return counts;
    }

    /** The counts, with the gaps that were declared and those that are found. */
    public Result findGaps() {
        return unfilled(new Coverage(survey, true, workers));
    }

    private Result unfilled(Coverage coverage) {
        Result result = new Result(survey, coverage, null, settings, workers);
        new Reporter(result.report(), survey).inputs().gaps(coverage).rows(result.ledger());
        return result;
    }

    public Report findPeriod() {
        Report report = new Report();
        new Reporter(report, survey).inputs().period(period(coverage()));
        return report;
    }

    /** Fills the gaps. */
    public Result complete() {
        Coverage coverage = coverage();
        Optional<Period> period = period(coverage);
        Plan plan = plan(settings.get(ModelOptions.METHOD), settings.find(ModelOptions.RANK), period);
        Completion completion = new Completion(
                coverage.observations(),
                geography(),
                plan,
                workers,
                (task, fraction) -> workers.report(task, 0.35 + 0.5 * fraction));
        workers.report("Adding up", 0.85);
        Result result = new Result(survey, coverage, completion, settings, workers);
        new Reporter(result.report(), survey).inputs().gaps(coverage).period(period);
        new ModelReporter(result.report(), survey, settings).describe(plan, completion, result.ledger());
        return result;
    }

    /** Hides measured cells, fills them by each method, and scores the estimates. */
    public Evaluation evaluate() {
        Coverage coverage = coverage();
        Evaluation evaluation = new Evaluation();
        new Reporter(evaluation.report(), survey).inputs().gaps(coverage);
        Geography geography = geography();
        List<Evaluation.Trial> trials = Evaluation.trials(settings);
        for (int t = 0; t < trials.size(); t++) {
            Evaluation.Trial trial = trials.get(t);
            int done = t;
            Observations kept =
                    trial.scenario().hide(coverage.observations(), trial.rate(), settings.get(ModelOptions.SEED));
            if (!kept.hasCounts()) {
                evaluation.report().warn(trial.title() + " left no count to learn from, and is not scored.");
                continue;
            }
            Plan plan = plan(trial.method(), Optional.ofNullable(trial.rank()), Period.find(kept, workers));
            Completion completion = new Completion(
                    kept,
                    geography,
                    plan,
                    workers,
                    (task, fraction) -> workers.report(trial.title(), 0.35 + 0.65 * (done + fraction) / trials.size()));
            evaluation.add(trial, completion, Score.of(coverage.observations(), kept, completion, workers));
        }
        return evaluation;
    }

    private Coverage coverage() {
        workers.report("Looking for gaps", 0.3);
        return new Coverage(survey, settings.get(ModelOptions.DETECT_GAPS), workers);
    }

    private Optional<Period> period(Coverage coverage) {
        workers.report("Finding the period", 0.33);
        return Period.find(coverage.observations(), workers);
    }

    private Plan plan(Method method, Optional<Integer> rank, Optional<Period> period) {
        return new Plan(
                method,
                rank.orElse(null),
                settings.find(ModelOptions.LAMBDA).orElse(null),
                settings.find(ModelOptions.BETA).orElse(null),
                period.map(Period::slots).orElse(1),
                settings.get(ModelOptions.SEED));
    }

    private Geography geography() {
        Zones zones = survey.zones();
        return zones.hasGeometry()
                ? new Geography(zones.size(), zones.eastKm(), zones.northKm(), survey.urbanFeatures())
                : Geography.unknown(zones.size());
    }
}
