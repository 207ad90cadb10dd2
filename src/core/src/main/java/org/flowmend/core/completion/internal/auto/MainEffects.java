package org.flowmend.core.completion.internal.auto;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.gravity.GravityModel;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.completion.internal.validation.Exposure;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.NetworkLevel;
import org.flowmend.core.internal.effects.SeasonalEffects;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * The part of the level that pairs share: the pair's total, times the network's series, times the seasonal effects of
 * its origin and its destination. The network's series follows each day's weather, so the zones' effects are shares of
 * what the network did then, and a rainy Monday does not lower Mondays.
 */
public final class MainEffects implements Predictor {
    private static final int PASSES = 3;
    private static final int MOST_SERIES = 200;

    final float[][] leaving;
    final float[][] arriving;
    final float[] observed;
    final Calendar calendar;

    private final Observations data;
    private final float[][] origins;
    private final float[][] destinations;
    private float[] totals;
    private float[] network;

    public MainEffects(Observations data, ZoneSpace space, int period, Workers workers) {
        this.data = data;
        int slots = data.slots();
        leaving = new float[data.zones()][slots];
        arriving = new float[data.zones()][slots];
        observed = new float[slots];
        double[] counted = sumCounts();
        origins = new float[data.zones()][];
        destinations = new float[data.zones()][];
        Arrays.setAll(origins, z -> Vectors.ones(slots));
        Arrays.setAll(destinations, z -> Vectors.ones(slots));
        Exposure exposure = Exposure.flat(data);
        totals = new float[data.pairs()];
        for (int p = 0; p < totals.length; p++) {
            totals[p] = (float) ((counted[p] + 1e-3) / Math.max(exposure.pair(p), 0.01));
        }
        float[][] expected = expected(true);
        float[] reach = reach(expected);
        calendar = new Calendar(data.axis(), period).learnt(observed, reach);
        network = NetworkLevel.of(data.axis(), calendar, observed, reach);
        for (int pass = 0; pass < PASSES; pass++) {
            workers.checkpoint();
            fitZones(leaving, expected, origins);
            workers.checkpoint();
            fitZones(arriving, expected(false), destinations);
            workers.checkpoint();
            totals = new GravityModel(data.counts(), counted, exposure(), space, workers).pairTotals(counted);
            if (pass < PASSES - 1) {
                expected = expected(true);
                network = NetworkLevel.of(data.axis(), calendar, observed, reach(expected));
            }
        }
    }

    private double[] sumCounts() {
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        for (int p = 0; p < data.pairs(); p++) {
            data.read(p, values, measured);
            Vectors.add(1, values, leaving[data.counts().origin(p)]);
            Vectors.add(1, values, arriving[data.counts().destination(p)]);
        }
        Arrays.stream(leaving).forEach(zone -> Vectors.add(1, zone, observed));
        return data.pairTotals();
    }

    /** By origin or by destination, the measured cells' level without that zone's effects or the network's. */
    private float[][] expected(boolean byOrigin) {
        float[][] sums = new float[data.zones()][data.slots()];
        float[] measured = new float[data.slots()];
        for (int p = 0; p < totals.length; p++) {
            int i = data.counts().origin(p);
            int j = data.counts().destination(p);
            data.measured(p, measured);
            Vectors.add(totals[p], measured, byOrigin ? destinations[j] : origins[i], sums[byOrigin ? i : j]);
        }
        return sums;
    }

    /** The measured cells' level by slot, without the network's series. */
    private float[] reach(float[][] byOrigin) {
        float[] reach = new float[data.slots()];
        for (int z = 0; z < byOrigin.length; z++) {
            Vectors.add(1, byOrigin[z], origins[z], reach);
        }
        return reach;
    }

    private void fitZones(float[][] counts, float[][] expected, float[][] effects) {
        for (int z = 0; z < counts.length; z++) {
            Vectors.multiply(expected[z], network, expected[z]);
            Vectors.scale((Vectors.sum(counts[z]) + 1) / (Vectors.sum(expected[z]) + 1), expected[z]);
        }
        int[] busiest = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparing(
                        Arrays.stream(counts).map(c -> -Vectors.sum(c)).toList()::get))
                .limit(MOST_SERIES)
                .mapToInt(Integer::intValue)
                .toArray();
        SeasonalEffects.Fitter fitter =
                new SeasonalEffects(calendar.cycles(), rows(counts, busiest), rows(expected, busiest)).fitter();
        for (int z = 0; z < counts.length; z++) {
            Arrays.fill(effects[z], 1);
            fitter.fit(counts[z], expected[z], effects[z]);
            Vectors.scale(1 / Vectors.dot(effects[z], network), effects[z]);
        }
    }

    private static float[][] rows(float[][] all, int[] chosen) {
        return Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(float[][]::new);
    }

    private Exposure exposure() {
        float[] measured = new float[data.slots()];
        float[] shape = new float[data.slots()];
        double[] seen = new double[data.pairs()];
        for (int p = 0; p < seen.length; p++) {
            data.measured(p, measured);
            Vectors.multiply(
                    origins[data.counts().origin(p)], destinations[data.counts().destination(p)], shape);
            Vectors.multiply(shape, measured, shape);
            seen[p] = Vectors.dot(shape, network);
        }
        return new Exposure(data, network, seen);
    }

    /** Writes a listed pair's level in every slot. */
    void read(int pair, float[] level) {
        Vectors.multiply(
                origins[data.counts().origin(pair)], destinations[data.counts().destination(pair)], level);
        Vectors.multiply(totals[pair], level, network, level);
    }

    @Override
    public Reader reader() {
        float[][] rows = new float[1][data.slots()];
        return pair -> {
            read(pair, rows[0]);
            return rows;
        };
    }
}
