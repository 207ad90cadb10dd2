package org.flowmend.wps;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Evaluation;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Report;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.io.gpkg.Attachments;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.page.MapPage;
import org.flowmend.io.tools.Delivery;
import org.flowmend.io.tools.Format;
import org.flowmend.io.tools.Tool;
import org.flowmend.io.tools.Tools;
import org.flowmend.io.update.Counts;
import org.geotools.api.data.Parameter;

/** The processes that read movements: each is one call of the pipeline. */
final class FlowProcesses {
    private static final Option<Boolean> UPDATABLE = Option.flag(
            "updatable",
            false,
            "Have the GeoPackage carry the counts and a copy of the other inputs, so that records can be added to it.");

    static final FlowmendProcess BUILD_FLOWS = whole(Tools.FLOWS, false);
    static final FlowmendProcess COMPLETE = whole(Tools.COMPLETE, true);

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
            List.of(ModelOptions.HOLIDAY_REGION),
            List.of(Parameters.GAPS_OUT, Parameters.REPORT, Parameters.CLOSURES_OUT),
            (request, run) -> {
                Result result = run.pipeline().findGaps();
                return Outputs.of(gaps(result, request), run.json(result.report()), Layers.closures(result));
            });

    static final FlowmendProcess EVALUATE = process(
            Tools.EVALUATE.process(),
            Tools.EVALUATE.title(),
            Tools.EVALUATE.description(),
            Tools.EVALUATE.ownOptions(),
            List.of(Signature.features("scores", "A table with a row for each method and case."), Parameters.REPORT),
            (request, run) -> {
                Evaluation scores = run.pipeline().evaluate();
                return Outputs.of(Layers.table("scores", scores.columns(), scores.rows()), run.json(scores.report()));
            });

    /** A job's pipeline, and the warnings about its inputs that only the server can give. */
    private record Run(RunningSurvey running, Pipeline pipeline, List<String> warnings) {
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
        Signature signature = new Signature(
                name, title, description, Parameters.ofMovements(true), join(InputOptions.SURVEY, options), outputs);
        return new FlowmendProcess(signature, request -> {
            List<String> warnings = join(GeoJsonLosses.check(request), GmlLosses.check(request));
            Settings settings = Excerpt.forPipeline(request);
            RunningSurvey running = RunningSurvey.of(
                    request.inputs(), settings, request.limits().ofJob(), request.workers());
            return work.apply(
                    request, new Run(running, new Pipeline(running.survey(), settings, request.workers()), warnings));
        });
    }

    /** The process of a tool that makes a result. It gives the layers as features too, and any part of them. */
    private static FlowmendProcess whole(Tool tool, boolean filled) {
        List<Parameter<?>> outputs = List.of(
                Parameters.FLOWS_OUT,
                Parameters.ZONES_OUT,
                Parameters.GAPS_OUT,
                Parameters.REPORT,
                Parameters.TOTALS_OUT,
                Parameters.CLOSURES_OUT,
                Parameters.output(Tools.PAGE),
                Parameters.FILES);
        List<Parameter<?>> outlook = filled ? List.of(Parameters.FORECAST_OUT, Parameters.IMPACT_OUT) : List.of();
        return process(
                tool.process(),
                tool.title(),
                tool.description(),
                join(tool.ownOptions(), join(Excerpt.OPTIONS, List.of(UPDATABLE))),
                join(outputs, outlook),
                (request, run) -> {
                    Excerpt excerpt = new Excerpt(request);
                    if (filled) {
                        excerpt.refuseEarly(run.pipeline());
                    }
                    Map<String, String> options = request.given();
                    options.keySet()
                            .retainAll(tool.options().stream().map(Option::name).toList());
                    Counts counts = Delivery.marked(
                            Counts.of(run.running(), request.inputs().movements(), options, request.workers()),
                            filled,
                            Optional.empty());
                    // The files are written later, when an error could no longer be told.
                    if (request.settings().given(Format.OPTION)) {
                        Delivery.formats(counts);
                    }
                    Result result =
                            filled ? run.pipeline().complete() : run.pipeline().flows();
                    Delivery.mark(result, counts, request.settings().given(InputOptions.TO));
                    return outputs(
                            result,
                            counts,
                            excerpt,
                            request,
                            run,
                            filled ? List.of(Layers.forecast(result), Layers.impact(result)) : List.of());
                });
    }

    private static Outputs outputs(
            Result result, Counts counts, Excerpt excerpt, Request request, Run run, List<Object> more) {
        Outputs.Written page = (file, progress) -> {
            if (result.zones().hasGeometry()) {
                MapPage.write(result, file);
            } else {
                Files.writeString(
                        file,
                        "<!doctype html><title>flowmend</title>The zones have no place on a map. Give their shapes as zones.");
            }
        };
        Outputs.Folder files = folder -> {
            // A client that names no output gets them all, so the files of a server wait for a format.
            if (request.settings().given(Format.OPTION)
                    || request.path(Parameters.FILES.key).isPresent()) {
                request.limits().checkFeatures(result.rowCount(), "Choose longer slots or larger zones.");
                Delivery.write(result, counts, Delivery.formats(counts), folder);
            }
        };
        List<Object> values = join(
                List.<Object>of(
                        excerpt.flows(result),
                        Layers.zones(result.zones(), result.urbanFeatures()),
                        Layers.gaps(result),
                        run.json(result.report()),
                        excerpt.zoneTotals(result),
                        Layers.closures(result),
                        page,
                        files),
                more);
        return new Outputs(values, (file, progress) -> {
            if (excerpt.isWhole()) {
                GeoPackageWriter.write(result, file, progress);
            } else {
                GeoPackageWriter.write(
                        Outputs.layers(values), excerpt.isOneSum() ? null : result.axis(), file, progress);
            }
            if (excerpt.isWhole() && request.settings().get(UPDATABLE)) {
                try (Scratch scratch = new Scratch()) {
                    Delivery.write(result, counts, List.of(), scratch.folder());
                    Attachments.attach(scratch.folder(), file);
                }
            }
        });
    }

    private static Layer<?> gaps(Result result, Request request) {
        request.limits().checkFeatures(result.gaps().size(), "Choose a shorter period.");
        return Layers.gaps(result);
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
