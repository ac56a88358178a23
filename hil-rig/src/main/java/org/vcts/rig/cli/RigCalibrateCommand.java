package org.vcts.rig.cli;

import org.vcts.onboard.cli.CalibrateCommand;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "calibrate")
final class RigCalibrateCommand extends CalibrateCommand {
    @Mixin
    private EmulationOption emulation;

    @Override
    protected Board.Source boards() throws DeviceFault {
        return emulation.isChosen() ? emulation.boards() : super.boards();
    }

    @Override
    protected String measuredOn() {
        return emulation.isChosen() ? "emulated hardware" : super.measuredOn();
    }
}
