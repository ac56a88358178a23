package org.vcts.rig.cli;

import java.util.Optional;
import org.vcts.onboard.cli.ReplayCommand;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.trackside.rbc.RadioBlockCentre;
import picocli.CommandLine.Command;

@Command(name = "replay")
final class RigReplayCommand extends ReplayCommand {
    @Override
    protected Optional<NodeFactory> factoryOf(NodeLaunch launch) {
        return launch.hasTrackside() ? Optional.of(RadioBlockCentre::new) : super.factoryOf(launch);
    }
}
