package org.flowmend.core.completion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.effects.Placebos;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;

/** Holds the counts of each declared change against a model that was fitted without them. */
final class Impacts {
    private static final double COVERAGE = 0.9;

    /** A miss beyond this share of the placebos' is worth a warning. */
    private static final double UNUSUAL = 0.975;

    /** With fewer placebos there is no 90% point. */
    private static final int FEWEST = 5;

    /** A "before" with fewer trips than this, or than this share of those in the change, shows no level. */
    private static final double FEWEST_TRIPS = 30;

    private static final double LEAST_SHARE = 0.01;
    private static final int NEIGHBOURS = 5;

    private final Feed feed;
    private final Predictor model;
    private final Placebos placebos;
    private final ZoneSpace space;
    private final double unit;
    private final long seed;
    private final Cycle days;

    /** {@code feed} has the counts of the changes, which {@code model} and {@code placebos} have not seen. */
    Impacts(Feed feed, Predictor model, Placebos placebos, ZoneSpace space, double unit, long seed) {
        this.feed = feed;
        this.model = model;
        this.placebos = placebos;
        this.space = space;
        this.unit = unit;
        this.seed = seed;
        days = Calendar.days(feed.axis());
    }

    static List<Span> spans(Circumstances.Change change) {
        return change.parts().stream()
                .map(part -> new Span(part.zone(), part.origin(), part.destination(), part.start(), part.end(), 0))
                .toList();
    }

    Impact of(Circumstances.Change change) {
        List<Span> spans = spans(change);
        TimeAxis axis = feed.axis();
        int from = spans.stream().mapToInt(span -> span.from(axis)).min().orElseThrow();
        int to = spans.stream().mapToInt(span -> span.to(axis)).max().orElseThrow();
        float[][] bySlot = new float[2][axis.size()];
        double[] inside = new double[2];
        sum(spans, bySlot, inside);
        if (from >= to || inside[0] + inside[1] == 0) {
            return new Impact(
                    change.name(),
                    unit * inside[0],
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    false,
                    0,
                    0,
                    from,
                    to,
                    bySlot[0],
                    bySlot[1]);
        }
        int first = days.classOf()[from];
        int length = days.classOf()[to - 1] + 1 - first;
        int after = days.classes() - first - length;
        double before = Vectors.sum(Arrays.copyOf(bySlot[0], from));
        int[] zones = spans.stream()
                .flatMapToInt(span -> IntStream.of(span.zone(), span.origin(), span.destination()))
                .filter(zone -> zone != Span.ANY)
                .distinct()
                .toArray();
        boolean isNew = zones.length > 0 && before < Math.max(FEWEST_TRIPS, LEAST_SHARE * inside[0]);
        double observed = inside[0];
        double expected = first == 0 ? Double.NaN : inside[1];
        if (isNew) {
            Placebos.Trial others = placebos.lostNetwork(first, length, after);
            observed += others.counted();
            expected = first == 0 || others.estimated() == 0 ? Double.NaN : others.estimated();
        }
        List<Placebos.Trial> trials = isNew || zones.length == 0
                ? placebos.lostNetworks(Math.min(length, Math.max(1, first / 2)), after, first)
                : placebos.lostZones(
                        Math.min(zones.length, Math.max(1, feed.zones() / 4)),
                        before / Math.max(1, first) / zones.length / 2,
                        length,
                        Math.max(1, Math.min(first, days.classes() - length) / 2),
                        after,
                        seed);
        double miss = trials.size() < FEWEST
                ? Double.NaN
                : Math.max(Placebos.within(trials, COVERAGE), 1.645 / Math.sqrt(expected));
        boolean local = zones.length > 0 && trials.size() >= FEWEST && first > 0;
        int[] near = Arrays.stream(zones)
                .flatMap(zone -> Arrays.stream(space.nearest(zone, NEIGHBOURS)))
                .distinct()
                .filter(zone -> Arrays.stream(zones).noneMatch(own -> own == zone))
                .toArray();
        int lead = Math.min(length, first / 2);
        Arrays.stream(bySlot).forEach(series -> Vectors.scale(unit, series));
        return new Impact(
                change.name(),
                unit * observed,
                unit * expected,
                unit * expected * Math.exp(-miss),
                unit * expected * Math.exp(miss),
                isNew,
                local && !isNew && near.length > 0 ? beyond(placebos.lostZones(near, first, length, after), trials) : 0,
                local && !isNew && lead > 0 ? beyond(placebos.lostZones(zones, first - lead, lead, 0), trials) : 0,
                from,
                to,
                bySlot[0],
                bySlot[1]);
    }

    private static double beyond(Placebos.Trial trial, List<Placebos.Trial> trials) {
        return trial.estimated() > 0 && Math.abs(trial.miss()) > Placebos.within(trials, UNUSUAL)
                ? Math.expm1(trial.miss())
                : 0;
    }

    /** The counts and the model's means of the pairs that some spans take: by slot, and in all within the spans. */
    private void sum(List<Span> spans, float[][] bySlot, double[] inside) {
        Shares outside = Shares.of(
                spans.stream().map(span -> span.inWholeSlots(feed.axis())).toList(), feed.zones(), feed.axis());
        Predictor.Reader reader = model.reader();
        float[][] own = new float[2][feed.slots()];
        for (int p = 0; p < feed.pairs(); p++) {
            int i = feed.counts().origin(p);
            int j = feed.counts().destination(p);
            if (spans.stream().anyMatch(span -> span.holds(i, j))) {
                feed.read(p, own[0], own[1]);
                Vectors.multiply(own[1], reader.read(p)[0], own[1]);
                float[] left = Vectors.ones(feed.slots());
                outside.apply(i, j, left);
                for (int side = 0; side < 2; side++) {
                    Vectors.add(1, own[side], bySlot[side]);
                    inside[side] += Vectors.sum(own[side]) - Vectors.dot(own[side], left);
                }
            }
        }
    }
}
