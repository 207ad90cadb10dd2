package org.flowmend.geo.survey;

import java.util.Map;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/** How many records were read, used and dropped. The three are counted apart, and add up. */
public final class Tally {
    private final RunningTally counted;
    private final boolean sharing;

    Tally(RunningTally counted, boolean sharing) {
        this.counted = counted;
        this.sharing = sharing;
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
