package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flowmend.wps.Calls.call;
import static org.flowmend.wps.Calls.commute;
import static org.flowmend.wps.Calls.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.flowmend.core.testing.Needs;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.process.ProcessException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ServerLimitsTest {
    /** Notes each percentage, and is dismissed once one passes {@code limit}. */
    private static final class Watcher extends DefaultProgressListener {
        final List<Float> percents = new ArrayList<>();
        private final float limit;

        Watcher(float limit) {
            this.limit = limit;
        }

        @Override
        public void progress(float percent) {
            percents.add(percent);
            setCanceled(percent > limit);
        }
    }

    @AfterEach
    void unset() {
        System.getProperties().keySet().removeIf(name -> name.toString().startsWith("FLOWMEND_MAX_"));
    }

    @Test
    void tooManyZonesOrSlotsAreRefusedByName() {
        System.setProperty("FLOWMEND_MAX_ZONES", "3");
        System.setProperty("FLOWMEND_MAX_SLOTS", "40");

        assertThatThrownBy(() -> call("Grid", "bbox", "10.7,59.9,10.8,60"))
                .hasMessageContainingAll("limit is 3", "FLOWMEND_MAX_ZONES");
        assertThatThrownBy(() -> call("Complete", "movements", commute()))
                .hasMessageContainingAll("limit is 40", "FLOWMEND_MAX_SLOTS");
    }

    @Test
    void tooManyFeaturesAreRefusedBeforeTheModelIsFitted() {
        Watcher whole = new Watcher(100);
        Watcher refused = new Watcher(100);
        System.setProperty("FLOWMEND_MAX_FEATURES", "50");

        assertThat(rows(call(whole, "Complete", "movements", commute(), "top", "50"), "flows"))
                .hasSize(50);
        assertThatThrownBy(() -> call(refused, "Complete", "movements", commute()))
                .hasMessageContainingAll("96 features", "allows 50 (FLOWMEND_MAX_FEATURES)", "windowFrom");
        assertThat(refused.percents.size()).isLessThan(whole.percents.size());
    }

    @Test
    void theManualGivesTheDefaults() throws IOException {
        ServerLimits limits = ServerLimits.current();

        assertThat(Files.readString(Needs.root().resolve("docs/geoserver.md")))
                .contains(
                        "`FLOWMEND_MAX_ZONES` | " + limits.ofJob().zones() + " |",
                        "`FLOWMEND_MAX_SLOTS` | " + limits.ofJob().slots() + " |",
                        "`FLOWMEND_MAX_FEATURES` | " + limits.features() + " |");
    }

    @Test
    void theThreadsOfAJobCanBeSet() {
        System.setProperty("FLOWMEND_MAX_THREADS", "7");
        assertThat(ServerLimits.current().ofJob().threads()).isEqualTo(7);

        System.setProperty("FLOWMEND_MAX_THREADS", "many");
        assertThatThrownBy(ServerLimits::current).hasMessageContaining("FLOWMEND_MAX_THREADS must be a whole number");
    }

    @Test
    void aDismissedJobEndsAndLeavesNoThread() throws InterruptedException {
        Watcher watcher = new Watcher(30);

        assertThatThrownBy(() -> call(watcher, "Complete", "movements", commute()))
                .isInstanceOf(ProcessException.class)
                .hasMessageContaining("cancelled");
        assertThat(watcher.percents)
                .isSorted()
                .filteredOn(percent -> percent > 30)
                .hasSize(1);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("flowmend-")) {
                thread.join(30_000);
                assertThat(thread.isAlive()).isFalse();
            }
        }
    }
}
