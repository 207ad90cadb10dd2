package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.series.Span;

/** Faults that leave a mark on the counts themselves, so that no expectation is needed to see them. */
final class Marks {
    /** A count is wild at so many times its pair's high ones. No festival in the shared feeds reaches that. */
    private static final double WILD = 20;

    /** A pair's high counts are the top tenth, which takes so many counts to tell. */
    private static final int FEWEST_COUNTS = 10;

    /** Minus the log of the chance of so many even counts in a row, from which the records came twice. */
    private static final double DOUBLED = Math.log(1e9);

    private Marks() {}

    /** Single counts far beyond all that their pair has otherwise. */
    static List<Finding> wild(FlowCounts counts) {
        List<Finding> findings = new ArrayList<>();
        double[] feedWide = {Double.NaN};
        for (int p = 0; p < counts.pairs(); p++) {
            if (IntStream.range(counts.first(p), counts.first(p + 1)).anyMatch(e -> counts.value(e) > 3 * WILD)) {
                double[] own = positive(counts, counts.first(p), counts.first(p + 1));
                if (own.length < FEWEST_COUNTS && Double.isNaN(feedWide[0])) {
                    feedWide[0] = high(positive(counts, 0, counts.first(counts.pairs())));
                }
                double high = own.length < FEWEST_COUNTS ? feedWide[0] : high(own);
                for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                    if (counts.value(e) > WILD * (high + 2)) {
                        Place pair = new Place(Span.ANY, counts.origin(p), counts.destination(p));
                        double usual = Math.min(high, own[(own.length - 1) / 2]);
                        findings.add(Finding.marked(
                                pair,
                                new Run(counts.slot(e), counts.slot(e) + 1),
                                Finding.Sign.WILD,
                                counts.value(e),
                                usual,
                                0));
                    }
                }
            }
        }
        return findings;
    }

    private static double[] positive(FlowCounts counts, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(counts::value)
                .filter(value -> value > 0)
                .sorted()
                .toArray();
    }

    private static double high(double[] sorted) {
        return sorted[(sorted.length - 1) * (FEWEST_COUNTS - 1) / FEWEST_COUNTS];
    }

    /** The runs in which all of a place's counts are even, though elsewhere they are as often odd as counts should be. */
    static List<Finding> doubled(Ledger ledger, Place place) {
        float[] odd = new float[ledger.axis.size()];
        float[] all = new float[odd.length];
        FlowCounts cells = ledger.cells;
        for (int p : ledger.pairs(place)) {
            for (int e = cells.first(p); e < cells.first(p + 1); e++) {
                if (cells.value(e) > 0 && ledger.reach[ledger.number(place)][cells.slot(e)] > 0) {
                    all[cells.slot(e)]++;
                    odd[cells.slot(e)] += cells.value(e) % 2 == 0 ? 0 : 1;
                }
            }
        }
        Series parity = new Series(ledger.axis, odd, all);
        if (parity.ratio(parity.all()) < 1.0 / 3) {
            return List.of();
        }
        Series counts = new Series(ledger.axis, ledger.counted[ledger.number(place)], all);
        return SilentRuns.find(parity, DOUBLED / Math.log(2)).stream()
                .map(run -> Finding.marked(
                        place, run, Finding.Sign.MORE, counts.observed(run), counts.observed(run) / 2, 0))
                .toList();
    }
}
