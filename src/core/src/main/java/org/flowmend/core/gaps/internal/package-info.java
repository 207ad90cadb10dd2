/**
 * Finds what is wrong with a feed. Counts with their exposure go in; {@link Fault}s come out, each a span with a verdict.
 * Start at {@link FaultSearch}. A {@link Ledger} sums the counts by place, {@link Expectation} says what they should be,
 * {@link Noise} how far they stray, the {@link Scan} finds the windows that stray further, and the {@link Rules} say what
 * each is taken for. In doubt the verdict is one that leaves the counts alone.
 */
package org.flowmend.core.gaps.internal;
