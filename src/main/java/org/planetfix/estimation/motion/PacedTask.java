package org.planetfix.estimation.motion;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A long task that is done a slice at a time. Its thread only keeps its stack between slices: it runs while the caller
 * waits, and never beside it, so nothing that they share needs a lock. A slice is measured in the work that the task
 * {@linkplain #spend reports}, and not by a clock, so a result is the same on every machine.
 */
public final class PacedTask {

    /** In µs of nominal work. */
    private static final double SLICE = 5000;

    private final Semaphore taskMayRun = new Semaphore(0);
    private final Semaphore callerMayRun = new Semaphore(0);
    private final Worker worker;
    private double workLeft;
    private boolean done;
    private @Nullable Throwable failure;

    public PacedTask(Runnable task) {
        worker = new Worker(task);
        worker.setDaemon(true);
        worker.start();
    }

    /** Reports about so many µs of work. If that ends a paced task's slice, this returns when its next one begins. */
    public static void spend(double work) {
        if (Thread.currentThread() instanceof Worker worker) {
            worker.spend(work);
        }
    }

    /** Runs one slice, or all that are left, and tells whether the task is done. What the task throws, this throws. */
    public boolean advance(boolean toTheEnd) {
        workLeft = toTheEnd ? Double.POSITIVE_INFINITY : SLICE;
        taskMayRun.release();
        callerMayRun.acquireUninterruptibly();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw (RuntimeException) failure;
        }
        return done;
    }

    /** Ends the thread of a task that nobody will advance again. */
    public void abandon() {
        worker.interrupt();
    }

    private final class Worker extends Thread {

        private final Runnable task;

        Worker(Runnable task) {
            super("planetfix-review");
            this.task = task;
        }

        @Override
        public void run() {
            try {
                awaitTurn();
                task.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                done = true;
                callerMayRun.release();
            }
        }

        void spend(double work) {
            workLeft -= work;
            if (workLeft < 0) {
                callerMayRun.release();
                awaitTurn();
            }
        }

        private void awaitTurn() {
            try {
                taskMayRun.acquire();
            } catch (InterruptedException e) {
                throw new CancellationException("the task was abandoned");
            }
        }
    }
}
