package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.Progress;
import org.flowmend.core.testing.Tensors;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.io.Job;

/** Six zones and three weeks of hourly Poisson counts with a daily rhythm, to be damaged and mended. */
final class Town {
    static final int ZONES = 6;
    static final int HOURS = 21 * 24;

    private static final Instant START = Instant.parse("2024-01-08T00:00:00Z");

    /** By origin, destination and hour. */
    final int[][][] truth = new int[ZONES][ZONES][HOURS];

    final Random random;

    private final Path folder;
    private final Job job = new Job()
            .option("timezone", "UTC")
            .option("min-flow", "0")
            .option("from", time(0))
            .option("to", time(HOURS));

    /** What the feed writes for a cell; null for no row. */
    interface Feed {
        Object at(int origin, int destination, int hour, int count);
    }

    /** What came out. The rows are by origin, destination and hour, and null where there is none. */
    record Mended(FlowRow[][][] rows, List<Gap> gaps, List<Closure> closures, ZoneTotals totals, String summary) {
        Stream<FlowRow> all() {
            return Stream.of(rows).flatMap(Stream::of).flatMap(Stream::of).filter(Objects::nonNull);
        }

        double flow() {
            return all().mapToDouble(FlowRow::flow).sum();
        }
    }

    /** {@code size} multiplies each cell's usual mean. */
    Town(Path folder, long seed, Tensors.Cells size) {
        this.folder = folder;
        random = new Random(seed);
        for (int k = 0; k < HOURS; k++) {
            for (int i = 0; i < ZONES; i++) {
                for (int j = 0; j < ZONES; j++) {
                    double mean = size.at(i, j, k) * (2 + i) * (2 + j) * (0.4 + 0.3 * Math.sin(k * Math.PI / 12));
                    for (mean += Math.log(random.nextDouble()); mean > 0; mean += Math.log(random.nextDouble())) {
                        truth[i][j][k]++;
                    }
                }
            }
        }
    }

    Town(Path folder, long seed) {
        this(folder, seed, (i, j, k) -> 1);
    }

    static String time(double hour) {
        return START.plusSeconds(Math.round(3600 * hour)).toString();
    }

    /** The span of some whole days, as two columns. */
    static String days(int from, int to) {
        return time(24 * from) + "," + time(24 * to);
    }

    int thinned(int count, double kept) {
        return (int) random.doubles(count).filter(u -> u < kept).count();
    }

    int total() {
        return Stream.of(truth).flatMap(Stream::of).flatMapToInt(IntStream::of).sum();
    }

    /** What truly left a zone, or reached it, in some hours. */
    int total(int zone, boolean leaving, int from, int to) {
        return IntStream.range(0, ZONES)
                .map(other -> Arrays.stream(leaving ? truth[zone][other] : truth[other][zone], from, to)
                        .sum())
                .sum();
    }

    Town with(Job.Input kind, String text) throws IOException {
        job.input(kind, Files.writeString(Files.createTempFile(folder, "input", ".csv"), text));
        return this;
    }

    Town option(String name, String value) {
        job.option(name, value);
        return this;
    }

    /** Completes a feed, to which {@code more} rows are added. */
    Mended mend(Feed feed, List<String> more) throws IOException {
        StringBuilder text = new StringBuilder("origin,destination,time,count\n");
        for (int k = 0; k < HOURS; k++) {
            for (int pair = 0; pair < ZONES * ZONES; pair++) {
                Object count = feed.at(pair / ZONES, pair % ZONES, k, truth[pair / ZONES][pair % ZONES][k]);
                if (count != null) {
                    text.append("z" + pair / ZONES + ",z" + pair % ZONES + "," + time(k) + "," + count + "\n");
                }
            }
        }
        more.forEach(line -> text.append(line).append('\n'));
        with(Job.Input.MOVEMENTS, text.toString());
        return job.run(Progress.NONE, pipeline -> {
            Result result = pipeline.complete();
            FlowRow[][][] rows = new FlowRow[ZONES][ZONES][HOURS];
            result.forEachRow(row -> rows[row.origin()][row.destination()][row.slot()] = row);
            return new Mended(
                    rows,
                    result.gaps(),
                    result.closures(),
                    result.zoneTotals(),
                    String.join("\n", result.report().summary()));
        });
    }

    Mended mend(Feed feed) throws IOException {
        return mend(feed, List.of());
    }

    /** Completes the counts as they are, without the zeros. */
    Mended mend() throws IOException {
        return mend((i, j, k, count) -> count == 0 ? null : count);
    }

    /** The share of the true counts that lie in their interval, among the estimates of some size. */
    double coverage(Mended mended, double leastAdded) {
        return mended.all()
                .filter(row -> row.cause() != Cause.NONE
                        && row.flow() - (row.observed() > 0 ? row.observed() : 0) >= leastAdded)
                .mapToDouble(row -> holds(row.low(), truth[row.origin()][row.destination()][row.slot()], row.high()))
                .average()
                .orElseThrow();
    }

    /** The same for the zones' days that are uncertain. */
    double dayCoverage(Mended mended) {
        DoubleStream.Builder held = DoubleStream.builder();
        for (int zone = 0; zone < ZONES; zone++) {
            for (int k = 0; k < HOURS; k += 24) {
                for (boolean leaving : List.of(true, false)) {
                    SumInterval sum = leaving
                            ? mended.totals().departures(zone, k, k + 24)
                            : mended.totals().arrivals(zone, k, k + 24);
                    if (sum.high() - sum.low() > 1) {
                        held.add(holds(sum.low(), total(zone, leaving, k, k + 24), sum.high()));
                    }
                }
            }
        }
        return held.build().average().orElseThrow();
    }

    private static double holds(double low, double truth, double high) {
        return low <= truth && truth <= high ? 1 : 0;
    }
}
