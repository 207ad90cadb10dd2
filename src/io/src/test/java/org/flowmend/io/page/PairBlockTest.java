package org.flowmend.io.page;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.table.Packed;
import org.junit.jupiter.api.Test;

class PairBlockTest {
    static FlowRow counted(int destination, int slot, double count) {
        return new FlowRow(0, destination, slot, count, count, Status.OBSERVED, NaN, NaN);
    }

    static byte[] packed(double... numbers) {
        Packed packed = new Packed();
        DoubleStream.of(numbers).forEach(packed::add);
        return packed.bytes();
    }

    @Test
    void theBusiestPairsStayAndNoQuieterOneSlipsIntoTheRoomLeft() {
        PairBlock block = new PairBlock(Steps.of(StepsTest.HOURS, 100), 14);

        block.add(counted(1, 0, 2));
        block.add(counted(1, 1, 3));
        block.add(counted(2, 7, 9));
        block.add(counted(3, 0, 4));
        block.finish(100);

        assertThat(block.bytes()).isEqualTo(packed(0, 2, 1, 7, 0, 9));
        assertThat(block.pairsSeen()).isEqualTo(3);
        assertThat(block.flowKept()).isEqualTo(9);
    }

    @Test
    void theRoomCanShrinkAtTheEnd() {
        PairBlock block = new PairBlock(Steps.of(StepsTest.HOURS, 100), 100);

        block.add(counted(1, 0, 5));
        block.add(counted(2, 0, 4));
        block.finish(6);

        assertThat(block.bytes()).isEqualTo(packed(0, 1, 1, 0, 0, 5));
    }

    @Test
    void aCountAndAnEstimateInOneStepAreAPartialRow() {
        PairBlock block = new PairBlock(Steps.of(StepsTest.HOURS, 3), 100);

        block.add(counted(1, 30, 5));
        block.add(new FlowRow(0, 1, 31, 100, NaN, Status.IMPUTED, 84, 116, Cause.GAP, 8, 6));
        block.finish(100);

        // A gamma distribution of mean and variance 100 has its 5% and 95% points at 84.1 and 117.0.
        double partial = 2;
        assertThat(block.bytes())
                .isEqualTo(packed(0, 1, 1, 1, partial, 105, 5, 100, 5 + 84.1394, 5 + 116.9964, 8, 6, 1));
    }
}
