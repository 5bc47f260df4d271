package act.base.host;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Runs tasks on every core. Callers take the results in order, so the core count never shows in them. */
public final class Workers implements AutoCloseable {
    private final int count = Runtime.getRuntime().availableProcessors();
    private final boolean parallel;
    private @Nullable ExecutorService pool;

    /** Work on one input. */
    public interface Job<T, R> {
        R apply(T input) throws IOException;
    }

    /** Without {@code parallel} tasks run at once on the caller's thread, which for small work is sooner. */
    public Workers(boolean parallel) {
        this.parallel = parallel;
    }

    public static <T, R> List<R> map(List<T> inputs, Job<T, R> job) throws IOException {
        try (Workers workers = new Workers(inputs.size() > 16)) {
            List<Future<R>> futures = new ArrayList<>();
            for (T input : inputs) {
                futures.add(workers.submit(() -> job.apply(input)));
            }
            List<R> results = new ArrayList<>();
            for (Future<R> future : futures) {
                results.add(await(future));
            }
            return results;
        }
    }

    public <R> Future<R> submit(Callable<R> task) {
        FutureTask<R> future = new FutureTask<>(task);
        if (!parallel) {
            future.run();
            return future;
        }
        if (pool == null) {
            pool = Executors.newFixedThreadPool(count);
        }
        pool.execute(future);
        return future;
    }

    /** A task's result, or what it threw. */
    public static <R> R await(Future<R> future) throws IOException {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException problem) {
                throw problem;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException problem ? problem : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
