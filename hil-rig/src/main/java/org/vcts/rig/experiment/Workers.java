package org.vcts.rig.experiment;

import java.io.IOException;

/** Where the jobs of a campaign or a sweep run. */
public interface Workers {
    /** Threads of this process, one for each core. */
    Workers LOCAL = new LocalWorkers();

    /** Takes each result once, in any order, on the thread that called {@link #run}. */
    interface Collector<R> {
        void accept(int index, R result) throws IOException;
    }

    <R extends Record> void run(Jobs<R> jobs, int[] indices, Collector<R> collector)
            throws IOException, InterruptedException;
}
