package org.flowmend.core.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class TimeAxisTest {
    private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");

    private static TimeAxis axis(String from, String to, int hours) {
        return TimeAxis.of(
                Instant.parse(from).toEpochMilli(),
                Instant.parse(to).toEpochMilli(),
                Duration.ofHours(hours),
                OSLO,
                1000);
    }

    @Test
    void theRepeatedAutumnHourIsTwoSlots() {
        TimeAxis day = axis("2023-10-28T22:00:00Z", "2023-10-29T23:00:00Z", 1);

        assertThat(day.size()).isEqualTo(25);
        assertThat(IntStream.range(0, 5).map(day::slotOfDay)).containsExactly(0, 1, 2, 2, 3);
        assertThat(day.weekday(24)).isEqualTo(6);
    }

    @Test
    void theMissingSpringHourIsNoSlot() {
        TimeAxis day = axis("2023-03-25T23:00:00Z", "2023-03-26T22:00:00Z", 1);

        assertThat(day.size()).isEqualTo(23);
        assertThat(IntStream.range(0, 3).map(day::slotOfDay)).containsExactly(0, 1, 3);
    }

    @Test
    void daysFollowTheLocalClock() {
        TimeAxis days = axis("2023-03-24T23:00:00Z", "2023-03-27T22:00:00Z", 24);

        assertThat(IntStream.range(0, days.size()).map(k -> (int) ((days.end(k) - days.start(k)) / Tensors.HOUR)))
                .containsExactly(24, 23, 24);
        assertThat(days.slotOf(days.start(2) - 1)).isOne();
        assertThat(days.slotOf(days.start(3))).isEqualTo(-1);
    }

    @Test
    void tooManySlotsAreRefused() {
        assertThatThrownBy(() -> axis("2023-01-01T00:00:00Z", "2024-01-01T00:00:00Z", 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("8,760 slots");
    }
}
