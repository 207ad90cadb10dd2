package org.flowmend.core.gaps.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * Tells the feed's doing from the city's. Records are lost, or come twice, without regard to who travelled, so the
 * ratio is the same in every hour and with every partner. Weather, a holiday or an event changes that mix.
 */
record Evenness(Ledger ledger, Expectation expectation, Noise noise) {
    /** How many times a finding's log ratio is its standard deviation, beyond chance, over the slots and the partners. */
    double of(Place place, Run run, Series series) {
        int[] pairs = ledger.pairs(place);
        float[] counts = new float[pairs.length];
        float[] means = new float[pairs.length];
        FlowCounts cells = ledger.cells;
        Map<Integer, Float> courses = new HashMap<>();
        for (int n = 0; n < pairs.length; n++) {
            BitSet gone = ledger.struck(pairs[n]).get(run.from(), run.to());
            for (int e = cells.first(pairs[n]); e < cells.first(pairs[n] + 1); e++) {
                int k = cells.slot(e) - run.from();
                counts[n] += k >= 0 && k < run.length() ? (float) cells.value(e) : 0;
            }
            means[n] = ledger.means[pairs[n]];
            for (int end : new int[] {cells.origin(pairs[n]), cells.destination(pairs[n])}) {
                // A partner's own course, at that time of day and in that season, is no unevenness.
                means[n] *= !place.isOfZone() || end == place.home()
                        ? 1
                        : courses.computeIfAbsent(
                                end, zone -> expectation.course(ledger.number(Place.of(zone, Place.Kind.ZONE)), run));
            }
            counts[n] = gone.isEmpty() ? counts[n] : 0;
            means[n] = gone.isEmpty() ? means[n] : 0;
        }
        double inTime = spread(
                Arrays.copyOfRange(series.observed, run.from(), run.to()),
                Arrays.copyOfRange(series.expected, run.from(), run.to()));
        return Math.abs(Math.log(series.ratio(run))) / (Math.hypot(inTime, spread(counts, means)) + 1e-9);
    }

    /** All parts of ten trips or more count alike. */
    private double spread(float[] observed, float[] expected) {
        double ratio = Vectors.sum(observed) / (Vectors.sum(expected) + 1e-20);
        double squares = 0;
        double sum = 1e-9;
        for (int n = 0; n < observed.length; n++) {
            double mean = ratio * expected[n];
            squares += (Math.pow(observed[n] - mean, 2) - noise.dispersion * mean) / (mean + Scan.LEAST_TRIPS);
            sum += mean * mean / (mean + Scan.LEAST_TRIPS);
        }
        return Math.sqrt(Math.max(0, squares / sum));
    }
}
