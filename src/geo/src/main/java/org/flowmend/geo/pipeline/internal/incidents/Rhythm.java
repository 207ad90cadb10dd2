package org.flowmend.geo.pipeline.internal.incidents;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;

/** Names the rhythm in which something happens again, by the local calendar. */
final class Rhythm {
    /** Twice can be chance. */
    private static final int FEWEST = 3;

    private Rhythm() {}

    /** As in "on the last day of the month"; nothing where the spans keep no rhythm. */
    static Optional<String> of(List<Gap> spans, ZoneId clock) {
        List<ZonedDateTime> middles = spans.stream()
                .map(span ->
                        Instant.ofEpochMilli((span.start() + span.end()) / 2).atZone(clock))
                .distinct()
                .sorted()
                .toList();
        List<LocalDate> days =
                middles.stream().map(ZonedDateTime::toLocalDate).distinct().toList();
        if (days.size() < FEWEST) {
            return Optional.empty();
        }
        long range = ChronoUnit.DAYS.between(days.get(0), days.get(days.size() - 1));
        String hours = hours(spans, clock);
        if (days.stream().allMatch(day -> day.getDayOfMonth() == day.lengthOfMonth())) {
            return Optional.of("on the last day of the month" + hours);
        } else if (days.stream().map(LocalDate::getDayOfMonth).distinct().count() == 1) {
            return Optional.of("on day " + days.get(0).getDayOfMonth() + " of the month" + hours);
        }
        List<DayOfWeek> weekdays =
                days.stream().map(LocalDate::getDayOfWeek).distinct().sorted().toList();
        Set<Long> steps = IntStream.range(1, days.size())
                .mapToObj(d -> ChronoUnit.DAYS.between(days.get(d - 1), days.get(d)))
                .collect(Collectors.toSet());
        // A weekly rhythm shows in at least half of its weeks, and a daily one on half of its days.
        if (weekdays.size() <= 2
                && 2L * days.size() * 7 > range * weekdays.size()
                && days.size() >= FEWEST * weekdays.size()) {
            return Optional.of("on "
                    + weekdays.stream()
                            .map(day -> day.getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s")
                            .collect(Collectors.joining(" and "))
                    + hours);
        } else if (!hours.isEmpty() && 2L * days.size() > range) {
            return Optional.of((days.size() > range ? "every day" : "on most days") + hours);
        }
        return steps.size() == 1 && !steps.contains(1L)
                ? Optional.of("every " + steps.iterator().next() + " days" + hours)
                : Optional.empty();
    }

    /** The usual hours, where the spans are shorter than a day and most of them hold the middle of these. */
    private static String hours(List<Gap> spans, ZoneId clock) {
        Gap usual = spans.stream()
                .sorted(Comparator.comparingLong(span -> span.end() - span.start()))
                .toList()
                .get(spans.size() / 2);
        long day = Duration.ofDays(1).toMillis();
        long middle = TimeAxis.toClock((usual.start() + usual.end()) / 2, clock);
        long holding = spans.stream()
                .filter(span ->
                        Math.floorMod(middle - TimeAxis.toClock(span.start(), clock), day) < span.end() - span.start())
                .count();
        return usual.end() - usual.start() >= day - Duration.ofHours(1).toMillis() || 4 * holding < 3L * spans.size()
                ? ""
                : ", from about "
                        + Instant.ofEpochMilli(usual.start()).atZone(clock).toLocalTime() + " to "
                        + Instant.ofEpochMilli(usual.end()).atZone(clock).toLocalTime();
    }
}
