package org.flowmend.core.completion.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.internal.series.Span;

/**
 * One number of a control total: all trips that left a zone, or reached it, in slots {@code from} to {@code to - 1}.
 */
public record Margin(boolean leaving, int zone, int from, int to, double trips) {
    /** The numbers that are given, divided by {@code unit}. */
    public static List<Margin> of(List<Evidence.ControlTotal> totals, TimeAxis axis, double unit) {
        List<Margin> margins = new ArrayList<>();
        for (Evidence.ControlTotal total : totals) {
            Span span = new Span(total.zone(), Span.ANY, Span.ANY, total.start(), total.end(), 0);
            margins.add(new Margin(true, total.zone(), span.from(axis), span.to(axis), total.departures() / unit));
            margins.add(new Margin(false, total.zone(), span.from(axis), span.to(axis), total.arrivals() / unit));
        }
        margins.removeIf(margin -> Double.isNaN(margin.trips) || margin.from >= margin.to);
        return margins;
    }

    /** 0 for departures and 1 for arrivals. */
    public int side() {
        return leaving ? 0 : 1;
    }

    /** The sum over its slots of values by side, zone and slot. */
    public double sum(double[][][] values) {
        return Arrays.stream(values[side()][zone], from, to).sum();
    }
}
