/**
 * The rhythm of the traffic, after Ben Said and Erradi.
 *
 * <p>Among the busy pairs the one with the least sample entropy is taken. Its Lomb-Scargle periodogram names a range of
 * periods, and the peak of its circular autocorrelation in that range, if concave, is the period. In a series, NaN is a
 * missing value.
 */
package org.flowmend.core.period;
