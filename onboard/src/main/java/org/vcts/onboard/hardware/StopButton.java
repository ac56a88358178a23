package org.vcts.onboard.hardware;

import com.pi4j.io.gpio.digital.DigitalInput;

/** A contact that is normally closed, so a broken wire reads as pressed. */
public final class StopButton {
    private final DigitalInput contact;
    private boolean opened;

    public StopButton(Board board) throws DeviceFault {
        contact = board.input("stop button", board.wiring().pins().stopButton());
        contact.addListener(change -> note(change.state().isHigh()));
    }

    /** Whether it is pressed, or has been since the last call. */
    public synchronized boolean wasPressed() {
        boolean pressed = opened || !contact.isLow();
        opened = false;
        return pressed;
    }

    private synchronized void note(boolean open) {
        opened |= open;
    }
}
