package org.flowmend.io.tools;

import java.io.IOException;
import java.util.List;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.Counts;

/** Adds records to a result. */
final class Update {
    static final Option<Boolean> FORGET_GAPS =
            Option.flag("forget-gaps", false, "Drop the gaps that were declared before.");

    private Update() {}

    static void run(Call call) throws IOException {
        // Opening the folder first finishes an update that was killed while it moved its files into place.
        try (OutputFolder folder = call.open(call.result())) {
            Counts stored = call.job().countsOf(call.result());
            Counts earlier = Delivery.marked(stored, Delivery.isFilled(stored), call.given(Format.OPTION));
            boolean added = call.job()
                    .addTo(
                            call.settings().get(FORGET_GAPS) ? earlier.withoutGaps() : earlier,
                            call.progress(),
                            (pipeline, counts) -> {
                                call.say(pipeline.survey().recognised());
                                List<Format> formats = Delivery.formats(counts);
                                folder.expect(Delivery.files(formats));
                                Result result = Delivery.result(pipeline, counts);
                                Delivery.write(result, counts, formats, folder);
                                List<String> notes = folder.commit();
                                call.say(result.report().summary());
                                call.say(notes);
                            });
            call.say(List.of(
                    added
                            ? "Updated " + call.resultName() + "."
                            : "All these files were read before, so " + call.resultName()
                                    + " is unchanged, and no flag has taken effect."));
        }
    }
}
