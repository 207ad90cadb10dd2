package org.flowmend.core.completion.internal.evidence;

import java.util.Arrays;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.internal.series.SpanIndex;

/** For each of some spans, what its flows counted and what a level expects of them. */
public final class SpanSums {
    /** The counts inside it. */
    public final double[] counted;

    /** The level in the cells inside it, at their exposure. */
    public final double[] expected;

    /** The level inside it, whatever the exposure. */
    public final double[] whole;

    /** The counts of its flows that the level was fitted to. */
    public final double[] elsewhere;

    /** {@code fitted} is the part of {@code data} that the level was fitted to. */
    public SpanSums(List<Span> spans, CountSeries data, CountSeries fitted, Level level) {
        counted = new double[spans.size()];
        expected = new double[spans.size()];
        whole = new double[spans.size()];
        elsewhere = new double[spans.size()];
        SpanIndex index = new SpanIndex(spans, data.zones());
        TimeAxis axis = data.axis();
        double[] totals = fitted.pairTotals();
        float[] values = new float[data.slots()];
        float[] exposure = new float[data.slots()];
        float[] means = new float[data.slots()];
        for (int p = 0; p < data.pairs(); p++) {
            int[] own = index.of(data.counts().origin(p), data.counts().destination(p));
            if (own.length > 0) {
                data.read(p, values, exposure);
                level.read(p, means);
            }
            for (int s : own) {
                Span span = spans.get(s);
                elsewhere[s] += totals[p];
                for (int k = span.from(axis), to = span.to(axis); k < to; k++) {
                    double inside = span.overlap(axis, k);
                    // The part of a slot outside the span counted as usual.
                    counted[s] += values[k] - (1 - inside) * means[k] * exposure[k];
                    expected[s] += inside * means[k] * exposure[k];
                    whole[s] += totals[p] > 0 ? inside * means[k] : 0;
                }
            }
        }
        Arrays.setAll(counted, s -> Math.max(0, counted[s]));
    }
}
