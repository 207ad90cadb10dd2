package org.flowmend.geo.night;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.survey.Survey;

/**
 * For each slot a hash of what was counted in it, and one of what was declared of it. They do not depend on how zones and slots
 * are numbered, so they show which slots an update has touched.
 */
record Fingerprints(long[] counted, long[] declared) {
    /** As many bits as a double holds exactly. */
    private static final long KEPT = (1L << 48) - 1;

    static Fingerprints of(Survey survey) {
        Fingerprints prints = new Fingerprints(
                new long[survey.axis().size()], new long[survey.axis().size()]);
        long[] ids = IntStream.range(0, survey.zones().size())
                .mapToLong(
                        zone -> survey.zones().id(zone).chars().asLongStream().reduce(1, Fingerprints::mix))
                .toArray();
        IntToLongFunction id = zone -> zone == Gap.ANY ? 0 : ids[zone];
        Evidence evidence = survey.evidence();
        List<FlowCounts> tables = List.of(
                survey.counts(),
                evidence.noOrigin(),
                evidence.noDestination(),
                evidence.blankShares(),
                evidence.suppressed().most());
        for (int table = 0; table < tables.size(); table++) {
            prints.count(tables.get(table), table, ids, survey.absentIsMissing());
        }
        List<List<Gap>> spans = List.of(survey.gaps(), evidence.closures());
        for (int kind = 0; kind < spans.size(); kind++) {
            for (Gap span : spans.get(kind)) {
                long hash = LongStream.of(
                                id.applyAsLong(span.zone()),
                                id.applyAsLong(span.origin()),
                                id.applyAsLong(span.destination()),
                                bits(span.kept()),
                                bits(span.shift()))
                        .reduce(kind, Fingerprints::mix);
                prints.declare(hash, span.start(), span.end(), survey.axis());
            }
        }
        evidence.totals()
                .forEach(total -> prints.declare(
                        mix(mix(ids[total.zone()], bits(total.departures())), bits(total.arrivals())),
                        total.start(),
                        total.end(),
                        survey.axis()));
        Stream.of(prints.counted, prints.declared)
                .forEach(hashes -> Arrays.setAll(hashes, slot -> hashes[slot] & KEPT));
        return prints;
    }

    private void count(FlowCounts cells, int table, long[] ids, boolean zerosCount) {
        for (int pair = 0; pair < cells.pairs(); pair++) {
            long ends = mix(mix(table, ids[cells.origin(pair)]), ids[cells.destination(pair)]);
            for (int entry = cells.first(pair); entry < cells.first(pair + 1); entry++) {
                if (zerosCount || cells.blank(entry) || cells.value(entry) != 0) {
                    counted[cells.slot(entry)] += mix(ends + (cells.blank(entry) ? 1 : 0), bits(cells.value(entry)));
                }
            }
        }
    }

    private void declare(long hash, long start, long end, TimeAxis axis) {
        for (int slot = axis.slotOf(Math.max(start, axis.start(0)));
                slot >= 0 && slot < axis.size() && axis.start(slot) < end;
                slot++) {
            declared[slot] += mix(mix(hash, Math.max(start, axis.start(slot))), Math.min(end, axis.end(slot)));
        }
    }

    private static long bits(double value) {
        return Double.doubleToLongBits(value);
    }

    /** A step of SplitMix64. */
    private static long mix(long hash, long more) {
        long bits = (hash + 1) * 0x9E3779B97F4A7C15L + more;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
