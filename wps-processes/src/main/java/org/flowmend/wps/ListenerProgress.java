package org.flowmend.wps;

import java.util.function.LongSupplier;
import org.flowmend.core.run.Progress;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;

/** Passes a job's progress to the status document, and Dismiss back to the job. */
final class ListenerProgress implements Progress {
    private static final long SECOND = 1_000_000_000;

    private final ProgressListener listener;
    private final LongSupplier nanos;
    private final long started;
    private volatile long shown;
    private String task = "";
    private float percent;

    ListenerProgress(ProgressListener listener, LongSupplier nanos) {
        this.listener = listener;
        this.nanos = nanos;
        this.started = nanos.getAsLong();
        this.shown = started;
    }

    @Override
    public synchronized void report(String now, double fraction) {
        float reached = (float) (100 * fraction);
        if (!now.equals(task) || reached >= percent + 0.5f) {
            task = now;
            show(reached);
        }
    }

    /** The work asks this all the time, so it also keeps the status moving through a long step. */
    @Override
    public boolean cancelled() {
        if (nanos.getAsLong() - shown >= SECOND) {
            show(0);
        }
        return listener.isCanceled();
    }

    /** GeoServer shows a new text only together with a higher percentage. */
    private synchronized void show(float reached) {
        shown = nanos.getAsLong();
        percent = Math.max(reached, Math.nextUp(percent) + 0.001f);
        listener.setTask(new SimpleInternationalString(task + " (" + (shown - started) / SECOND + " s)"));
        listener.progress(Math.min(100, percent));
    }
}
