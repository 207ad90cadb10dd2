package org.flowmend.core.gaps.internal;

import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.series.Span;

/** Which of a zone's flows. A flow within the zone belongs to each, once. */
enum Side {
    BOTH,
    LEAVING,
    ARRIVING;

    /** These flows of a zone in a run of slots; with {@link Span#ANY}, those of the network. */
    Span span(int zone, Run run, TimeAxis axis, double share) {
        return new Span(
                this == BOTH ? zone : Span.ANY,
                this == LEAVING ? zone : Span.ANY,
                this == ARRIVING ? zone : Span.ANY,
                axis.start(run.from()),
                axis.start(run.to()),
                share);
    }
}
