package org.flowmend.geo.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.survey.breakdown.SegmentShares;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;

/**
 * Divides each row of a result among its segments, so that they add up to it. Each keeps what was counted of it. What is estimated
 * goes to the segments that were silent or blank there, and otherwise to all by their usual shares.
 */
public final class Segments {
    /** A row of the segments layer. */
    public record Row(Flow flow, String segment) {}

    private record Silence(Gap gap, List<Integer> segments) {}

    /** Takes a segment's number and its row. */
    private interface Sink {
        void accept(int segment, FlowRow row);
    }

    private final Result result;
    private final SegmentShares shares;
    private final List<Silence> silences;

    public Segments(Result result) {
        this.result = result;
        shares = new SegmentShares(result.breakdown(), result.zones().size(), result.axis());
        silences = result.gaps().stream()
                .filter(gap -> !shares.blamedFor(gap).isEmpty())
                .map(gap -> new Silence(gap, shares.silentIn(gap)))
                .toList();
    }

    /** The largest first; empty for a result without segments. */
    public List<String> names() {
        Map<String, FlowCounts> counts = result.breakdown().segments();
        return counts.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> -each.getValue().total()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Those whose silence a gap is, with commas between them; null for a gap of all. */
    @Nullable
    String of(Gap gap) {
        return silences.stream()
                .filter(silence -> silence.gap.equals(gap))
                .findFirst()
                .map(silence -> String.join(", ", shares.blamedFor(gap)))
                .orElse(null);
    }

    /** The result of one segment alone. */
    public Result only(String name) {
        int wanted = shares.names.indexOf(name);
        return result.part(sink -> divide((segment, row) -> {
            if (segment == wanted) {
                sink.accept(row);
            }
        }));
    }

    /** The fields of a flow, and its segment. */
    public List<Field<Row>> fields(List<Field<Flow>> ofFlow) {
        List<Field<Row>> fields = new ArrayList<>(Field.through(ofFlow, Row::flow));
        fields.add(Field.text("segment", Row::segment));
        return fields;
    }

    /** Gives the rows by pair, time and segment, without holding them. */
    public void forEach(Consumer<Row> sink) {
        List<Place> places = Place.of(result.zones());
        TimeAxis axis = result.axis();
        divide((segment, row) -> sink.accept(new Row(
                new Flow(
                        places.get(row.origin()),
                        places.get(row.destination()),
                        axis.start(row.slot()),
                        axis.end(row.slot()),
                        row),
                shares.names.get(segment))));
    }

    /** In order of time. */
    public Layer<Row> layer() {
        List<FlowsBySlot> all = shares.names.stream()
                .map(name -> new FlowsBySlot(result.zones(), result.axis()))
                .toList();
        divide((segment, row) -> all.get(segment).add(row));
        Iterable<Row> rows = () -> IntStream.range(0, result.axis().size())
                .boxed()
                .<Row>mapMulti((slot, sink) -> {
                    for (int segment = 0; segment < all.size(); segment++) {
                        for (Flow flow : all.get(segment).in(slot)) {
                            sink.accept(new Row(flow, shares.names.get(segment)));
                        }
                    }
                })
                .iterator();
        return new Layer<>(
                "segments",
                LineString.class,
                row -> row.flow().line(),
                fields(Layers.local(Flow.FIELDS, Flow::start, result)),
                rows);
    }

    private void divide(Sink sink) {
        int[] pair = {-1, -1};
        double[][] usual = new double[1][];
        List<Silence> own = new ArrayList<>();
        result.forEachRow(row -> {
            if (row.status() != Status.OBSERVED && (pair[0] != row.origin() || pair[1] != row.destination())) {
                pair[0] = row.origin();
                pair[1] = row.destination();
                usual[0] = shares.ofPair(pair[0], pair[1]);
                own.clear();
                silences.stream().filter(silence -> touches(silence.gap, row)).forEach(own::add);
            }
            double[] counts = new double[shares.names.size()];
            Arrays.setAll(counts, segment -> shares.count(segment, row.origin(), row.destination(), row.slot()));
            if (row.status() == Status.OBSERVED || Double.isNaN(row.low())) {
                counted(row, counts, sink);
            } else {
                estimated(row, counts, weights(row, counts, usual[0], own), sink);
            }
        });
    }

    private static boolean touches(Gap gap, FlowRow row) {
        return gap.zone() != Gap.ANY
                ? gap.zone() == row.origin() || gap.zone() == row.destination()
                : (gap.origin() == Gap.ANY || gap.origin() == row.origin())
                        && (gap.destination() == Gap.ANY || gap.destination() == row.destination());
    }

    private static void counted(FlowRow row, double[] counts, Sink sink) {
        for (int segment = 0; segment < counts.length; segment++) {
            if (counts[segment] != 0) {
                sink.accept(
                        segment,
                        plain(
                                row,
                                counts[segment],
                                Double.isNaN(counts[segment])
                                        ? Status.MISSING
                                        : row.status() == Status.MISSING ? Status.OBSERVED : row.status()));
            }
        }
    }

    private static FlowRow plain(FlowRow row, double count, Status status) {
        return new FlowRow(row.origin(), row.destination(), row.slot(), count, count, status, Double.NaN, Double.NaN);
    }

    private double[] weights(FlowRow row, double[] counts, double[] usual, List<Silence> own) {
        double[] weights = shares.at(usual, row.slot());
        double[] lacking = new double[weights.length];
        Arrays.setAll(lacking, segment -> Double.isNaN(counts[segment]) ? weights[segment] + 1e-12 : 0);
        for (Silence silence : own) {
            // In an outage of all within one segment's silence, all are lacking.
            if (row.cause() == Cause.THINNED
                    && silence.gap.start() < result.axis().end(row.slot())
                    && silence.gap.end() > result.axis().start(row.slot())) {
                silence.segments.forEach(segment -> lacking[segment] = weights[segment] + 1e-12);
            }
        }
        double[] chosen = row.cause() == Cause.SURPLUS && row.observed() > 0
                ? Arrays.stream(counts).map(count -> count > 0 ? count : 0).toArray()
                : lacking;
        double all = Arrays.stream(chosen).sum();
        return all == 0
                ? weights
                : Arrays.stream(chosen).map(weight -> weight / all).toArray();
    }

    private static void estimated(FlowRow row, double[] counts, double[] weights, Sink sink) {
        double counted = Arrays.stream(counts).filter(count -> count > 0).sum();
        // Counts that were set aside in a declared gap, or came twice, are no floor.
        double trusted = counted > 0 && row.low() < counted ? 0 : 1;
        double extra = Math.max(0, row.flow() - trusted * counted);
        double given = 0;
        double weighed = 0;
        for (int segment = 0; segment < counts.length; segment++) {
            double count = counts[segment] > 0 ? counts[segment] : 0;
            double weight = weights[segment];
            weighed += weight;
            // Rounding the running sum keeps the whole.
            double part = weighed > 1 - 1e-12 ? extra - given : Math.min(extra, Sums.rounded(extra * weighed)) - given;
            given += part;
            if (part <= 0 && trusted > 0 && count > 0) {
                sink.accept(segment, plain(row, count, Status.OBSERVED));
            } else if (part > 0 || count > 0) {
                // Beside its share of the whole's error, a part has that of which trips are its own.
                double own = Math.sqrt(weight * weight * row.ownSd() * row.ownSd() + extra * weight * (1 - weight));
                double flow = Math.rint((trusted * count + part) * 1e8) / 1e8;
                SumInterval sum = SumInterval.of(flow, trusted * count, own, weight * row.sharedSd());
                boolean whole = weight > 1 - 1e-12 && count == counted;
                sink.accept(
                        segment,
                        new FlowRow(
                                row.origin(),
                                row.destination(),
                                row.slot(),
                                flow,
                                Double.isNaN(row.observed()) || Double.isNaN(counts[segment]) ? Double.NaN : count,
                                row.status(),
                                whole ? row.low() : Math.min(flow, Sums.rounded(sum.low())),
                                whole ? row.high() : Math.max(flow, Sums.rounded(sum.high())),
                                row.cause(),
                                Sums.rounded(own),
                                Sums.rounded(weight * row.sharedSd())));
            }
        }
    }
}
