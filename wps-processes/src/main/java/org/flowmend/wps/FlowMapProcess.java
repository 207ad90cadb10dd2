package org.flowmend.wps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.geo.features.FlowMap;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Screen;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.wps.internal.server.PublishedSums;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.process.RenderingProcess;

/** The rendering transformation behind the styles of flows and zone totals. */
final class FlowMapProcess extends FlowmendProcess implements RenderingProcess {
    private static final Option<Integer> TOP = Option.whole(
            "top",
            "60",
            1,
            20_000,
            "How many of the busiest to keep. A map keeps more when they are short, or when it is zoomed in.");
    private static final Option<Double> SCALE = Option.number(
            "scale", "0", 0, 1e15, "The flow that gets the largest symbol, unless there is a larger one.");
    private static final Option<Integer> WIDTH =
            Option.whole("width", "1024", 1, 100_000, "The map's width in pixels.");
    private static final Option<Integer> HEIGHT =
            Option.whole("height", "768", 1, 100_000, "The map's height in pixels.");

    private static final Option<Boolean> CAPTION = Option.flag(
            "caption", false, "With a view, adds a speck in its corner whose caption gives the period and the scale.");

    FlowMapProcess() {
        super(
                new Signature(
                        "FlowMap",
                        "Flow map",
                        "Sums flows, or zone totals, over all their times and keeps the busiest. In a style it sums the"
                                + " TIME of the map, and draws them as arrows and circles.",
                        List.of(
                                Signature.features("flows", "Flows or zone totals, as Complete gives them."),
                                Signature.box(
                                        "view",
                                        "The map's box. With it the output is arrows and circles, as polygons.")),
                        List.of(TOP, SCALE, WIDTH, HEIGHT, CAPTION),
                        List.of(Signature.features("flows", "The busiest sums, with the fields of the input."))),
                request -> Outputs.of(map(request)));
    }

    private static Layer<?> map(Request request) {
        Settings settings = request.settings();
        Optional<Screen> screen =
                request.box("view").map(view -> new Screen(view, settings.get(WIDTH), settings.get(HEIGHT)));
        boolean captioned = settings.get(CAPTION);
        FlowMap map = PublishedSums.map(
                request.collections("flows").get(0), screen.filter(any -> !captioned), request.workers());
        int top = Math.min(settings.get(TOP), request.limits().features());
        return screen.<Layer<?>>map(view -> map.drawn(top, settings.get(SCALE), view, captioned))
                .orElseGet(() -> map.sums(top));
    }

    /** Every field, and no box: the busiest must be the same for each tile, and an arrow bows out of its line's box. */
    @Override
    public Query invertQuery(Map<String, Object> input, Query target, GridGeometry grid) {
        return new Query();
    }

    @Override
    public GridGeometry invertGridGeometry(Map<String, Object> input, Query target, GridGeometry grid) {
        return grid;
    }
}
