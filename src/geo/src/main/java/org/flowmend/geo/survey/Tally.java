package org.flowmend.geo.survey;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/** How many records were read, used and dropped. The three are counted apart, and add up. */
public final class Tally {
    /**
     * The records that were dropped for one reason.
     *
     * @param halfKnown how many of them have one known end
     */
    public record Reason(String words, long dropped, long halfKnown, String example) {}

    private final RunningTally counted;
    private final boolean sharing;

    Tally(RunningTally counted, boolean sharing) {
        this.counted = counted;
        this.sharing = sharing;
    }

    /** One that was stored. Throws {@link IllegalArgumentException} for a reason that is unknown. */
    public static Tally of(long read, long used, List<Reason> reasons) {
        RunningTally tally = new RunningTally();
        tally.addRead(read);
        tally.addUsed(used);
        for (Reason reason : reasons) {
            Drop drop = Stream.of(Drop.values())
                    .filter(each -> each.words.equals(reason.words()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(reason.words()));
            tally.drop(drop, reason.dropped());
            tally.share(drop, reason.halfKnown());
            tally.offer(drop, Long.MIN_VALUE, reason::example);
        }
        return new Tally(tally, false);
    }

    /** All that {@link #of} needs beside the two totals. */
    public List<Reason> reasons() {
        return Stream.of(Drop.values())
                .filter(drop -> counted.dropped(drop) > 0)
                .map(drop -> new Reason(drop.words, counted.dropped(drop), counted.shared(drop), counted.example(drop)))
                .toList();
    }

    /** Both together, where so many of the later records repeat earlier ones. */
    Tally plus(Tally later, long repeated) {
        RunningTally both = new RunningTally();
        both.addAll(counted);
        both.addAll(later.counted);
        long twice = Math.min(repeated, Math.min(counted.used(), later.counted.used()));
        both.addUsed(-twice);
        both.drop(Drop.REPEATED_FILE, twice);
        both.offer(Drop.REPEATED_FILE, Long.MAX_VALUE - 1, () -> "the records that the result had already");
        return new Tally(both, false);
    }

    /** The tally of a job that shares the half-known trips among their possible ends, and so uses them. */
    public Tally withHalfKnown() {
        return new Tally(counted, true);
    }

    public long read() {
        return counted.read();
    }

    public long used() {
        return counted.used() + halfKnown();
    }

    /** How many of the used records have only one known end. */
    public long halfKnown() {
        return sharing ? counted.shared() : 0;
    }

    /** The number of records dropped, by reason. */
    public Map<String, Long> dropped() {
        return counted.dropped(sharing);
    }

    /** For each reason, one such record and where it is. */
    public Map<String, String> examples() {
        return counted.examples(sharing);
    }
}
