package org.flowmend.geo.survey.internal.tally;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Counts the records that are read, used and dropped. The three are counted apart, and add up. For one thread. */
public final class RunningTally {
    private static final class Reason {
        long count;
        long rank = Long.MAX_VALUE;
        String example = "";
    }

    private final Map<Drop, Reason> reasons = new EnumMap<>(Drop.class);
    private long read;
    private long used;

    public long read() {
        return read;
    }

    public long used() {
        return used;
    }

    /** The number of records dropped, by reason. */
    public Map<String, Long> dropped() {
        return byReason(reason -> reason.count);
    }

    /** For each reason, one such record and where it is. */
    public Map<String, String> examples() {
        return byReason(reason -> reason.example);
    }

    private <T> Map<String, T> byReason(Function<Reason, T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        reasons.forEach((drop, reason) -> {
            if (reason.count > 0) {
                values.put(drop.words, value.apply(reason));
            }
        });
        return values;
    }

    public void addRead(long records) {
        read += records;
    }

    public void addUsed(long records) {
        used += records;
    }

    public void drop(Drop drop, long records) {
        reason(drop).count += records;
    }

    public long dropped(Drop drop) {
        return reason(drop).count;
    }

    public String example(Drop drop) {
        return reason(drop).example;
    }

    /** Offers an example; that of the lowest rank is kept, so that it does not depend on the threads. */
    public void offer(Drop drop, long rank, Supplier<String> example) {
        Reason reason = reason(drop);
        if (rank < reason.rank) {
            reason.rank = rank;
            reason.example = example.get();
        }
    }

    public void addAll(RunningTally other) {
        read += other.read;
        used += other.used;
        other.reasons.forEach((drop, theirs) -> {
            drop(drop, theirs.count);
            offer(drop, theirs.rank, () -> theirs.example);
        });
    }

    private Reason reason(Drop drop) {
        return reasons.computeIfAbsent(drop, key -> new Reason());
    }
}
