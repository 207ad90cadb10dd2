package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.internal.series.StepFunction;

/** The minutes in which a raw feed is all but silent between two busy stretches. */
final class ShortSilences {
    /** How many bins on either side give the level, and the fewest that make a silence. */
    private static final int SIDE = 20;

    private static final int SHORTEST = 2;

    /** A few stragglers do not end a silence. */
    private static final double STRAGGLERS = 0.03;

    /** The least number of records that must have been expected: a feed has many minutes in which to be unlucky. */
    private static final double ENOUGH = 45;

    private static final long SHORTEST_CLOSURE = 30 * 60_000;

    /** How many days, or weeks, on either side are searched for the same silence. */
    private static final int NEAR = 7;

    private final Activity activity;
    private final Observations data;
    private final double flowsARecord;

    /** {@code flows} is the network's whole count. */
    ShortSilences(Activity activity, Observations data, double flows) {
        this.activity = activity.asRounded();
        this.data = data;
        this.flowsARecord = flows
                / IntStream.range(0, activity.size())
                        .mapToDouble(activity::count)
                        .sum();
    }

    /**
     * These gaps and the silences. Where the two overlap they become one gap, exact to the minute. A silence that lies
     * mostly in a closure is that closure.
     */
    List<Gap> addedTo(List<Gap> inSlots, List<Closure> closures) {
        StepFunction open = new StepFunction(closures.stream()
                .map(Closure::span)
                .filter(span -> !span.thinned())
                .map(span -> new Span(Span.ANY, Span.ANY, Span.ANY, span.start(), span.end(), 0))
                .toList());
        List<Gap> gaps = new ArrayList<>();
        Stream.concat(inSlots.stream(), find().stream().filter(gap -> open.at((gap.start() + gap.end()) / 2) > 0))
                .sorted(Comparator.comparingLong(Gap::start))
                .forEach(gap -> {
                    Gap last = gaps.isEmpty() ? null : gaps.get(gaps.size() - 1);
                    if (last == null || last.end() <= gap.start()) {
                        gaps.add(gap);
                    } else {
                        gaps.set(
                                gaps.size() - 1,
                                detected(
                                        last.start(),
                                        Math.max(last.end(), gap.end()),
                                        Math.max(last.expected(), gap.expected())));
                    }
                });
        return gaps;
    }

    private static Gap detected(long start, long end, double expected) {
        return new Gap(Gap.ANY, Gap.ANY, Gap.ANY, start, end, true, expected);
    }

    private List<Gap> find() {
        List<Gap> silences = new ArrayList<>();
        List<Gap> daily = new ArrayList<>();
        for (int from = SIDE; from < activity.size(); from++) {
            if (activity.count(from) >= activity.count(from - 1)) {
                continue;
            }
            double before = level(from - SIDE, from);
            int to = from;
            while (before > 0 && to < activity.size() && activity.count(to) <= STRAGGLERS * before) {
                to++;
            }
            if (to - from >= SHORTEST && to < activity.size()) {
                double rate = Math.min(before, level(to, Math.min(activity.size(), to + SIDE)));
                if (rate * (to - from) >= ENOUGH && !isDeclared(from, to) && !isRhythm(from, to, rate)) {
                    Gap silence = detected(activity.start(from), activity.start(to), rate * (to - from) * flowsARecord);
                    if (!isHabit(from, to, rate)) {
                        silences.add(silence);
                    } else if (isDense(rate) && silence.end() - silence.start() < SHORTEST_CLOSURE) {
                        daily.add(silence);
                    }
                }
                from = to;
            }
        }
        // No city closes for a few minutes each night: that is the server's chore, unless it is the feed's rhythm.
        if (daily.size() <= 2 * (1 + data.axis().day(data.slots() - 1))) {
            silences.addAll(daily);
        }
        // A feed that is silent for a few minutes all the time reports in bursts, and loses nothing.
        return silences.size() > 5 + activity.size() / 30 ? List.of() : silences;
    }

    /** The usual count beside a silence. In a dense feed another silence nearby is told apart, and left out. */
    private double level(int from, int to) {
        int[] counts = IntStream.range(from, to).map(activity::count).sorted().toArray();
        int busy = counts[counts.length * 4 / 5];
        int first = 0;
        while (isDense(busy) && counts[first] <= STRAGGLERS * busy) {
            first++;
        }
        return counts[(first + counts.length) / 2];
    }

    private static boolean isDense(double rate) {
        return STRAGGLERS * rate >= 2;
    }

    private boolean isQuiet(int from, int to, double rate) {
        return IntStream.range(from, to).map(activity::count).sorted().toArray()[(to - from) / 2] <= STRAGGLERS * rate;
    }

    /** Whether a single busy bin parts it from another silence, as where the times are rounded for a while. */
    private boolean isRhythm(int from, int to, double rate) {
        return IntStream.of(from - 1 - SHORTEST, to + 1)
                .anyMatch(near -> near + SHORTEST <= activity.size() && isQuiet(near, near + SHORTEST, rate));
    }

    private boolean isDeclared(int from, int to) {
        TimeAxis axis = data.axis();
        double lost = 0;
        for (int k = axis.slotOf(activity.start(from)); k <= axis.slotOf(activity.start(to) - 1); k++) {
            lost += (1 - data.mask().network()[k]) * (double) (axis.end(k) - axis.start(k));
        }
        return lost >= 0.8 * (double) (activity.start(to) - activity.start(from));
    }

    /**
     * Whether, by the local clock, the middle of the stretch is as quiet on half the days around it, or in nearly all
     * the weeks around it.
     */
    private boolean isHabit(int from, int to, double rate) {
        int margin = (to - from) / 4;
        return quietShare(from + margin, to - margin, 1, rate) >= 0.5
                || quietShare(from + margin, to - margin, 7, rate) > 0.75;
    }

    private double quietShare(int from, int to, int days, double rate) {
        int quiet = 0;
        int all = 0;
        long time = activity.start(from);
        for (int step = -NEAR; step <= NEAR && data.axis().daysLater(time, days) > activity.start(to); step++) {
            int start = activity.bin(data.axis().daysLater(time, step * days));
            if (step != 0 && start >= 0 && start + to - from <= activity.size()) {
                all++;
                quiet += isQuiet(start, start + to - from, rate) ? 1 : 0;
            }
        }
        return all == 0 ? 0 : (double) quiet / all;
    }
}
