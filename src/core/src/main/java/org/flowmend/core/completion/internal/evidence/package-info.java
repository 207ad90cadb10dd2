/**
 * Turns all that is known of a feed into what a model is fitted to. With x a cell's true count and m its mean:
 *
 * <pre>
 * evidence                in the fit
 * count n                 n, exposure 1
 * closed, or a gap        exposure 0
 * a share p, count n      n, exposure p
 * a bound, x &lt; N          the mean of x below N, refitted in turns       ({@link Imputation})
 * a sum over cells        the placed counts, at their share of the sum   ({@link HalfKnown}, {@link SampledShares})
 * </pre>
 *
 * Start at {@link Feed}.
 */
package org.flowmend.core.completion.internal.evidence;
