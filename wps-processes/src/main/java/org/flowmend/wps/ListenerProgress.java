package org.flowmend.wps;

import org.flowmend.core.run.Progress;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;

/** Passes a job's progress to the status document, and Dismiss back to the job. */
final class ListenerProgress implements Progress {
    private final ProgressListener listener;
    private String task = "";
    private float percent;

    ListenerProgress(ProgressListener listener) {
        this.listener = listener;
    }

    /** GeoServer shows a new task only together with a higher percentage. */
    @Override
    public synchronized void report(String now, double fraction) {
        float reached = (float) (100 * fraction);
        if (!now.equals(task) || reached >= percent + 0.5f) {
            task = now;
            percent = Math.max(reached, Math.min(99.9f, percent + 0.01f));
            listener.setTask(new SimpleInternationalString(task));
            listener.progress(percent);
        }
    }

    @Override
    public boolean cancelled() {
        return listener.isCanceled();
    }
}
