/**
 * Turns a fitted model and the evidence into each cell's estimate and interval. A count is never changed: something is
 * added to it. Start at {@link CellEstimates}, which does one pair; {@link Apportionment} and {@link Balancing} hold
 * the factors by which known sums are met.
 */
package org.flowmend.core.completion.internal.estimate;
