package org.vcts.rig;

import java.io.IOException;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Gives a JVM that runs in virtual time only the processor time that the {@link AllLiveTests live tests} leave over. */
public final class InSpareTime implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) throws InterruptedException {
        if (context.getRequiredTestClass().getName().endsWith(AllLiveTests.SUFFIX)) {
            return;
        }
        String pid = Long.toString(ProcessHandle.current().pid());
        try {
            new ProcessBuilder("chrt", "--all-tasks", "--idle", "--pid", "0", pid)
                    .start()
                    .waitFor();
        } catch (IOException expected) {
            // Not Linux. The live tests then need cores to spare.
        }
    }
}
