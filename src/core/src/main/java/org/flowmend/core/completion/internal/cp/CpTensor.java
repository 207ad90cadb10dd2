package org.flowmend.core.completion.internal.cp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.linalg.Dense;
import org.flowmend.core.internal.linalg.SparseRows;
import org.flowmend.core.run.Workers;

/**
 * The measured cells as CP completion needs them, without visiting a measured zero. Slots in which the same zones are
 * measured share a pattern, whose sums factor into an origin's and a destination's part; the cells that single pairs
 * have lost are then taken off. A slot counts as measured, scaled up, when at least half of it was.
 */
final class CpTensor {
    private static final float HALF = 0.5f;

    final int zones;
    final int slots;
    final double squaredNorm;
    final double meanCount;

    private final Side origins;
    private final Side destinations;
    private final int[] patternOf;
    private final SparseRows patternSlots;
    private final SparseRows counts;
    private final SparseRows countsBySlot;
    private final SparseRows exceptions;
    private final SparseRows exceptionsBySlot;
    private final double sign;

    /** The zone on one side of each pair with counts, and of each with exceptions; the zones that patterns measure. */
    private record Side(int[] ofCounts, int[] ofExceptions, SparseRows byPattern, SparseRows byZone) {}

    /** What the two zone steps share: the sums over time by pattern, by pair with exceptions, and of the counts. */
    record TimeSums(double[][] patterns, double[][] exceptions, double[][] counts) {}

    /** The packed blocks and the right sides of one step's normal equations, without the penalties. */
    record Normal(double[][] blocks, double[][] right) {}

    CpTensor(Observations data) {
        zones = data.zones();
        slots = data.slots();
        Mask mask = data.mask();
        boolean listedOnly = mask.absentIsMissing();
        sign = listedOnly ? 1 : -1;
        Map<BitSet, Integer> patterns = new LinkedHashMap<>();
        patternOf = new int[slots];
        for (int k = 0; k < slots; k++) {
            BitSet measured = new BitSet();
            for (int z = 0; z < zones && !listedOnly; z++) {
                measured.set(z, mask.origin(z)[k] >= HALF);
                measured.set(zones + z, mask.destination(z)[k] >= HALF);
            }
            patterns.putIfAbsent(measured, patterns.size());
            patternOf[k] = Objects.requireNonNull(patterns.get(measured));
        }
        patternSlots = new SparseRows(
                        Arrays.stream(patternOf).mapToObj(p -> new int[] {p}).toArray(int[][]::new), null)
                .transposed(patterns.size());
        int[][] counted = new int[data.pairs()][];
        double[][] values = new double[data.pairs()][];
        int[][] excepted = new int[data.pairs()][];
        float[] row = new float[slots];
        float[] share = new float[slots];
        int[] some = new int[slots];
        FlowCounts listed = data.counts();
        for (int p = 0; p < data.pairs(); p++) {
            data.read(p, row, share);
            float[] from = mask.origin(listed.origin(p));
            float[] to = mask.destination(listed.destination(p));
            counted[p] = select(some, k -> share[k] >= HALF && row[k] > 0);
            values[p] = Arrays.stream(counted[p])
                    .mapToDouble(k -> (double) row[k] / share[k])
                    .toArray();
            excepted[p] = select(
                    some, k -> listedOnly ? share[k] >= HALF : share[k] < HALF && from[k] >= HALF && to[k] >= HALF);
        }
        int[] withCounts = IntStream.range(0, data.pairs())
                .filter(p -> counted[p].length > 0)
                .toArray();
        int[] withExceptions = IntStream.range(0, data.pairs())
                .filter(p -> excepted[p].length > 0)
                .toArray();
        counts = new SparseRows(
                Arrays.stream(withCounts).mapToObj(p -> counted[p]).toArray(int[][]::new),
                Arrays.stream(withCounts).mapToObj(p -> values[p]).toArray(double[][]::new));
        exceptions = new SparseRows(
                Arrays.stream(withExceptions).mapToObj(p -> excepted[p]).toArray(int[][]::new), null);
        countsBySlot = counts.transposed(slots);
        exceptionsBySlot = exceptions.transposed(slots);
        origins = side(patterns.keySet(), 0, withCounts, withExceptions, listed::origin);
        destinations = side(patterns.keySet(), zones, withCounts, withExceptions, listed::destination);
        squaredNorm = Dense.dot(values, values);
        meanCount = Arrays.stream(values).flatMapToDouble(Arrays::stream).sum() / zones / zones / slots;
    }

