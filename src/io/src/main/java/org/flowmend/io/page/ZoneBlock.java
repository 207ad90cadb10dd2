package org.flowmend.io.page;

import org.flowmend.core.flows.SumInterval;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.pipeline.ZoneTotals.Total;
import org.flowmend.geo.table.Packed;

/** Every zone's departures and arrivals in every step, with an interval where some of them are estimates. */
final class ZoneBlock {
    private record Side(Total flow, Total observed, Total filled) {}

    private static final Side OUT = new Side(Total.DEPARTURES, Total.OBSERVED_DEPARTURES, Total.FILLED_DEPARTURES);
    private static final Side IN = new Side(Total.ARRIVALS, Total.OBSERVED_ARRIVALS, Total.FILLED_ARRIVALS);

    private final ZoneTotals totals;
    private final int zones;
    private final Steps steps;

    ZoneBlock(Result result, Steps steps) {
        this.totals = result.zoneTotals();
        this.zones = result.zones().size();
        this.steps = steps;
    }

    byte[] bytes() {
        Packed packed = new Packed();
        for (Side side : new Side[] {OUT, IN}) {
            for (int zone = 0; zone < zones; zone++) {
                for (int step = 0; step < steps.size(); step++) {
                    pack(side, zone, step, packed);
                }
            }
        }
        return packed.bytes();
    }

    private void pack(Side side, int zone, int step, Packed packed) {
        double flow = 0;
        double observed = 0;
        double filled = 0;
        boolean measured = false;
        for (int k = steps.firstSlot(step); k < steps.firstSlot(step + 1); k++) {
            flow += totals.get(side.flow(), zone, k);
            observed += totals.get(side.observed(), zone, k);
            filled += totals.get(side.filled(), zone, k);
            measured |= totals.measured(zone, k);
        }
        if (measured && filled == 0 && flow == observed) {
            packed.add(0).add(Packed.rounded(flow));
            return;
        }
        int from = steps.firstSlot(step);
        int to = steps.firstSlot(step + 1);
        SumInterval sum = side.equals(OUT) ? totals.departures(zone, from, to) : totals.arrivals(zone, from, to);
        packed.add(1)
                .add(Packed.rounded(flow))
                .add(measured ? Packed.rounded(observed) : Double.NaN)
                .add(Packed.rounded(filled))
                .add(Packed.rounded(sum.low()))
                .add(Packed.rounded(sum.high()))
                .add(Packed.rounded(Math.sqrt(sum.ownVariance())))
                .add(Packed.rounded(sum.sharedSd()));
    }
}
