package org.flowmend.geo.options;

import java.io.Serializable;

/**
 * The largest job that is taken on. A server's administrator sets lower ones.
 *
 * @param zones the most zones or grid cells
 * @param slots the most time slots
 * @param threads the most threads of one job
 */
public record Limits(int zones, int slots, int threads) implements Serializable {
    /** Those of the command line. */
    public static Limits standard() {
        return new Limits(20_000, 250_000, Runtime.getRuntime().availableProcessors());
    }
}
