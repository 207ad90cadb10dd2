package org.flowmend.core.internal.series;

import java.util.List;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;

/** Counts that are known to be a further share of what {@code whole} takes them for. */
public record SampledSeries(CountSeries whole, Shares shares) implements CountSeries {
    /** The series with the flows of some spans left out, or taken at their shares. */
    public static CountSeries of(CountSeries whole, List<Span> spans) {
        return spans.isEmpty() ? whole : new SampledSeries(whole, Shares.of(spans, whole.zones(), whole.axis()));
    }

    @Override
    public FlowCounts counts() {
        return whole.counts();
    }

    @Override
    public TimeAxis axis() {
        return whole.axis();
    }

    @Override
    public void measured(int pair, float[] exposure) {
        whole.measured(pair, exposure);
        shares.apply(counts().origin(pair), counts().destination(pair), exposure);
    }

    @Override
    public void read(int pair, float[] values, float[] exposure) {
        whole.read(pair, values, exposure);
        shares.apply(counts().origin(pair), counts().destination(pair), exposure);
        for (int k = 0; k < values.length; k++) {
            values[k] = exposure[k] > 0 ? values[k] : 0;
        }
    }
}
