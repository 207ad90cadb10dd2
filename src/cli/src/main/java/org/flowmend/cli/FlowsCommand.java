package org.flowmend.cli;

import java.util.List;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import picocli.CommandLine;

@CommandLine.Command(
        name = "flows",
        header = "Count the flows, and fill nothing in.",
        footer = {
            "%nExample:",
            "  flowmend flows traces/ --timezone Asia/Shanghai --slot 30min --format csv --out counts"
        })
class FlowsCommand extends ResultCommand {
    /** It takes those of {@code complete} that change nothing here, so that one line of flags serves both. */
    @Override
    List<Option<?>> ownOptions() {
        return List.of(Format.OPTION, ModelOptions.MIN_FLOW, ModelOptions.DETECT_GAPS, ModelOptions.SEED);
    }

    @Override
    Result result(Pipeline pipeline) {
        return pipeline.flows();
    }
}
