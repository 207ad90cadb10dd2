package org.flowmend.geo.survey.internal.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowmend.geo.survey.internal.log.Track;
import org.jspecify.annotations.Nullable;

/**
 * Spreads the fixes that share a minute over it, where times are cut to the minute. They are put in the order that makes the
 * shortest way, so that the order of the rows does not matter. Reused.
 */
final class SharedMinutes {
    private static final long MINUTE = 60_000;
    /** In metres. Nothing drives further in a minute, so such a fix stays a repeat. */
    private static final double FARTHEST = 5000;

    private static final int MOST = 120;

    private record Fix(int east, int north, int place) {
        double to(Fix other) {
            return Track.metres(east, north, other.east, other.north);
        }
    }

    private @Nullable Fix last;

    /** With {@code goesOn}, the track is a later piece of the last one. */
    void spread(Track track, boolean goesOn) {
        last = goesOn ? last : null;
        int[] order = IntStream.range(0, track.size)
                .boxed()
                .sorted(Comparator.comparingLong(entry -> track.times[entry]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int from = 0, to = 0; from < order.length; from = to) {
            long time = track.times[order[from]];
            while (to < order.length && track.times[order[to]] == time) {
                to++;
            }
            if (to - from == 1 || time % MINUTE != 0 || to - from > MOST) {
                last = to - from == 1 ? fix(track, order[from]) : null;
                continue;
            }
            List<Fix> way = way(
                    Arrays.stream(order, from, to)
                            .mapToObj(entry -> fix(track, entry))
                            .distinct()
                            .toList(),
                    Arrays.stream(order, to, Math.min(order.length, to + MOST))
                            .filter(sameTime(track, order, to))
                            .mapToObj(entry -> fix(track, entry))
                            .toList());
            for (int i = from; i < to; i++) {
                track.times[order[i]] += Math.max(0, way.indexOf(fix(track, order[i]))) * MINUTE / way.size();
            }
            last = way.get(way.size() - 1);
        }
    }

    private static IntPredicate sameTime(Track track, int[] order, int first) {
        return entry -> track.times[entry] == track.times[order[first]];
    }

    private static Fix fix(Track track, int entry) {
        return new Fix(track.easts[entry], track.norths[entry], track.places[entry]);
    }

    /** From the nearest to the last fix, or the farthest from the next ones, always on to the nearest. Only a lone minute has no order but that of its rows. */
    private List<Fix> way(List<Fix> fixes, List<Fix> next) {
        Fix before = last;
        List<Fix> left = new ArrayList<>(fixes);
        if (before != null || !next.isEmpty()) {
            left.sort(Comparator.comparingInt(Fix::east).thenComparingInt(Fix::north));
        }
        Fix at = before != null
                ? nearest(left, before)
                : Collections.max(
                        left, Comparator.comparingDouble(fix -> next.isEmpty() ? 0 : fix.to(nearest(next, fix))));
        List<Fix> way = new ArrayList<>();
        while (way.isEmpty() || at.to(way.get(way.size() - 1)) <= FARTHEST) {
            way.add(at);
            left.remove(at);
            if (left.isEmpty()) {
                break;
            }
            at = nearest(left, at);
        }
        return way;
    }

    private static Fix nearest(List<Fix> fixes, Fix from) {
        return Collections.min(
                fixes, Comparator.<Fix>comparingDouble(from::to).thenComparing(fix -> fix.place != from.place));
    }
}
