package org.flowmend.core.urban;

import java.util.Arrays;

/** What the points of interest say of one zone. A zone without any has zeros throughout. */
public record UrbanFeatures(long pois, int richness, double diversity, double concentration, double convenience) {
    /** From the number of POIs in each category, and how many of them all serve transport. */
    public static UrbanFeatures of(long[] perCategory, long transport) {
        long[] present = Arrays.stream(perCategory).filter(n -> n > 0).sorted().toArray();
        long total = Arrays.stream(present).sum();
        if (total == 0) {
            return new UrbanFeatures(0, 0, 0, 0, 0);
        }
        double entropy = 0;
        double simpson = 0;
        for (long count : present) {
            double share = (double) count / total;
            entropy -= share * Math.log(share);
            simpson += share * share;
        }
        return new UrbanFeatures(total, present.length, Math.exp(entropy), 1 / simpson, (double) transport / total);
    }
}
