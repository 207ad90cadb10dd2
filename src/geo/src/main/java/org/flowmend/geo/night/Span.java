package org.flowmend.geo.night;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.table.Packed;
import org.jspecify.annotations.Nullable;

/** A gap, or with a reason a closure. */
@SuppressWarnings("EnumOrdinal")
record Span(Gap gap, Closure.@Nullable Reason reason, boolean alarm) {
    static List<Span> of(Result.Parts result) {
        return Stream.concat(
                        result.gaps().stream().map(gap -> new Span(gap, null, false)),
                        result.closures().stream()
                                .map(closure -> new Span(closure.span(), closure.reason(), closure.alarm())))
                .toList();
    }

    static List<Gap> gaps(List<Span> spans) {
        return spans.stream().filter(span -> span.reason == null).map(Span::gap).toList();
    }

    static List<Closure> closures(List<Span> spans) {
        return spans.stream()
                .filter(span -> span.reason != null)
                .map(span -> new Closure(span.gap, Objects.requireNonNull(span.reason), span.alarm))
                .toList();
    }

    /** With today's numbers for the zones. */
    static Gap moved(Gap gap, int[] zoneOf) {
        IntUnaryOperator zone = old -> old == Gap.ANY ? old : zoneOf[old];
        return new Gap(
                zone.applyAsInt(gap.zone()),
                zone.applyAsInt(gap.origin()),
                zone.applyAsInt(gap.destination()),
                gap.start(),
                gap.end(),
                gap.detected(),
                gap.expected(),
                gap.kept(),
                gap.shift(),
                0);
    }

    Span with(Gap other) {
        return new Span(other, reason, alarm);
    }

    /** The place, and whether it had too few trips, too many, or the wrong clock. */
    static List<Object> trouble(Gap gap) {
        return List.of(gap.zone(), gap.origin(), gap.destination(), gap.kept() > 1, gap.shift() != 0);
    }

    /** Equal for two parts of one span. */
    List<Object> kind() {
        return List.of(trouble(gap), gap.detected(), gap.thinned(), String.valueOf(reason));
    }

    /** Its parts in some slots, each with its share of the trips by time. */
    Stream<Span> within(IntPredicate slots, TimeAxis axis) {
        Stream.Builder<Span> parts = Stream.builder();
        long start = Math.max(gap.start(), axis.start(0));
        long end = Math.min(gap.end(), axis.start(axis.size()));
        for (int slot = axis.slotOf(start); slot >= 0 && slot < axis.size() && axis.start(slot) < end; slot++) {
            int first = slot;
            while (slots.test(slot) && slot + 1 < axis.size() && axis.end(slot) < end && slots.test(slot + 1)) {
                slot++;
            }
            if (slots.test(first)) {
                Gap part = gap.during(Math.max(start, axis.start(first)), Math.min(end, axis.end(slot)));
                parts.add(with(part.expecting(
                        gap.expected() * ((double) (part.end() - part.start()) / (double) (end - start)))));
            }
        }
        return parts.build();
    }

    void write(Packed out) {
        DoubleStream.of(
                        gap.zone() + 1,
                        gap.origin() + 1,
                        gap.destination() + 1,
                        (double) gap.start(),
                        (double) gap.end(),
                        gap.detected() ? 1 : 0,
                        gap.expected(),
                        gap.kept(),
                        gap.shift(),
                        reason == null ? 0 : reason.ordinal() + 1,
                        alarm ? 1 : 0)
                .forEach(out::add);
    }

    static Span read(ByteBuffer in) {
        IntSupplier less = () -> (int) Packed.number(in) - 1;
        Gap gap = new Gap(
                less.getAsInt(),
                less.getAsInt(),
                less.getAsInt(),
                (long) Packed.number(in),
                (long) Packed.number(in),
                Packed.number(in) == 1,
                Packed.number(in),
                Packed.number(in),
                Packed.number(in),
                0);
        int reason = less.getAsInt();
        return new Span(gap, reason < 0 ? null : Closure.Reason.values()[reason], Packed.number(in) == 1);
    }
}
