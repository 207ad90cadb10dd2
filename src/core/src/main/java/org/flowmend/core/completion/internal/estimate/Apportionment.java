package org.flowmend.core.completion.internal.estimate;

import org.flowmend.core.completion.internal.evidence.HalfKnown;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;

/**
 * Shares the half-known trips of each zone and slot among the other ends, in proportion to the cells' means, so that
 * the known end's total is kept exactly.
 *
 * <p>A station that fails to report loses its own records and leaves its partners' trips with one end. So where cells
 * beside half-known trips are filled as a gap, that fill counts towards the trips beyond the usual share.
 */
public final class Apportionment {
    public static final Apportionment NONE = new Apportionment(0);

    /** By side (origin, destination), zone and slot: the trips to share, and those for each unit of a cell's weight. */
    private final float[][][] trips;

    private final float[][][] factors;

    private Apportionment(int zones) {
        trips = new float[2][zones][0];
        factors = new float[2][zones][0];
    }

    public Apportionment(Situation situation, HalfKnown half, Workers workers) {
        this(situation.feed().zones());
        FlowCounts pairs = situation.feed().counts();
        HalfKnown.Side[] sides = {half.leaving, half.arriving};
        double[][][] weights = new double[2][pairs.zones()][];
        double[][][] lost = new double[2][pairs.zones()][];
        double[][][] measured = new double[2][pairs.zones()][];
        for (int s = 0; s < 2; s++) {
            for (int z = 0; z < pairs.zones(); z++) {
                weights[s][z] = new double[sides[s].trips()[z].length];
                lost[s][z] = weights[s][z].clone();
                measured[s][z] = weights[s][z].clone();
            }
        }
        situation.forEachPair(NONE, workers, CellEstimates::forApportionment, (pair, rows) -> {
            for (int s = 0; s < 2; s++) {
                int z = s == 0 ? pairs.origin(pair) : pairs.destination(pair);
                for (int k = 0; k < weights[s][z].length; k++) {
                    weights[s][z][k] += rows[0][k];
                    lost[s][z][k] += rows[1][k];
                    measured[s][z][k] += rows[2][k];
                }
            }
        });
        for (int s = 0; s < 2; s++) {
            for (int z = 0; z < pairs.zones(); z++) {
                trips[s][z] = sides[s].trips()[z].clone();
                factors[s][z] = new float[trips[s][z].length];
                for (int k = 0; k < trips[s][z].length; k++) {
                    float filledAlready = measured[s][z][k] > 0 ? sides[s].surplus()[z][k] : trips[s][z][k];
                    trips[s][z][k] -= (float) Math.min(filledAlready, lost[s][z][k]);
                    factors[s][z][k] = weights[s][z][k] > 0 ? (float) (trips[s][z][k] / weights[s][z][k]) : 0;
                }
            }
        }
    }

    /** By slot, the trips for each unit of weight; empty for a zone without half-known trips. */
    float[] factors(int side, int zone) {
        return zone < factors[side].length ? factors[side][zone] : new float[0];
    }

    /** By slot, the trips that are shared; as long as the factors. */
    float[] trips(int side, int zone) {
        return zone < trips[side].length ? trips[side][zone] : new float[0];
    }
}
