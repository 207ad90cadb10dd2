package org.flowmend.core.internal.series;

import org.flowmend.core.flows.TimeAxis;

/**
 * Some flows during some time, and the share of their records that there is.
 *
 * @param zone a zone whose flows in and out are meant, or {@link #ANY}; when given, the next two are {@link #ANY}
 * @param start milliseconds since the epoch
 * @param end exclusive
 * @param fault shared by the spans of one fault, which a flow between two of their zones suffers only once; 0 for none
 */
public record Span(int zone, int origin, int destination, long start, long end, double share, int fault) {
    public static final int ANY = -1;

    public Span(int zone, int origin, int destination, long start, long end, double share) {
        this(zone, origin, destination, start, end, share, 0);
    }

    public boolean holds(int from, int to) {
        return zone != ANY
                ? zone == from || zone == to
                : (origin == ANY || origin == from) && (destination == ANY || destination == to);
    }

    /** The first slot that it touches. */
    public int from(TimeAxis axis) {
        return start <= axis.start(0) ? 0 : start >= axis.start(axis.size()) ? axis.size() : axis.slotOf(start);
    }

    /** The slot after the last that it touches. */
    public int to(TimeAxis axis) {
        return end <= axis.start(0) ? 0 : end >= axis.start(axis.size()) ? axis.size() : axis.slotOf(end - 1) + 1;
    }

    /** The share of a slot's time that lies in it. */
    public double overlap(TimeAxis axis, int slot) {
        long inside = Math.min(end, axis.end(slot)) - Math.max(start, axis.start(slot));
        return (double) Math.max(0, inside) / (double) (axis.end(slot) - axis.start(slot));
    }

    /** Widened to the slots that it touches, and cut to the axis. */
    public Span inWholeSlots(TimeAxis axis) {
        return new Span(
                zone,
                origin,
                destination,
                axis.start(from(axis)),
                axis.start(Math.max(from(axis), to(axis))),
                share,
                fault);
    }

    public Span sharing(double other) {
        return new Span(zone, origin, destination, start, end, other, fault);
    }
}
