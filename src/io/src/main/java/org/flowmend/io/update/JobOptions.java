package org.flowmend.io.update;

import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.RunningSurvey;

/** The options that a job knows. */
public final class JobOptions {
    public static final Option<Integer> THREADS = Option.whole(
                    "threads", null, 1, 1024, "The most threads to use. Default: one a core.")
            .scoped(Option.Scope.PASSING);

    public static final List<Option<?>> ALL = Stream.<List<Option<?>>>of(
                    InputOptions.SURVEY,
                    InputOptions.FILES,
                    ModelOptions.COMPLETE,
                    ModelOptions.EVALUATE,
                    NightOptions.ALL,
                    List.of(THREADS, RunningSurvey.OVERLAP))
            .flatMap(List::stream)
            .toList();

    private JobOptions() {}
}
