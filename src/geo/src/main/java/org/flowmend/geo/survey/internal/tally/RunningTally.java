package org.flowmend.geo.survey.internal.tally;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Counts the records that are read, used and dropped. The three are counted apart, and add up. A half-known trip is
 * dropped, since no cell can count it, and may be noted as one that a model can share. For one thread.
 */
public final class RunningTally implements Serializable {
    private static final long serialVersionUID = 1L;

    /** That of the lowest rank is kept, so that it does not depend on the threads. */
    private static final class Example implements Serializable {
        private static final long serialVersionUID = 1L;

        long rank = Long.MAX_VALUE;
        String text = "";

        void offer(long offered, Supplier<String> example) {
            if (offered < rank) {
                rank = offered;
                text = example.get();
            }
        }

        void offer(Example other) {
            offer(other.rank, () -> other.text);
        }
    }

    private static final class Reason implements Serializable {
        private static final long serialVersionUID = 1L;

        long count;
        long shared;
        final Example example = new Example();
        final Example halfKnown = new Example();

        String example(boolean sharing) {
            return example.text.isEmpty() || (!sharing && halfKnown.rank < example.rank)
                    ? halfKnown.text
                    : example.text;
        }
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

    /** The number of records dropped, by reason; with {@code sharing}, without those that are shared. */
    public Map<String, Long> dropped(boolean sharing) {
        return byReason(sharing, reason -> left(reason, sharing));
    }

    public long dropped(Drop drop) {
        return reason(drop).count;
    }

    /** For each reason, one such record and where it is. */
    public Map<String, String> examples(boolean sharing) {
        return byReason(sharing, reason -> reason.example(sharing));
    }

    private static long left(Reason reason, boolean sharing) {
        return reason.count - (sharing ? reason.shared : 0);
    }

    private <T> Map<String, T> byReason(boolean sharing, Function<Reason, T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        reasons.forEach((drop, reason) -> {
            if (left(reason, sharing) > 0) {
                values.put(drop.words, value.apply(reason));
            }
        });
        return values;
    }

    /** How many of the dropped records a model can share. */
    public long shared() {
        return reasons.values().stream().mapToLong(reason -> reason.shared).sum();
    }

    public long shared(Drop drop) {
        return reason(drop).shared;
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

    /** Notes that a record which was dropped for this reason can be shared. */
    public void share(Drop drop) {
        reason(drop).shared++;
    }

    public void share(Drop drop, long records) {
        reason(drop).shared += records;
    }

    public String example(Drop drop) {
        return reason(drop).example(false);
    }

    /** Offers an example; that of the lowest rank is kept. */
    public void offer(Drop drop, long rank, Supplier<String> example) {
        reason(drop).example.offer(rank, example);
    }

    /** Offers an example that may yet be shared. */
    public void offerHalfKnown(Drop drop, long rank, Supplier<String> example) {
        reason(drop).halfKnown.offer(rank, example);
    }

    public void addAll(RunningTally other) {
        read += other.read;
        used += other.used;
        other.reasons.forEach((drop, theirs) -> {
            Reason ours = reason(drop);
            ours.count += theirs.count;
            ours.shared += theirs.shared;
            ours.example.offer(theirs.example);
            ours.halfKnown.offer(theirs.halfKnown);
        });
    }

    private Reason reason(Drop drop) {
        return reasons.computeIfAbsent(drop, key -> new Reason());
    }
}
