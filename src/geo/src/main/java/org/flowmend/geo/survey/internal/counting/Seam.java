package org.flowmend.geo.survey.internal.counting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flowmend.geo.survey.tail.Tail;
import org.jspecify.annotations.Nullable;

/** Where a count meets the one before it and the one after. For one thread, like the counter that it belongs to. */
public final class Seam {
    /** Notes nothing, as on a cluster. */
    static final Rules UNKEPT = new Rules(Tail.NONE, Long.MAX_VALUE, false);

    /**
     * What all the counters of a job share.
     *
     * @param earlier the tail of the counts that these are added to, with today's numbers of the zones
     * @param from the start of the new records' last day
     * @param reachesBack whether they begin before that tail does, so that it cannot tell what they repeat
     */
    public record Rules(Tail earlier, long from, boolean reachesBack) {}

    private final Rules rules;
    private final long oldest;
    private final long newest;
    private final List<Tail.Trip> trips = new ArrayList<>();
    private final Map<String, Tail.Trace> traces = new HashMap<>();

    Seam(Rules rules) {
        this.rules = rules;
        oldest = rules.earlier().oldest();
        newest = rules.earlier().newest();
    }

    void note(int origin, int destination, long time) {
        if (time >= rules.from() || (time >= oldest && time <= newest)) {
            trips.add(new Tail.Trip(time, origin, destination));
        }
    }

    boolean wants(long lastFix) {
        return lastFix >= rules.from();
    }

    void note(String object, Tail.Trace trace) {
        traces.put(object, trace);
    }

    boolean hasTraces() {
        return !rules.earlier().traces().isEmpty();
    }

    Tail.@Nullable Trace earlier(String object) {
        return rules.earlier().traces().get(object);
    }

    boolean reachesBack() {
        return rules.reachesBack();
    }

    void addAll(Seam other) {
        trips.addAll(other.trips);
        traces.putAll(other.traces);
    }

    /** With the trips that lie in the earlier tail's time too, however old. */
    public Tail tail() {
        return rules.earlier().isEmpty() ? Tail.of(trips.stream(), traces) : new Tail(trips, new TreeMap<>(traces));
    }
}
