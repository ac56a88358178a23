package org.vcts.onboard.service;

import java.security.SecureRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.BenchPins;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.miniature.ModelTrain;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** Puts a controller together with the drivers that a launch and the hardware call for. */
public final class Units {
    private Units() {}

    /** The board is null if nothing is connected. */
    public static Node assemble(
            NodeLaunch launch, Monitor monitor, @Nullable Consumer<NodeStep> journal, @Nullable Board board)
            throws DeviceFault {
        Node controller = NodeHost.of(launch, OnboardUnit.watchedBy(monitor), new SecureRandom()::nextLong, journal);
        if (board == null) {
            return controller;
        }
        return launch.hasModel() ? new ModelTrain(controller, launch, board) : new BenchPins(controller, board);
    }
}
