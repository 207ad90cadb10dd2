package org.flowmend.geo.pipeline;

import java.util.Arrays;
import java.util.BitSet;

/** What leaves and reaches each zone in each slot. Rows that were left out as too small are included. */
public final class ZoneTotals {
    /** The totals there are. A flow within a zone counts as a departure and as an arrival. */
    public enum Total {
        /** Of {@code flow}. */
        DEPARTURES,
        ARRIVALS,
        /** Of {@code observed}, blanks aside. */
        OBSERVED_DEPARTURES,
        OBSERVED_ARRIVALS,
        /** The part of {@code flow} that is an estimate. */
        FILLED_DEPARTURES,
        FILLED_ARRIVALS
    }

    private final int zones;
    private final int slots;
    private final double[][] sums;
    private final BitSet[] measured;

    ZoneTotals(int zones, int slots) {
        this.zones = zones;
        this.slots = slots;
        this.sums = new double[Total.values().length * zones][0];
        this.measured = new BitSet[zones];
        Arrays.setAll(measured, zone -> new BitSet());
    }

    public double get(Total total, int zone, int slot) {
        double[] series = series(total, zone);
        return series.length == 0 ? 0 : series[slot];
    }

    /** False when none of the zone's flows was measured in the slot, so that its observed totals are blank. */
    public boolean measured(int zone, int slot) {
        return measured[zone].get(slot);
    }

    void markMeasured(int zone, int slot) {
        measured[zone].set(slot);
    }

    void add(Total total, int zone, double[] values) {
        if (series(total, zone).length == 0) {
            sums[index(total, zone)] = new double[slots];
        }
        double[] series = series(total, zone);
        for (int k = 0; k < slots; k++) {
            series[k] += values[k];
        }
    }

    private double[] series(Total total, int zone) {
        return sums[index(total, zone)];
    }

    @SuppressWarnings("EnumOrdinal")
    private int index(Total total, int zone) {
        return total.ordinal() * zones + zone;
    }
}
