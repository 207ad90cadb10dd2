package org.flowmend.io.report;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.io.gpkg.WrittenFlows;

/** The local months of a result, and how much of each has data. */
final class Months {
    /** A month may lack this share of its time, such as the night before its first trip, and still be whole. */
    private static final double SLACK = 0.02;

    private final TimeAxis axis;
    private final BitSet known = new BitSet();
    private final YearMonth[] ofSlot;

    /** Where nothing was {@code filled}, a gap of the whole network has no data either. */
    Months(WrittenFlows flows, List<WrittenFlows.Span> spans, boolean filled) {
        axis = flows.axis();
        known.set(0, flows.axis().size());
        for (WrittenFlows.Span span : spans) {
            if (span.reason().equals("no-data")
                    || (!filled && span.wholeNetwork() && span.reason().isEmpty())) {
                IntStream.range(0, flows.axis().size())
                        .filter(slot -> axis.start(slot) >= span.start() && axis.end(slot) <= span.end())
                        .forEach(known::clear);
            }
        }
        ofSlot = IntStream.range(0, axis.size())
                .mapToObj(slot -> YearMonth.from(local(slot)))
                .toArray(YearMonth[]::new);
    }

    LocalDateTime local(int slot) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(axis.start(slot)), axis.zone());
    }

    YearMonth of(int slot) {
        return ofSlot[slot];
    }

    boolean hasData(int slot) {
        return known.get(slot);
    }

    /** By month of the slots from {@code from} to before {@code to}, the share of it that they have data for. */
    NavigableMap<YearMonth, Double> covered(int from, int to) {
        NavigableMap<YearMonth, Double> shares = new TreeMap<>();
        for (int slot = from; slot < to; slot++) {
            double length = (double) Duration.ofDays(of(slot).lengthOfMonth()).toMillis();
            shares.merge(
                    of(slot), hasData(slot) ? (double) (axis.end(slot) - axis.start(slot)) / length : 0, Double::sum);
        }
        return shares;
    }

    static boolean isWhole(double covered) {
        return covered >= 1 - SLACK;
    }
}
