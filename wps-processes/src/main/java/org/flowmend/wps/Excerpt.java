package org.flowmend.wps;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Segments;
import org.flowmend.geo.features.Selection;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;

/** The options that choose how much of a result is sent back. The model still learns from all the movements. */
final class Excerpt {
    private static final Option<String> FROM = Option.of(
            "window-from",
            "TIME",
            null,
            "Return only the slots from this time on, as in 2019-03-01 08:00.",
            text -> text);
    private static final Option<String> TO =
            Option.of("window-to", "TIME", null, "Return only the slots before this time.", text -> text);
    private static final Option<Boolean> TOTALS =
            Option.flag("totals", false, "Return one row for each pair of zones, summed over the slots.");
    private static final Option<Integer> TOP =
            Option.whole("top", null, 1, 100_000_000, "Return only so many of the busiest rows.");

    private static final Option<String> SEGMENT = Option.of(
            "segment",
            "NAME",
            null,
            "Return the flows and totals of this one of the segments that by makes.",
            text -> text);
    static final List<Option<?>> OPTIONS = List.of(FROM, TO, TOTALS, TOP, SEGMENT);

    private static final String REMEDY =
            "Ask for less with windowFrom and windowTo, top or totals, or choose longer" + " slots or larger zones.";

    private final ServerLimits limits;
    private final Selection selection;
    private final Optional<String> segment;

    Excerpt(Request request) {
        Settings settings = request.settings();
        limits = request.limits();
        segment = settings.find(SEGMENT);
        selection = new Selection(
                TimeReader.option(settings, FROM).orElse(Long.MIN_VALUE),
                TimeReader.option(settings, TO).orElse(Long.MAX_VALUE),
                settings.get(TOTALS),
                settings.find(TOP).orElse(Selection.ALL),
                settings.find(ModelOptions.MIN_FLOW).orElse(0.01));
        if (selection.to() <= selection.from()) {
            throw new InputException("windowTo must be after windowFrom.");
        }
    }

    /** Totals must hold the estimates that are too small for a row of their own, so minFlow waits for the sums. */
    static Settings forPipeline(Request request) {
        return request.settings().get(TOTALS) && request.takes(ModelOptions.MIN_FLOW)
                ? request.settingsWith(ModelOptions.MIN_FLOW, "0")
                : request.settings();
    }

    /** Completion only adds rows to the counts, so too many of those are refused before the long work starts. */
    void refuseEarly(Pipeline pipeline) {
        FlowCounts counts = pipeline.survey().counts();
        checkWindow(pipeline.survey().axis());
        if (counts.first(counts.pairs()) > limits.features()) {
            flows(pipeline.flows());
        }
    }

    Layer<?> flows(Result result) {
        checkWindow(result.axis());
        return selection.flows(chosen(result), this::checkSize);
    }

    /** Whether the layers hold all of the result. */
    boolean isWhole() {
        return selection.from() == Long.MIN_VALUE
                && selection.to() == Long.MAX_VALUE
                && !selection.totals()
                && segment.isEmpty()
                && selection.top() == Selection.ALL;
    }

    boolean isOneSum() {
        return selection.totals();
    }

    Layer<?> zoneTotals(Result result) {
        return selection.zoneTotals(chosen(result), this::checkSize);
    }

    private Result chosen(Result whole) {
        Set<String> names = whole.breakdown().segments().keySet();
        if (segment.isPresent() && !names.contains(segment.get())) {
            throw new InputException("There is no segment '" + segment.get() + "'. "
                    + (names.isEmpty()
                            ? "Name the column of the segments with by."
                            : "The segments are " + String.join(", ", names) + "."));
        }
        return segment.map(name -> new Segments(whole).only(name)).orElse(whole);
    }

    private void checkSize(long rows) {
        limits.checkFeatures(rows, REMEDY);
    }

    private void checkWindow(TimeAxis axis) {
        long end = axis.start(axis.size());
        if (selection.from() >= end || selection.to() <= axis.start(0)) {
            throw new InputException("The window lies outside the movements, which run from "
                    + Instant.ofEpochMilli(axis.start(0)) + " to " + Instant.ofEpochMilli(end) + ".");
        }
    }
}
