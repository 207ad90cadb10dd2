package org.flowmend.core.gaps.internal;

import org.flowmend.core.internal.series.Span;

/**
 * A finding, and what it is taken for.
 *
 * @param span its share is what was counted of the expectation; 0 for a silence
 * @param trips how many trips are lacking, or too many, or at the wrong time; 0 where the place would have had none
 * @param shift how many hours the records' times are ahead
 * @param alarm whether it looks like a fault of the feed, beyond chance
 * @param group shared by the zones that were found together; 0 for one found alone
 */
public record Fault(Span span, Verdict verdict, double trips, double shift, boolean alarm, int group) {}
