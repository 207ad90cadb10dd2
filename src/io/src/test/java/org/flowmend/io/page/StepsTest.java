package org.flowmend.io.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.flowmend.core.flows.TimeAxis;
import org.junit.jupiter.api.Test;

class StepsTest {
    /** Three days in Oslo, of which the second has 25 hours. */
    static final TimeAxis HOURS = TimeAxis.of(
            Instant.parse("2024-10-25T22:00:00Z").toEpochMilli(),
            Instant.parse("2024-10-28T23:00:00Z").toEpochMilli(),
            Duration.ofHours(1),
            ZoneId.of("Europe/Oslo"),
            100);

    @Test
    void slotsThatFitAreKeptApartEvenWhenTheClockRepeats() {
        Steps steps = Steps.of(HOURS, 73);

        assertThat(steps.size()).isEqualTo(73);
        assertThat(steps.clocks()[26]).isEqualTo(steps.clocks()[27]);
    }

    @Test
    void joinedStepsAreAsShortAsTheyCanBeAndFollowTheClock() {
        assertThat(Steps.of(HOURS, 72).length()).isEqualTo(Duration.ofHours(2));
        assertThat(Steps.of(HOURS, 3).bounds())
                .containsExactly(HOURS.start(0), HOURS.start(24), HOURS.start(49), HOURS.start(73));
        assertThat(Steps.of(HOURS, 0).size()).isOne();
    }
}
