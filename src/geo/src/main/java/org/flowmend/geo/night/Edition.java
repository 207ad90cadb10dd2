package org.flowmend.geo.night;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Packed;
import org.flowmend.geo.zones.Zones;

/** The figures of a result as they were written, so that an update can keep those that have settled and tell what it changes. */
public final class Edition {
    /** The heap that a packed row may take, with its copies while it is written. */
    private static final int BYTES_A_ROW = 160;

    final List<String> ids;
    final List<String> names;
    final long start;
    final Fingerprints prints;

    /** Of each slot, for the whole network. */
    final double[][] sums;

    /** The gaps, which have no reason, and then the closures. */
    final List<Span> spans;

    /** The rows of the faults that are known. */
    final List<Gap> told;

    /** Empty for counts that were not filled, and for a result too large to hold. */
    final Optional<PackedRows> rows;

    private final byte[] totals;
    private final long checked;

    Edition(
            Result.Parts result,
            Zones zones,
            TimeAxis axis,
            Fingerprints prints,
            Optional<PackedRows> rows,
            List<Gap> told,
            long checked) {

        ids = IntStream.range(0, zones.size()).mapToObj(zones::id).toList();
        names = IntStream.range(0, zones.size()).mapToObj(zones::name).toList();
        start = axis.start(0);
        this.prints = prints;
        sums = Arrays.copyOf(result.sums(), axis.size());
        spans = Span.of(result);
        this.told = told;
        this.rows = rows;
        totals = result.totals().packed();
        this.checked = checked;
    }

    /** That of a result which was made in one go. From now on the result gives its rows from here, which is faster. */
    public static Edition of(Result result, Survey survey, boolean filled) {
        Optional<PackedRows> rows = filled && fits(result)
                ? Optional.of(PackedRows.of(result::forEachRow, 0, slot -> true))
                : Optional.empty();
        rows.ifPresent(packed -> result.readFrom(packed::forEach));
        return new Edition(
                result.parts(),
                survey.zones(),
                survey.axis(),
                Fingerprints.of(survey.repaired()),
                rows,
                Verdict.alarms(result, survey),
                survey.axis().start(survey.axis().size()));
    }

    static boolean fits(Result result) {
        return result.rowCount() < Runtime.getRuntime().maxMemory() / BYTES_A_ROW;
    }

    /** The time up to which the feed has been judged. */
    public long checked() {
        return checked;
    }

    int slots() {
        return sums.length;
    }

    /** With today's numbers for the zones, and the slots {@code offset} later among so many. */
    ZoneTotals totals(int[] zoneOf, int zones, int offset, int slots) {
        return ZoneTotals.unpacked(totals, zoneOf, zones, offset, slots);
    }

    public byte[] bytes() {
        Packed out = new Packed().add((double) start).add((double) checked).add(ids.size());
        Stream.concat(ids.stream(), names.stream()).forEach(text -> out.add(text.getBytes(StandardCharsets.UTF_8)));
        out.add(sums.length);
        for (int slot = 0; slot < sums.length; slot++) {
            out.add((double) prints.counted()[slot])
                    .add((double) prints.declared()[slot])
                    .add(sums[slot].length);
            Arrays.stream(sums[slot]).forEach(out::add);
        }
        for (List<Span> list : List.of(
                spans, told.stream().map(row -> new Span(row, null, true)).toList())) {
            out.add(list.size());
            list.forEach(span -> span.write(out));
        }
        out.add(totals);
        rows.ifPresent(packed -> packed.write(out));
        return out.bytes();
    }

    public static Edition read(byte[] bytes) {
        return new Edition(ByteBuffer.wrap(bytes));
    }

    private Edition(ByteBuffer in) {
        start = (long) Packed.number(in);
        checked = (long) Packed.number(in);
        int zones = (int) Packed.number(in);
        Supplier<String> text = () -> new String(Packed.bytes(in), StandardCharsets.UTF_8);
        ids = Stream.generate(text).limit(zones).toList();
        names = Stream.generate(text).limit(zones).toList();
        sums = new double[(int) Packed.number(in)][];
        prints = new Fingerprints(new long[sums.length], new long[sums.length]);
        for (int slot = 0; slot < sums.length; slot++) {
            prints.counted()[slot] = (long) Packed.number(in);
            prints.declared()[slot] = (long) Packed.number(in);
            sums[slot] = DoubleStream.generate(() -> Packed.number(in))
                    .limit((long) Packed.number(in))
                    .toArray();
        }
        spans = Stream.generate(() -> Span.read(in))
                .limit((long) Packed.number(in))
                .toList();
        told = Stream.generate(() -> Span.read(in).gap())
                .limit((long) Packed.number(in))
                .toList();
        totals = Packed.bytes(in);
        rows = in.hasRemaining() ? Optional.of(PackedRows.read(in)) : Optional.empty();
    }
}
