package org.flowmend.geo.features;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** One column of a layer, and how its value comes from a row. Null is a blank. */
public record Field<R>(String name, Type type, Function<R, @Nullable Object> value) {
    /** The values are a String, an Integer, a Double and an Instant, in this order. */
    public enum Type {
        TEXT,
        WHOLE,
        NUMBER,
        TIME
    }

    static <R> Field<R> text(String name, Function<R, @Nullable Object> value) {
        return new Field<>(name, Type.TEXT, value);
    }

    /** NaN is a blank. */
    static <R> Field<R> number(String name, ToDoubleFunction<R> value) {
        return new Field<>(name, Type.NUMBER, row -> {
            double number = value.applyAsDouble(row);
            return Double.isNaN(number) ? null : Double.valueOf(number);
        });
    }

    static <R> Field<R> time(String name, ToLongFunction<R> millis) {
        return new Field<>(name, Type.TIME, row -> Instant.ofEpochMilli(millis.applyAsLong(row)));
    }

    /** A time as the local clock shows it, as text, so that no program moves it to a clock of its own. */
    static <R> Field<R> local(String name, ToLongFunction<R> millis, ZoneId zone) {
        DateTimeFormatter clock =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(zone);
        Map<Long, String> texts = new ConcurrentHashMap<>();
        return text(
                name,
                row -> texts.computeIfAbsent(
                        millis.applyAsLong(row), time -> clock.format(Instant.ofEpochMilli(time))));
    }

    /** The last millisecond before an exclusive end. */
    static <R> Field<R> timeLast(ToLongFunction<R> end) {
        return time("time_last", row -> end.applyAsLong(row) - 1);
    }

    /** These fields, for rows that hold an {@code R}. */
    static <R, S> List<Field<S>> through(List<Field<R>> fields, Function<S, R> part) {
        return fields.stream()
                .map(field -> new Field<S>(field.name, field.type, row -> field.value.apply(part.apply(row))))
                .toList();
    }
}
