package org.flowmend.core.gaps.internal;

import org.flowmend.core.internal.series.Span;

/**
 * A silence or a dip.
 *
 * @param span its share is what was counted of the expectation; 0 for a silence
 * @param missing the expectation less the count
 */
public record Finding(Span span, Verdict verdict, double missing) {
    /** Whether nothing was counted, at a time that usually has traffic. */
    public boolean isPassingSilence() {
        return span.share() == 0 && verdict != Verdict.RECURRING;
    }
}
