package org.flowmend.wps;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Evaluation;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Report;
import org.flowmend.geo.pipeline.Result;
import org.geotools.api.data.Parameter;

/** The processes that read movements: each is one call of the pipeline. */
final class FlowProcesses {
    private static final List<Parameter<?>> INPUTS = Stream.concat(
                    Stream.of(InputKind.values()).<Parameter<?>>map(Parameters::input), Stream.of(Parameters.EXTENT))
            .toList();
    private static final List<Parameter<?>> RESULT = List.of(
            Parameters.FLOWS_OUT,
            Parameters.ZONES_OUT,
            Parameters.GAPS_OUT,
            Parameters.REPORT,
            Parameters.TOTALS_OUT,
            Parameters.CLOSURES_OUT);

    static final FlowmendProcess BUILD_FLOWS = process(
            "BuildFlows",
            "Count flows",
            "Counts the flows between zones in each time slot, and fills nothing in.",
            Excerpt.OPTIONS,
            RESULT,
            FlowProcesses::buildFlows);

    static final FlowmendProcess FIND_PERIOD = process(
            "FindPeriod",
            "Find the period",
            "Finds after how many slots the flows repeat, by sample entropy, Lomb-Scargle and autocorrelation.",
            List.of(),
            List.of(Parameters.REPORT),
            (request, run) -> Outputs.of(run.json(run.pipeline().findPeriod())));

    static final FlowmendProcess FIND_GAPS = process(
            "FindGaps",
            "Find gaps",
            "Finds the times when a zone, or the whole network, fell silent though flows were to be expected. Check"
                    + " them, and pass the true ones to Complete.",
            List.of(),
            List.of(Parameters.GAPS_OUT, Parameters.REPORT, Parameters.CLOSURES_OUT),
            (request, run) -> {
                Result result = run.pipeline().findGaps();
                return Outputs.of(gaps(result, request), run.json(result.report()), Layers.closures(result));
            });

    static final FlowmendProcess COMPLETE = process(
            "Complete",
            "Complete flows",
            "Counts the flows between zones in each time slot, finds the gaps, and fills them with estimates that have"
                    + " a 90% interval. It needs only the movements.",
            join(ModelOptions.COMPLETE, Excerpt.OPTIONS),
            RESULT,
            FlowProcesses::complete);

    static final FlowmendProcess EVALUATE = process(
            "Evaluate",
            "Evaluate methods",
            "Hides some of what was measured, fills it in by each method, and scores them side by side.",
            ModelOptions.EVALUATE,
            List.of(Signature.features("scores", "A table with a row for each method and case."), Parameters.REPORT),
            (request, run) -> {
                Evaluation scores = run.pipeline().evaluate();
                return Outputs.of(Layers.table("scores", scores.columns(), scores.rows()), run.json(scores.report()));
            });

    /** A job's pipeline, and the warnings about its inputs that only the server can give. */
    private record Run(Pipeline pipeline, List<String> warnings) {
        String json(Report report) {
            warnings.forEach(report::warn);
            return report.json();
        }
    }

    private FlowProcesses() {}

    private static FlowmendProcess process(
            String name,
            String title,
            String description,
            List<Option<?>> options,
            List<Parameter<?>> outputs,
            BiFunction<Request, Run, Outputs> work) {
        Signature signature =
                new Signature(name, title, description, INPUTS, join(InputOptions.SURVEY, options), outputs);
        return new FlowmendProcess(signature, request -> {
            List<String> warnings = join(GeoJsonLosses.check(request), GmlLosses.check(request));
            Pipeline pipeline = new Pipeline(
                    request.inputs(),
                    Excerpt.forPipeline(request),
                    request.limits().ofJob(),
                    request.workers());
            return work.apply(request, new Run(pipeline, warnings));
        });
    }

    private static Outputs buildFlows(Request request, Run run) {
        return outputs(run.pipeline().flows(), new Excerpt(request), run);
    }

    private static Outputs complete(Request request, Run run) {
        Excerpt excerpt = new Excerpt(request);
        excerpt.refuseEarly(run.pipeline());
        return outputs(run.pipeline().complete(), excerpt, run);
    }

    private static Outputs outputs(Result result, Excerpt excerpt, Run run) {
        return new Outputs(
                List.of(
                        excerpt.flows(result),
                        Layers.zones(result.zones(), result.urbanFeatures()),
                        Layers.gaps(result),
                        run.json(result.report()),
                        excerpt.zoneTotals(result),
                        Layers.closures(result)),
                excerpt.isOneSum() ? null : result.axis());
    }

    private static Layer<?> gaps(Result result, Request request) {
        request.limits().checkFeatures(result.gaps().size(), "Choose a shorter period.");
        return Layers.gaps(result);
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
