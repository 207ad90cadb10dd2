/**
 * Tells outages from closures. Counts with their exposure go in; {@link Finding}s come out, each a span with a verdict.
 * Start at {@link ZoneDetector} or {@link NetworkDetector}. Both hold a series against the expectation of {@link
 * org.flowmend.core.internal.effects}, and leave the judging to {@link Silences} and {@link Dips}. In doubt the verdict
 * is one that leaves the counts alone.
 */
package org.flowmend.core.gaps.internal;
