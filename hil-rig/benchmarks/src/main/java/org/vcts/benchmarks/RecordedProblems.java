package org.vcts.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vcts.onboard.control.qp.ProblemWatcher;
import org.vcts.onboard.control.qp.QuadraticProgram;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.proto.recording.Replay;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** The problems that the first follower of some examples had to solve, in their order. */
final class RecordedProblems {
    private static final List<String> EXAMPLES = List.of("demo", "ranging-convoy", "os2-diverge", "link-loss-recovery");
    /** The rig and the trackside come first, and then the head of the convoy. */
    private static final int FIRST_FOLLOWER = 3;

    private RecordedProblems() {}

    static List<QuadraticProgram> all() throws IOException {
        List<QuadraticProgram> problems = new ArrayList<>();
        ProblemWatcher keeper = posed -> problems.add(copyOf(posed));
        for (String name : EXAMPLES) {
            Scenario scenario = Scenarios.load(name, List.of());
            ByteArrayOutputStream recording = new ByteArrayOutputStream();
            try (Recorder recorder = new Recorder(Channels.newChannel(recording), scenario, false)) {
                Mode.judge(scenario, new Outputs(List.of(), recorder));
            }
            Replay.of(
                    new ByteArrayInputStream(recording.toByteArray()),
                    launch -> Optional.of(OnboardUnit.watchedBy(keeper))
                            .filter(factory -> launch.getNode() == FIRST_FOLLOWER));
        }
        return problems;
    }

    private static QuadraticProgram copyOf(QuadraticProgram posed) {
        QuadraticProgram copy = new QuadraticProgram(posed.gradient.length, posed.bounds.length);
        copy.hessian.setTo(posed.hessian);
        copy.rows.setTo(posed.rows);
        System.arraycopy(posed.gradient, 0, copy.gradient, 0, posed.gradient.length);
        System.arraycopy(posed.bounds, 0, copy.bounds, 0, posed.bounds.length);
        return copy;
    }
}
