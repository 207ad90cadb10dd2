package org.flowmend.core.gaps.internal;

import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.series.Span;

/**
 * Some flows that can fail together: those of the network, of a zone, of one direction of it, or of a pair. A flow
 * within a zone belongs to each of its sides, once.
 */
record Place(int zone, int origin, int destination) {
    static final Place NETWORK = new Place(Span.ANY, Span.ANY, Span.ANY);

    enum Kind {
        ZONE,
        LEAVING,
        ARRIVING,
        PAIR,
        NETWORK
    }

    /** One of the first three kinds. */
    static Place of(int zone, Kind side) {
        return new Place(
                side == Kind.ZONE ? zone : Span.ANY,
                side == Kind.LEAVING ? zone : Span.ANY,
                side == Kind.ARRIVING ? zone : Span.ANY);
    }

    Kind kind() {
        if (origin == Span.ANY && destination == Span.ANY) {
            return zone == Span.ANY ? Kind.NETWORK : Kind.ZONE;
        }
        return origin == Span.ANY ? Kind.ARRIVING : destination == Span.ANY ? Kind.LEAVING : Kind.PAIR;
    }

    /** The zone, for a zone or a side of one. */
    int home() {
        return Math.max(zone, Math.max(origin, destination));
    }

    boolean isOfZone() {
        return kind() != Kind.PAIR && kind() != Kind.NETWORK;
    }

    Span span(Run run, TimeAxis axis, double share) {
        return new Span(zone, origin, destination, axis.start(run.from()), axis.start(run.to()), share);
    }
}
