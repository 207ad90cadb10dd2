package org.flowmend.example;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.io.Job;

/** The manual's example, in a package of its own so that it reaches only what is public. */
public final class FilledTrips {
    private FilledTrips() {}

    public static List<FlowRow> in(Path movements) throws IOException {
        List<FlowRow> filled = new ArrayList<>();
        Job job = new Job()
                .input(Job.Input.MOVEMENTS, movements)
                .option("slot", "30min")
                .option("timezone", "Europe/Oslo");
        return job.run(Progress.NONE, pipeline -> {
            pipeline.complete().forEachRow(row -> {
                if (row.status() != Status.OBSERVED) {
                    filled.add(row);
                }
            });
            return filled;
        });
    }
}
