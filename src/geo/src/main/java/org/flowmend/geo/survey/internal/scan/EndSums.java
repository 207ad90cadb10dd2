package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.jspecify.annotations.Nullable;

/**
 * Sums of the rows at each end, from which subtotals show. A destination is a subtotal when, for every origin and time,
 * its count equals that of all other destinations together. Rather than hold every origin and time, each row is
 * weighted by a few hashes of the two: the weighted sums of a subtotal are then half of those of all rows (a linear
 * sketch, after Alon, Matias and Szegedy 1996). The same goes for origins. For one thread.
 */
final class EndSums implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int SKETCHES = 4;

    /** Counts that were each rounded to a few decimals do not add up exactly. */
    private static final double TOLERANCE = 1e-4;

    /** The rows that have one end in common. */
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        long rows;
        long firstRow = Long.MAX_VALUE;
        double trips;
        private final double[] sketch = new double[SKETCHES];

        private void add(double count, long hash, long row) {
            rows++;
            firstRow = Math.min(firstRow, row);
            trips += count;
            for (int i = 0; i < SKETCHES; i++) {
                sketch[i] += count * (short) (hash >> (Short.SIZE * i));
            }
        }

        private void addAll(Sums other) {
            rows += other.rows;
            firstRow = Math.min(firstRow, other.firstRow);
            trips += other.trips;
            Arrays.setAll(sketch, i -> sketch[i] + other.sketch[i]);
        }
    }

    /** The origins, or the destinations. */
    static final class Side implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Sums all = new Sums();
        private @Nullable Sums[] ends = new Sums[0];

        /** Ends are stored as 0, -1, 1, -2 and so on. */
        Sums of(int end) {
            int index = end < 0 ? 2 * ~end + 1 : 2 * end;
            if (index >= ends.length) {
                ends = Arrays.copyOf(ends, 2 * index + 16);
            }
            Sums sums = ends[index];
            if (sums == null) {
                sums = new Sums();
                ends[index] = sums;
            }
            return sums;
        }

        IntStream ends() {
            return IntStream.range(0, ends.length)
                    .filter(index -> ends[index] != null)
                    .map(index -> index % 2 == 0 ? index / 2 : ~(index / 2));
        }

        private void add(int end, int otherEnd, PairEntry entry, long row, boolean weighted) {
            double count = !weighted ? 1 : entry.value() > 0 ? entry.value() : 0;
            long hash = weighted ? Hashes.mix(Hashes.mix(entry.time()) + otherEnd) : 0;
            all.add(count, hash, row);
            of(end).add(count, hash, row);
        }

        private void addAll(Side other, IntUnaryOperator renumbered) {
            all.addAll(other.all);
            other.ends().forEach(end -> of(renumbered.applyAsInt(end)).addAll(other.of(end)));
        }

        /**
         * Whether an end's rows sum up the others. One that is called a total need only be as large as they are, since
         * parts may be withheld. Any other must add up, and in so many rows that it is no chance.
         */
        boolean isTotal(int end, boolean calledSo) {
            Sums own = of(end);
            long others = all.rows - own.rows;
            if (calledSo) {
                return others > 0 && own.trips * others >= (1 - TOLERANCE) * (all.trips - own.trips) * own.rows;
            }
            double size = Arrays.stream(own.sketch).map(Math::abs).sum();
            double misfit = IntStream.range(0, SKETCHES)
                    .mapToDouble(i -> Math.abs(2 * own.sketch[i] - all.sketch[i]))
                    .sum();
            return own.rows >= (end < 0 ? 2 : 3) && others > own.rows && misfit < TOLERANCE * size;
        }
    }

    final Side origins = new Side();
    final Side destinations = new Side();

    /** Only the rows of count tables are {@code weighted}. */
    void add(PairEntry entry, long row, boolean weighted) {
        origins.add(entry.origin(), entry.destination(), entry, row, weighted);
        destinations.add(entry.destination(), entry.origin(), entry, row, weighted);
    }

    /** The sketches of count tables add up only where both number the ends alike. */
    void addAll(EndSums other, IntUnaryOperator renumbered) {
        origins.addAll(other.origins, renumbered);
        destinations.addAll(other.destinations, renumbered);
    }
}
