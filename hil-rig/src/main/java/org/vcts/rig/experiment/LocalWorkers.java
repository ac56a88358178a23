package org.vcts.rig.experiment;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

final class LocalWorkers implements Workers {
    @Override
    public <R extends Record> void run(Jobs<R> jobs, int[] indices, Collector<R> collector)
            throws IOException, InterruptedException {
        int threads = Runtime.getRuntime().availableProcessors();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        ExecutorCompletionService<Map.Entry<Integer, R>> finished = new ExecutorCompletionService<>(pool);
        try {
            for (int next = 0, done = 0; done < indices.length; done++) {
                // A few at a time, so that millions of jobs need no queue.
                for (; next < indices.length && next - done < 2 * threads; next++) {
                    int index = indices[next];
                    Objects.requireNonNull(
                            finished.submit(() -> Map.entry(index, jobs.job().apply(index))));
                }
                Map.Entry<Integer, R> result = finished.take().get();
                collector.accept(result.getKey(), result.getValue());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
