package org.flowmend.core.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The threads of one job. Work is cut into pieces by its size alone, so no result depends on their number. */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final Progress progress;
    private final ExecutorService pool;
    private final AtomicBoolean busy;

    public Workers(int threads, Progress progress) {
        this.threads = threads;
        this.progress = progress;
        this.busy = new AtomicBoolean();
        this.pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), work -> {
            Thread thread = new Thread(work, "flowmend-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    private Workers(Workers all, int threads) {
        this.threads = threads;
        this.progress = all.progress;
        this.pool = all.pool;
        this.busy = all.busy;
    }

    /** The same workers, of which at most so many run at once. Closing either closes both. */
    public Workers limitedTo(int most) {
        return most >= threads ? this : new Workers(this, most);
    }

    public int threads() {
        return threads;
    }

    /** Passes on the progress of the whole job, 0 to 1. */
    public void report(String task, double fraction) {
        checkpoint();
        progress.report(task, fraction);
    }

    /** Throws {@link CancellationException} when the job has been cancelled. */
    public void checkpoint() {
        if (progress.cancelled()) {
            throw new CancellationException("The job was cancelled.");
        }
    }

    /** Runs pieces 0 to {@code pieces - 1} in any order. A call from within a piece, or after closing, stays on its thread. */
    public void forEach(int pieces, IntConsumer piece) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
                    checkpoint();
                    piece.accept(i);
                }
            } catch (RuntimeException | Error e) {
                next.set(pieces);
                failure.compareAndSet(null, e);
            }
        };
        if (threads > 1 && pieces > 1 && !pool.isShutdown() && busy.compareAndSet(false, true)) {
            try {
                runOnAll(drain, Math.min(threads, pieces));
            } finally {
                busy.set(false);
            }
        } else {
            drain.run();
        }
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        } else if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    /** As {@link #forEach}, with the pieces' results in order. */
    public <T> List<T> map(int pieces, IntFunction<T> piece) {
        List<T> results = new ArrayList<>(Collections.nCopies(pieces, null));
        forEach(pieces, i -> results.set(i, piece.apply(i)));
        return results;
    }

    /** As {@link #map}, but hands the results over in order, on the caller's thread, and holds only a few at a time. */
    public <T> void inOrder(int pieces, IntFunction<T> piece, Consumer<T> sink) {
        int batch = 2 * threads;
        for (int first = 0; first < pieces; first += batch) {
            int offset = first;
            map(Math.min(batch, pieces - first), i -> piece.apply(offset + i)).forEach(sink);
        }
    }

    private void runOnAll(Runnable drain, int count) {
        List<Future<?>> others = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            others.add(pool.submit(drain));
        }
        drain.run();
        try {
            for (Future<?> other : others) {
                other.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The job was interrupted.");
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
