package org.flowmend.core.completion;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * What the model learnt of the weather and the calendar.
 *
 * @param lessons the columns of weather that matter, the strongest first
 * @param shifts by file, the hours by which its times seem to be ahead
 * @param weather by slot, the factor that the weather puts on the trips
 * @param weekend the free days of the week, where 0 is Monday
 * @param holidays the slots on working days that count as free ones
 */
public record Influences(
        List<Lesson> lessons, Map<String, Integer> shifts, float[] weather, List<Integer> weekend, BitSet holidays) {
    /**
     * A day at the value {@code high} has the share {@code change} more trips than one at {@code low}.
     *
     * @param lag how many days later the column's values fit best
     */
    public record Lesson(Circumstances.Weather column, int lag, double low, double high, double change) {}

    static Influences of(Calendar calendar, Drivers drivers, int slots) {
        BitSet holidays = new BitSet();
        IntStream.range(0, slots).filter(calendar::isHoliday).forEach(holidays::set);
        return new Influences(
                calendar.effects().stream()
                        .flatMap(effects -> effects.lessons.stream())
                        .map(one -> new Lesson(one.column(), one.lag(), one.low(), one.high(), one.change()))
                        .toList(),
                drivers.shifts,
                calendar.effects().map(effects -> effects.weather).orElseGet(() -> Vectors.ones(slots)),
                IntStream.range(0, 7).filter(calendar::isFree).boxed().toList(),
                holidays);
    }
}
