package org.flowmend.core.gaps;

import java.io.Serializable;

/**
 * A time during which some flows were not measured, or only a share of their records was.
 *
 * @param zone a zone whose flows in and out are lost, or {@link #ANY}; when given, the next two are {@link #ANY}
 * @param origin the origin of the lost flows, or {@link #ANY}
 * @param destination the destination of the lost flows, or {@link #ANY}
 * @param start milliseconds since the epoch
 * @param end milliseconds since the epoch, exclusive
 * @param detected false when the user declared it
 * @param expected the flow that was lost in it, as estimated; NaN when that is not known
 * @param kept the share of the records that survived: 0 for a whole gap, NaN when it is to be estimated, and 2 where
 *     they came twice
 * @param shift how many hours the records' times are ahead of the truth
 * @param incident shared by the rows of one fault; 0 until they are numbered
 */
public record Gap(
        int zone,
        int origin,
        int destination,
        long start,
        long end,
        boolean detected,
        double expected,
        double kept,
        double shift,
        int incident)
        implements Serializable {
    public static final int ANY = -1;

    /** A gap whose records have the right times. */
    public Gap(
            int zone,
            int origin,
            int destination,
            long start,
            long end,
            boolean detected,
            double expected,
            double kept) {
        this(zone, origin, destination, start, end, detected, expected, kept, 0, 0);
    }

    /** A whole gap. */
    public Gap(int zone, int origin, int destination, long start, long end, boolean detected, double expected) {
        this(zone, origin, destination, start, end, detected, expected, 0);
    }

    /** A gap that the user declared for a zone, or with {@link #ANY} for the whole network. */
    public static Gap ofZone(int zone, long start, long end) {
        return new Gap(zone, ANY, ANY, start, end, false, Double.NaN);
    }

    /** A gap that the user declared from an origin to a destination; either may be {@link #ANY}. */
    public static Gap ofPair(int origin, int destination, long start, long end) {
        return new Gap(ANY, origin, destination, start, end, false, Double.NaN);
    }

    public boolean wholeNetwork() {
        return zone == ANY && origin == ANY && destination == ANY;
    }

    /** Whether some of its records survived, so that they are a sample to go by. */
    public boolean thinned() {
        return kept != 0;
    }

    public Gap keeping(double share) {
        return new Gap(zone, origin, destination, start, end, detected, expected, share, shift, incident);
    }

    public Gap expecting(double flow) {
        return new Gap(zone, origin, destination, start, end, detected, flow, kept, shift, incident);
    }

    public Gap during(long from, long to) {
        return new Gap(zone, origin, destination, from, to, detected, expected, kept, shift, incident);
    }

    public Gap shifted(double hours) {
        return new Gap(zone, origin, destination, start, end, detected, expected, kept, hours, incident);
    }

    public Gap inIncident(int number) {
        return new Gap(zone, origin, destination, start, end, detected, expected, kept, shift, number);
    }

    /** Whether no record is lacking: they came too often, or only bear the wrong time. */
    public boolean isRepair() {
        return kept > 1 || (kept == 1 && shift != 0);
    }
}
