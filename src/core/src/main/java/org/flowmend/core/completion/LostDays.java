package org.flowmend.core.completion;

/**
 * How close the total of a lost day comes, from sound days that were hidden as a test. Each figure is a share of the
 * estimate, and NaN where the period is too short to tell.
 *
 * @param network half of the whole network's days come within this
 * @param networkMostly nine in ten of them come within this
 * @param zone the same for the days of the busier half of the zones, while the others were measured
 */
public record LostDays(double network, double networkMostly, double zone, double zoneMostly) {}
