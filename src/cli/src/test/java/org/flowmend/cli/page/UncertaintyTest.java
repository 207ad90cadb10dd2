package org.flowmend.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.flowmend.core.run.Progress;
import org.flowmend.core.testing.Needs;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.pipeline.ZoneTotals.Total;
import org.flowmend.io.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UncertaintyTest {
    @Test
    void chanceAloneAddsUpLikeIndependentCounts() {
        Uncertainty uncertainty = new Uncertainty(1, 1);
        for (int row = 0; row < 25; row++) {
            uncertainty.add(0, new FlowRow(0, row, 0, 4, Double.NaN, Status.IMPUTED, 1, 7));
        }

        // The Poisson distribution of mean 100 has these 5% and 95% points.
        assertThat(uncertainty.low(0, 100, 100)).isEqualTo(84);
        assertThat(uncertainty.high(0, 100, 100)).isEqualTo(117);
    }

    @Test
    void osloKeepsAboutNineInTenZoneTotalsInsideTheirBand(@TempDir Path folder) throws IOException {
        Random random = new Random(5);
        List<String> gaps = new ArrayList<>(List.of("zone,start,end"));
        for (int n = 0; n < 60; n++) {
            LocalDate day = LocalDate.of(2016, 6, 1 + random.nextInt(30));
            gaps.add("z" + random.nextInt(26) + "," + day + "," + day.plusDays(1));
        }
        double coverage = new Job()
                .input(Job.Input.MOVEMENTS, Needs.shared("data/od/oslo/counts.csv.gz"))
                .input(Job.Input.GAPS, Files.write(folder.resolve("gaps.csv"), gaps))
                .option("timezone", "UTC")
                .run(Progress.NONE, pipeline -> coverage(pipeline.complete()));

        assertThat(coverage).isBetween(0.85, 0.95);
    }

    /** Of hourly departures with an estimate of 5 or more, against the counts that the gaps hid from the model. */
    private static double coverage(Result result) {
        int slots = result.axis().size();
        Uncertainty uncertainty = new Uncertainty(result.zones().size() * slots, result.unit());
        result.forEachRow(row -> uncertainty.add(row.origin() * slots + row.slot(), row));
        ZoneTotals totals = result.zoneTotals();
        int all = 0;
        int inside = 0;
        for (int sum = 0; sum < result.zones().size() * slots; sum++) {
            double flow = totals.get(Total.DEPARTURES, sum / slots, sum % slots);
            double filled = totals.get(Total.FILLED_DEPARTURES, sum / slots, sum % slots);
            double truth = totals.get(Total.OBSERVED_DEPARTURES, sum / slots, sum % slots);
            if (filled >= 5) {
                all++;
                boolean holds = truth > uncertainty.low(sum, flow, filled) - 1e-6
                        && truth < uncertainty.high(sum, flow, filled) + 1e-6;
                inside += holds ? 1 : 0;
            }
        }
        System.out.printf(Locale.ROOT, "%d of %d zone totals lie in their band.%n", inside, all);
        return (double) inside / all;
    }
}
