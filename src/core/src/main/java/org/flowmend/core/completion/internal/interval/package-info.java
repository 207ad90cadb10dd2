/**
 * The 90% intervals. Held-out cells go in; a distribution for each kind and size of estimate comes out, and the part of
 * the errors that move together. Start at {@link IntervalCalibration}.
 */
package org.flowmend.core.completion.internal.interval;
