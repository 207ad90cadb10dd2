package org.flowmend.geo.pipeline.internal.outlook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Influences;
import org.flowmend.core.completion.Variation;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.internal.words.Wording;

/** The weather's lessons, the days that were not ordinary, and how much ordinary ones differ. */
public final class Conditions {
    private static final int TOLD = 3;

    /** A day is marked when its weather takes or adds a tenth against the two weeks around it. */
    private static final double MARKED = 0.1;

    private static final int AROUND = 7;

    private Conditions() {}

    /** {@code noun} is what one of the counted things is called. */
    public static Section of(Completion completion, Circumstances given, TimeAxis axis, String noun) {
        Influences learnt = completion.influences();
        List<String> lessons = new ArrayList<>(learnt.lessons().stream()
                .limit(TOLD)
                .map(lesson -> words(lesson, noun))
                .toList());
        if (!given.weather().isEmpty() && lessons.isEmpty()) {
            lessons.add("The weather that was given explains nothing of the traffic beyond doubt.");
        }
        List<String> warnings = new ArrayList<>();
        learnt.shifts()
                .forEach((file, hours) -> warnings.add("The weather fits the traffic better when its times are moved "
                        + Wording.count(Math.abs(hours), "hour") + (hours > 0 ? " back" : " on")
                        + ", so it is used that way. It may be on another clock, such as UTC."));
        Variation variation = completion.variation();
        return new Section(
                "conditions",
                Section.fields(
                        "lessons", lessons,
                        "shifts", List.copyOf(learnt.shifts().values()),
                        "weekend", learnt.weekend(),
                        "days", days(learnt, given, axis),
                        "variation",
                                Section.fields(
                                        "dispersion", Section.rounded(variation.dispersion() * completion.unit()),
                                        "daily", Section.rounded(variation.daily()),
                                        "lasting", Section.rounded(variation.lasting()),
                                        "tail", Section.rounded(variation.tail()),
                                        "network_daily", Section.rounded(variation.networkDaily()),
                                        "network_weekly", Section.rounded(variation.networkWeekly()))),
                lessons,
                warnings);
    }

    private static String words(Influences.Lesson lesson, String noun) {
        Circumstances.Weather column = lesson.column();
        DoubleFunction<String> value = number -> BigDecimal.valueOf(number)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString()
                + (column.unit().isEmpty() ? "" : " " + column.unit());
        return "A day with " + column.name() + " at " + value.apply(lesson.high())
                + (column.step() < Duration.ofHours(12).toMillis() ? " throughout" : "") + " has "
                + Section.moreOrFewer(lesson.change()) + " " + noun + "s than one at " + value.apply(lesson.low()) + "."
                + (lesson.lag() == 0
                        ? ""
                        : " That column fits better when it is moved a day " + (lesson.lag() > 0 ? "back" : "on")
                                + ", so it is used that way.");
    }

    /** The holidays, listed or seen in the counts, and the days of notable weather. */
    private static List<Map<String, Object>> days(Influences learnt, Circumstances given, TimeAxis axis) {
        Map<LocalDate, String> names = new HashMap<>();
        given.holidays().forEach(holiday -> names.putIfAbsent(holiday.day(), holiday.name()));
        int[] firsts = Section.days(axis, 0);
        double[] logs = IntStream.range(1, firsts.length)
                .mapToDouble(d -> IntStream.range(firsts[d - 1], firsts[d])
                        .mapToDouble(k -> Math.log(learnt.weather()[k]))
                        .average()
                        .orElse(0))
                .toArray();
        List<Map<String, Object>> days = new ArrayList<>();
        for (int d = 0; d < logs.length && axis.slot().toDays() <= 1; d++) {
            String start = Section.time(axis.start(firsts[d]));
            String end = Section.time(axis.start(firsts[d + 1]));
            String name = names.get(LocalDate.ofInstant(Instant.ofEpochMilli(axis.start(firsts[d])), axis.zone()));
            if (name != null || learnt.holidays().get(firsts[d])) {
                days.add(Section.fields(
                        "kind",
                        "holiday",
                        "start",
                        start,
                        "end",
                        end,
                        "words",
                        Objects.requireNonNullElse(name, "A working day that looks like a holiday")));
            }
            double[] around = Arrays.stream(logs, Math.max(0, d - AROUND), Math.min(logs.length, d + AROUND + 1))
                    .sorted()
                    .toArray();
            double change = Math.expm1(logs[d] - around[around.length / 2]);
            if (Math.abs(change) >= MARKED) {
                days.add(Section.fields(
                        "kind",
                        "weather",
                        "start",
                        start,
                        "end",
                        end,
                        "words",
                        "Weather for " + Section.moreOrFewer(change) + " trips",
                        "change",
                        Section.rounded(change)));
            }
        }
        return days;
    }
}
