package org.flowmend.core.completion.internal.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;
import org.jspecify.annotations.Nullable;

/**
 * The counts as a model reads them: with the shares of their trips that they hold, and with withheld counts imputed.
 *
 * @param data the counts, with the time that was measured and open
 * @param shares each a further share of the trips in that time
 * @param aside the ratio to the usual of counts that are odd, which is no loss to be made up
 */
public record Feed(
        Observations data,
        List<Shares> shares,
        @Nullable Imputation imputation,
        @Nullable Shares aside) implements CountSeries {
    public Feed(Observations data, List<Shares> shares, @Nullable Imputation imputation) {
        this(data, shares, imputation, null);
    }

    /** The same feed, from which some spans teach only what differs within them, or nothing where their share is 0. */
    public Feed settingAside(List<Span> spans) {
        Hidden hidden = new Hidden(zones());
        for (Span span : spans.stream().filter(one -> one.share() == 0).toList()) {
            int from = span.from(axis());
            int to = span.to(axis());
            if (span.zone() != Span.ANY) {
                hidden.zone(span.zone(), from, to);
            } else if (span.origin() == Span.ANY) {
                (span.destination() == Span.ANY ? hidden.network() : hidden.destination(span.destination()))
                        .set(from, to);
            } else {
                (span.destination() == Span.ANY
                                ? hidden.origin(span.origin())
                                : hidden.pair(span.origin(), span.destination()))
                        .set(from, to);
            }
        }
        List<Span> scaled = spans.stream().filter(span -> span.share() > 0).toList();
        return new Feed(
                spans.size() == scaled.size() ? data : data.without(hidden),
                shares,
                imputation,
                scaled.isEmpty() ? null : Shares.of(scaled, zones(), axis()));
    }

    public Feed(Observations data) {
        this(data, List.of(), null);
    }

    public Feed sharing(Shares more) {
        return new Feed(data, Stream.concat(shares.stream(), Stream.of(more)).toList(), imputation);
    }

    public Feed imputing(Imputation other) {
        return new Feed(data, shares, other);
    }

    public Feed without(Hidden hidden) {
        return new Feed(data.without(hidden), shares, imputation, aside);
    }

    /** With further pairs listed, each given as {@code origin * zones + destination}. Before any imputation. */
    public Feed listing(IntStream pairs) {
        return new Feed(data.listing(pairs), shares, null);
    }

    @Override
    public FlowCounts counts() {
        return data.counts();
    }

    @Override
    public TimeAxis axis() {
        return data.axis();
    }

    @Override
    public void measured(int pair, float[] exposure) {
        data.measured(pair, exposure);
        applyShares(pair, exposure);
    }

    private List<Shares> allShares() {
        return aside == null
                ? shares
                : Stream.concat(shares.stream(), Stream.of(aside)).toList();
    }

    private void applyShares(int pair, float[] exposure) {
        for (Shares share : allShares()) {
            share.apply(counts().origin(pair), counts().destination(pair), exposure);
        }
    }

    @Override
    public void read(int pair, float[] values, float[] exposure) {
        readPublished(pair, values, exposure);
        if (imputation != null) {
            imputation.add(pair, values, exposure);
        }
    }

    /** As {@link #read}, without the withheld counts. */
    public void readPublished(int pair, float[] values, float[] exposure) {
        measured(pair, exposure);
        Arrays.fill(values, 0);
        FlowCounts counts = counts();
        for (int e = counts.first(pair); e < counts.first(pair + 1); e++) {
            values[counts.slot(e)] = exposure[counts.slot(e)] > 0 ? (float) counts.value(e) : 0;
        }
    }

    /** By slot, the exposure that the network's gaps and shares leave. */
    public float[] networkExposure() {
        return exposure(data.mask().network(), (share, series) -> {});
    }

    /** The same for the flows from a zone, the network's losses included. */
    public float[] originExposure(int zone) {
        return exposure(data.mask().origin(zone), (share, series) -> share.applyOrigin(zone, series));
    }

    public float[] destinationExposure(int zone) {
        return exposure(data.mask().destination(zone), (share, series) -> share.applyDestination(zone, series));
    }

    private float[] exposure(float[] time, BiConsumer<Shares, float[]> own) {
        float[] exposure = time.clone();
        for (Shares share : allShares()) {
            share.applyNetwork(exposure);
            own.accept(share, exposure);
        }
        return exposure;
    }

    /** Each count over its shares (Horvitz and Thompson), for a method that knows only measured time. */
    public Observations scaledUp() {
        if (allShares().isEmpty()) {
            return data;
        }
        FlowCounts counts = counts();
        double[] values = new double[counts.first(counts.pairs())];
        float[] share = new float[slots()];
        for (int p = 0; p < counts.pairs(); p++) {
            Arrays.fill(share, 1);
            applyShares(p, share);
            for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                values[e] = share[counts.slot(e)] > 0 ? counts.value(e) / share[counts.slot(e)] : 0;
            }
        }
        return new Observations(counts.withValues(e -> values[e]), data.mask(), axis());
    }
}
