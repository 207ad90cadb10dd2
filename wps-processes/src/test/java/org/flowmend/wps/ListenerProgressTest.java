package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.geotools.data.util.DefaultProgressListener;
import org.junit.jupiter.api.Test;

class ListenerProgressTest {
    @Test
    void theStatusMovesEachSecondOfALongStep() {
        DefaultProgressListener listener = new DefaultProgressListener();
        AtomicLong nanos = new AtomicLong();
        ListenerProgress progress = new ListenerProgress(listener, nanos::get);
        progress.report("Fitting", 0.4);

        nanos.set(900_000_000);
        assertThat(progress.cancelled()).isFalse();
        assertThat(listener.getTask().toString()).isEqualTo("Fitting (0 s)");

        nanos.set(1_100_000_000);
        assertThat(progress.cancelled()).isFalse();
        assertThat(listener.getTask().toString()).isEqualTo("Fitting (1 s)");
        assertThat(listener.getProgress()).isStrictlyBetween(40f, 40.1f);
    }
}
