package org.flowmend.core.flows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FlowCountsTest {
    @Property(tries = 30, seed = "1")
    void equalsADenseArrayOfSums(@ForAll long seed) {
        Random random = new Random(seed);
        double[][][] dense = new double[7][7][300];
        FlowCounts.Builder builder = new FlowCounts.Builder(7, 300);
        for (int n = random.nextInt(5000); n > 0; n--) {
            int i = random.nextInt(7);
            int j = random.nextInt(7);
            int k = random.nextInt(300);
            dense[i][j][k] += n;
            builder.add(i, j, k, n);
        }
        FlowCounts counts = builder.build();

        double[][][] held = new double[7][7][300];
        for (int p = 0; p < counts.pairs(); p++) {
            assertThat(counts.find(counts.origin(p), counts.destination(p))).isEqualTo(p);
            for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                held[counts.origin(p)][counts.destination(p)][counts.slot(e)] = counts.value(e);
            }
        }
        assertThat(held).isDeepEqualTo(dense);
    }
}