    private static int[] select(int[] scratch, IntPredicate wanted) {
        int size = 0;
        for (int k = 0; k < scratch.length; k++) {
            scratch[size] = k;
            size += wanted.test(k) ? 1 : 0;
        }
        return Arrays.copyOf(scratch, size);
    }

    private Side side(Set<BitSet> patterns, int offset, int[] withCounts, int[] withExceptions, IntUnaryOperator zone) {
        SparseRows byPattern = new SparseRows(
                patterns.stream()
                        .map(p -> p.get(offset, offset + zones).stream().toArray())
                        .toArray(int[][]::new),
                null);
        return new Side(
                Arrays.stream(withCounts).map(zone).toArray(),
                Arrays.stream(withExceptions).map(zone).toArray(),
                byPattern,
                byPattern.transposed(zones));
    }

    TimeSums sums(double[][] c, Workers workers) {
        double[][] outers = Dense.outers(c);
        int width = outers[0].length;
        return new TimeSums(
                patternSlots.times(outers, width, workers),
                exceptions.times(outers, width, workers),
                counts.times(c, c[0].length, workers));
    }

    /** For A given B, or for B given A. */
    Normal zoneStep(boolean forOrigins, double[][] other, TimeSums sums, Workers workers) {
        Side own = forOrigins ? origins : destinations;
        Side far = forOrigins ? destinations : origins;
        double[][] outers = Dense.outers(other);
        int width = outers[0].length;
        double[][] byPattern = far.byPattern().times(outers, width, workers);
        Arrays.setAll(byPattern, p -> Dense.times(byPattern[p], sums.patterns()[p]));
        double[][] blocks = own.byZone().times(byPattern, width, workers);
        for (int p = 0; p < own.ofExceptions().length; p++) {
            Dense.add(sign, sums.exceptions()[p], outers[far.ofExceptions()[p]], blocks[own.ofExceptions()[p]]);
        }
        double[][] right = new double[zones][other[0].length];
        for (int p = 0; p < own.ofCounts().length; p++) {
            Dense.add(1, sums.counts()[p], other[far.ofCounts()[p]], right[own.ofCounts()[p]]);
        }
        return new Normal(blocks, right);
    }

    /** For C given A and B. */
    Normal timeStep(double[][] a, double[][] b, Workers workers) {
        double[][] aa = Dense.outers(a);
        double[][] bb = Dense.outers(b);
        int width = aa[0].length;
        double[][] from = origins.byPattern().times(aa, width, workers);
        double[][] to = destinations.byPattern().times(bb, width, workers);
        double[][] blocks = exceptionsBySlot.times(
                byPair(aa, origins.ofExceptions(), bb, destinations.ofExceptions()), width, workers);
        for (int k = 0; k < slots; k++) {
            Dense.add(sign - 1, blocks[k], blocks[k]);
            Dense.add(1, from[patternOf[k]], to[patternOf[k]], blocks[k]);
        }
        double[][] loadings = byPair(a, origins.ofCounts(), b, destinations.ofCounts());
        return new Normal(blocks, countsBySlot.times(loadings, a[0].length, workers));
    }

    private static double[][] byPair(double[][] a, int[] from, double[][] b, int[] to) {
        double[][] products = new double[from.length][];
        Arrays.setAll(products, p -> Dense.times(a[from[p]], b[to[p]]));
        return products;
    }
}
