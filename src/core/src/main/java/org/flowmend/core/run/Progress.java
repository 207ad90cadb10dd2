package org.flowmend.core.run;

import java.util.concurrent.CancellationException;

/** Hears how a job is getting on, and may stop it. Both methods can be called from any thread. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, fraction) -> {};

    /** The job is at {@code task}, and {@code fraction} (0 to 1) of the whole is done. */
    void report(String task, double fraction);

    /** Asked often; true ends the job with a {@link CancellationException}. */
    default boolean cancelled() {
        return false;
    }
}
