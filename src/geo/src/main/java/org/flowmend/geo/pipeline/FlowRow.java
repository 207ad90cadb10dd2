package org.flowmend.geo.pipeline;

/**
 * The flow between two zones in one slot. NaN stands for a blank. Estimates are rounded to four decimals.
 *
 * @param flow the count where it was measured, else the estimate; NaN only for a gap when nothing is filled in
 * @param observed what the input counted; NaN where a declared gap holds no data
 * @param low the lower end of the 90% interval of the true count; NaN where observed
 * @param high its upper end
 */
public record FlowRow(
        int origin, int destination, int slot, double flow, double observed, Status status, double low, double high) {}
