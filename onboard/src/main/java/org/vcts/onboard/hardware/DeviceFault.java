package org.vcts.onboard.hardware;

import java.io.IOException;

/** A part does not answer, or says that it cannot work. The message is for the user. */
public final class DeviceFault extends IOException {
    private static final long serialVersionUID = 1;

    public DeviceFault(String message) {
        super(message);
    }

    public DeviceFault(String message, Throwable cause) {
        super(message + " (" + rootOf(cause).getMessage() + ")", cause);
    }

    private static Throwable rootOf(Throwable failure) {
        return failure.getCause() == null ? failure : rootOf(failure.getCause());
    }
}
