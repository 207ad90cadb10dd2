package org.flowmend.io.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.flowmend.io.gpkg.StoredResult;
import org.junit.jupiter.api.Test;

class ServedPageTest {
    /** Ten days of hours. */
    private static List<Integer> parts(long rowsPerSlot, long zones) {
        return ServedPage.parts(
                Collections.nCopies(240, new StoredResult.Slot(Instant.EPOCH, Instant.EPOCH, 1, rowsPerSlot)),
                LongStream.rangeClosed(0, 240)
                        .map(hour -> hour * 3_600_000)
                        .boxed()
                        .toList(),
                zones);
    }

    @Test
    void aLargeResultIsOpenedInPartsOfWholeDays() {
        assertThat(parts(1000, 50)).containsExactly(0, 240);
        assertThat(parts(3000, 50)).containsExactly(0, 96, 168, 240);
        assertThat(parts(0, 5000)).containsExactly(0, 96, 168, 240);
    }
}
