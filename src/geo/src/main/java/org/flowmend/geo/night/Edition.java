package org.flowmend.geo.night;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Packed;
import org.flowmend.geo.zones.Zones;

/** The figures of a result as they were written, so that an update can keep those that have settled and tell what it changes. */
public final class Edition {
    /** The heap that a packed row may take, with its copies while it is written. */
    private static final int BYTES_A_ROW = 160;

    /** The long parts of a report, which each update writes anew. */
    private static final Set<String> OF_RECORDS =
            Set.of("recognised", "records", "gaps", "closures", "incidents", "summary", "warnings", "verdict");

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

    /** What the report said of the model, as JSON by key. It holds until the next fit. */
    final Map<String, String> model;

    private final byte[] totals;
    private final long checked;

    Edition(
            Result.Parts result,
            Zones zones,
            TimeAxis axis,
            Fingerprints prints,
            Optional<PackedRows> rows,
            List<Gap> told,
            long checked,
            Map<String, Object> report) {
        model = new LinkedHashMap<>();
        report.forEach((key, value) -> {
            if (!OF_RECORDS.contains(key)) {
                model.put(key, Json.of(value));
            }
        });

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

    /** That of a result which was made in one go.  */
    public static Edition of(Result result, Survey survey, boolean filled) {
        Optional<PackedRows> rows = filled ? pack(result) : Optional.empty();
        return new Edition(
                result.parts(),
                survey.zones(),
                survey.axis(),
                Fingerprints.of(survey.repaired()),
                rows,
                Verdict.alarms(result, survey),
                survey.axis().start(survey.axis().size()),
                result.report().values());
    }

    /** Its rows, unless they are too many. From now on it gives them from there, which is faster than its model. */
    static Optional<PackedRows> pack(Result result) {
        if (result.rowCount() > Runtime.getRuntime().maxMemory() / BYTES_A_ROW) {
            return Optional.empty();
        }
        PackedRows rows = PackedRows.of(result::forEachRow, 0, slot -> true);
        result.readFrom(rows::forEach);
        return Optional.of(rows);
    }

    Map<String, String> namesById() {
        return IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, names::get));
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
        out.add(model.size());
        model.forEach((key, json) ->
                out.add(key.getBytes(StandardCharsets.UTF_8)).add(json.getBytes(StandardCharsets.UTF_8)));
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
        model = new LinkedHashMap<>();
        for (double left = Packed.number(in); left > 0; left--) {
            model.put(text.get(), text.get());
        }
        totals = Packed.bytes(in);
        rows = in.hasRemaining() ? Optional.of(PackedRows.read(in)) : Optional.empty();
    }
}
