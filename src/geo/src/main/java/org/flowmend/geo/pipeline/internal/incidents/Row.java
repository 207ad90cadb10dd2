package org.flowmend.geo.pipeline.internal.incidents;

import java.util.List;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.jspecify.annotations.Nullable;

/** A gap, or with a reason a closure. */
record Row(Gap span, Closure.@Nullable Reason reason, boolean alarm) {
    /** What was done with it and why, as {@link org.flowmend.core.gaps.Incident#reason} has it. */
    String word() {
        return reason != null ? reason.word() : span.isRepair() ? "repaired" : span.thinned() ? "thinned" : "gap";
    }

    boolean isSilence() {
        return !span.thinned();
    }

    long length() {
        return span.end() - span.start();
    }

    List<Integer> place() {
        return List.of(span.zone(), span.origin(), span.destination());
    }
}
