package org.flowmend.geo.survey;

import java.util.Map;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/** How many records were read, used and dropped. The three are counted apart, and add up. */
public final class Tally {
    private final RunningTally counted;

    Tally(RunningTally counted) {
        this.counted = counted;
    }

    public long read() {
        return counted.read();
    }

    public long used() {
        return counted.used();
    }

    /** The number of records dropped, by reason. */
    public Map<String, Long> dropped() {
        return counted.dropped();
    }

    /** For each reason, one such record and where it is. */
    public Map<String, String> examples() {
        return counted.examples();
    }
}
