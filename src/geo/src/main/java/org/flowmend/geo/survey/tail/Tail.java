package org.flowmend.geo.survey.tail;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The last day's records, as far as counting needs them. Zones are given by their numbers, and an unknown one as -1.
 *
 * @param trips in order of time
 * @param traces by the name of their object
 */
public record Tail(List<Trip> trips, SortedMap<String, Trace> traces) {
    /** That of counts which know no single record. */
    public static final Tail NONE = new Tail(List.of(), Collections.emptySortedMap());

    /** How far it reaches back from the newest record, in milliseconds. */
    public static final long LENGTH = Duration.ofDays(1).toMillis();

    /** A busier feed keeps a shorter time. */
    private static final int MOST_TRIPS = 500_000;

    /** A trip, or a move along a line. */
    public record Trip(long time, int origin, int destination) {
        static final Comparator<Trip> ORDER = Comparator.comparingLong(Trip::time)
                .thenComparingInt(Trip::origin)
                .thenComparingInt(Trip::destination);
    }

    /** Where an object was at some time. */
    public record Fix(long time, int zone) {}

    /**
     * How an object's trace ended.
     *
     * @param opening the fix that began the trip or the slot in which it ended
     * @param recent how many of its fixes lay within a day of the last
     */
    public record Trace(Fix opening, Fix last, int recent) {}

    /** The newest of some trips and traces. */
    public static Tail of(Stream<Trip> trips, Map<String, Trace> traces) {
        List<Trip> all = trips.sorted(Trip.ORDER).toList();
        long from = new Tail(all, new TreeMap<>(traces)).newest() - LENGTH;
        // All trips of one time stay or go together.
        long least = all.size() > MOST_TRIPS
                ? Math.max(from, all.get(all.size() - MOST_TRIPS).time() + 1)
                : from;
        SortedMap<String, Trace> recent = new TreeMap<>(traces);
        recent.values().removeIf(trace -> trace.last().time() < from);
        return new Tail(all.stream().filter(trip -> trip.time() >= least).toList(), recent);
    }

    public boolean isEmpty() {
        return trips.isEmpty() && traces.isEmpty();
    }

    /** The time of the newest record; 0 when there is none. */
    public long newest() {
        return LongStream.concat(
                        trips.stream().skip(Math.max(0, trips.size() - 1)).mapToLong(Trip::time),
                        traces.values().stream().mapToLong(trace -> trace.last().time()))
                .max()
                .orElse(0);
    }

    /** The time from which it knows every trip. */
    public long oldest() {
        return trips.size() > MOST_TRIPS / 2 ? trips.get(0).time() : newest() - LENGTH;
    }

    /** The same with other numbers for the zones. */
    public Tail moved(int[] zoneOf) {
        IntUnaryOperator zone = old -> old < 0 ? -1 : zoneOf[old];
        UnaryOperator<Fix> fix = old -> new Fix(old.time(), zone.applyAsInt(old.zone()));
        SortedMap<String, Trace> others = new TreeMap<>(traces);
        others.replaceAll(
                (name, trace) -> new Trace(fix.apply(trace.opening()), fix.apply(trace.last()), trace.recent()));
        return new Tail(
                trips.stream()
                        .map(trip -> new Trip(
                                trip.time(), zone.applyAsInt(trip.origin()), zone.applyAsInt(trip.destination())))
                        .toList(),
                others);
    }

    /** The later trips that are among these, each as often as both have it. */
    public List<Trip> shared(List<Trip> later) {
        return shared(later, 0);
    }

    private List<Trip> shared(List<Trip> later, long shift) {
        Map<Trip, Integer> left = new HashMap<>();
        trips.forEach(
                trip -> left.merge(new Trip(trip.time() + shift, trip.origin(), trip.destination()), 1, Integer::sum));
        return later.stream()
                .filter(trip -> left.merge(trip, -1, Integer::sum) >= 0)
                .toList();
    }

    /**
     * Whether an export overlaps the last: most of these trips in the time that it covers come again. Rounded times make other
     * trips look alike, but just as well one step of the clock earlier or later, which shows what chance does.
     */
    public boolean comesAgainIn(List<Trip> later) {
        List<Trip> again = shared(later);
        if (again.isEmpty()) {
            return false;
        }
        LongSummaryStatistics times = again.stream().mapToLong(Trip::time).summaryStatistics();
        long last =
                Math.min(newest(), later.stream().mapToLong(Trip::time).max().orElseThrow());
        long[] covered = trips.stream()
                .mapToLong(Trip::time)
                .filter(time -> time >= times.getMin() && time <= last)
                .toArray();
        long step = trips.stream()
                .mapToLong(trip -> trip.time() - times.getMin())
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        int chance = Math.max(shared(later, step).size(), shared(later, -step).size());
        int missed = covered.length - again.size();
        return step > 0 && 2 * missed <= covered.length && 2 * missed < covered.length - chance;
    }

    /** These and a later tail, without some of its trips. */
    public Tail plus(Tail later, List<Trip> repeated) {
        Map<Trip, Integer> left = new HashMap<>();
        repeated.forEach(trip -> left.merge(trip, 1, Integer::sum));
        Map<String, Trace> both = new HashMap<>(traces);
        later.traces.forEach((name, trace) -> both.merge(
                name, trace, (old, fresh) -> fresh.last().time() >= old.last().time() ? fresh : old));
        return of(
                Stream.concat(
                        trips.stream(), later.trips.stream().filter(trip -> left.merge(trip, -1, Integer::sum) < 0)),
                both);
    }
}
