package org.flowmend.core.completion;

import org.jspecify.annotations.Nullable;

/**
 * What to fit. A null is tuned.
 *
 * @param period in slots; 1 when none was found
 */
public record Plan(
        Method method,
        @Nullable Integer rank,
        @Nullable Double lambda,
        @Nullable Double beta,
        int period,
        long seed) {}
