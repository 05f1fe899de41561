package org.planetfix.report.flight;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Does one thread's writing on another, in order, so that the filter need not wait for it. A failure stops the writing,
 * and comes back to the caller with a later batch.
 */
final class BackgroundWriter implements AutoCloseable {

    /** Some writing. */
    interface Job {
        void run() throws IOException;
    }

    /** Batches are small, since the garbage collector copies all that waits. */
    private static final int BATCH = 512;

    /** The filter commits some thousands of steps at once, and these are room for them. */
    private static final int MOST_BATCHES = 16;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "results"));
    private final Deque<CompletableFuture<Void>> started = new ArrayDeque<>();
    private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);
    private List<Job> waiting = new ArrayList<>();

    void add(Job job) {
        waiting.add(job);
        if (waiting.size() == BATCH) {
            List<Job> batch = waiting;
            waiting = new ArrayList<>();
            latest = latest.thenRunAsync(() -> run(batch), thread);
            started.add(latest);
            if (started.size() > MOST_BATCHES) {
                await(started.remove());
            }
        }
    }

    /** Returns when all is written. */
    void finish() {
        await(latest);
        run(waiting);
        waiting.clear();
    }

    private static void await(CompletableFuture<Void> batch) {
        try {
            batch.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static void run(List<Job> batch) {
        try {
            for (Job job : batch) {
                job.run();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until nothing is being written, so that the files can be closed, and drops the last, unfilled batch. */
    @Override
    public void close() {
        latest.exceptionally(failure -> null).join();
        thread.shutdown();
    }
}
