package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;

/** The minutes in which a raw feed is all but silent between two busy stretches. */
final class Silences {
    private static final int SIDE = 20;
    private static final int SHORTEST = 2;
    /** A few stragglers do not end a silence. */
    private static final double STRAGGLERS = 0.03;

    private static final long DAY = 86_400_000;
    private static final long SHORTEST_CLOSURE = 30 * 60_000;

    private final Activity activity;
    private final Observations data;
    private final double flowsARecord;

    /** {@code flows} is the network's whole count. */
    Silences(Activity activity, Observations data, double flows) {
        this.activity = activity;
        this.data = data;
        this.flowsARecord = flows
                / IntStream.range(0, activity.size())
                        .mapToDouble(activity::count)
                        .sum();
    }

    /** These gaps and the silences. Where the two overlap they become one gap, exact to the minute. */
    List<Gap> addedTo(List<Gap> inSlots) {
        List<Gap> gaps = new ArrayList<>(inSlots);
        for (Gap silence : find()) {
            List<Gap> overlapping = gaps.stream()
                    .filter(gap -> gap.start() < silence.end() && silence.start() < gap.end())
                    .toList();
            gaps.removeAll(overlapping);
            gaps.add(overlapping.stream()
                    .reduce(
                            silence,
                            (a, b) -> detected(
                                    Math.min(a.start(), b.start()),
                                    Math.max(a.end(), b.end()),
                                    Math.max(a.expected(), b.expected()))));
        }
        gaps.sort(Comparator.comparingLong(Gap::start));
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
                if (rate * (to - from) >= 1.5 * GapFinder.ENOUGH && !isDeclared(from, to)) {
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

    private double median(int from, int to) {
        return IntStream.range(from, to).map(activity::count).sorted().toArray()[(to - from) / 2];
    }

    private boolean isDeclared(int from, int to) {
        TimeAxis axis = data.axis();
        double lost = 0;
        for (int k = axis.slotOf(activity.start(from)); k <= axis.slotOf(activity.start(to) - 1); k++) {
            lost += (1 - data.mask().network()[k]) * (double) (axis.end(k) - axis.start(k));
        }
        return lost >= 0.8 * (double) (activity.start(to) - activity.start(from));
    }

    /** Whether the middle of the stretch is as quiet on half the other days, or in nearly all other weeks. */
    private boolean isHabit(int from, int to, double rate) {
        int day = (int) Math.max(1, DAY / (activity.start(1) - activity.start(0)));
        int margin = (to - from) / 4;
        return quietShare(from + margin, to - margin, day, rate) >= 0.5
                || quietShare(from + margin, to - margin, 7 * day, rate) > 0.75;
    }

    private double quietShare(int from, int to, int step, double rate) {
        int quiet = 0;
        int all = 0;
        for (int start = from % step; to - from < step && start + to - from <= activity.size(); start += step) {
            if (start != from) {
                all++;
                quiet += median(start, start + to - from) <= STRAGGLERS * rate ? 1 : 0;
            }
        }
        return all < 2 ? 0 : (double) quiet / all;
    }
}
