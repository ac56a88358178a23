package org.vcts.rig.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.proto.wire.CycleTiming;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.rig.Runs;
import org.vcts.rig.scenario.Settings;

/** The default margin assumes cycles of 20 ms, a command time-out of 100 ms and 1 % loss. */
class TimingLogTest {
    private static final long MS = 1_000_000;

    private final Settings settings = Runs.scenario(Runs.PAIR).settings();

    private List<String> kinds(TimingLog.Role role, String fault, int every, int amount) {
        TimingLog log = new TimingLog("B", "pi-1", role, settings);
        long missed = 0;
        for (int cycle = 0; cycle < 1000; cycle++) {
            long tickNs = cycle * MS * 20;
            int size = cycle > 10 && cycle % every == 0 ? amount : 0;
            log.tick(tickNs, 0, false);
            missed += fault.equals("loss") ? size : 0;
            if (!fault.equals("silence") || cycle < every || cycle >= every + amount) {
                CycleTiming.Builder timing = CycleTiming.newBuilder()
                        .setWorkNs(fault.equals("work") ? size * MS : 0)
                        .setLateNs(fault.equals("late") ? size * MS : 0);
                log.answered(
                        tickNs + MS,
                        NodeFrame.newBuilder()
                                .setTimeNs(tickNs)
                                .setCommand(DriveCommand.getDefaultInstance())
                                .setTiming(timing)
                                .build(),
                        fault.equals("trip") ? size * MS : 0,
                        missed);
            }
        }
        return log.conclude().stream().map(Violation::kind).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "work, 500, 80, 81, timing.cycle", "work, 50, 19, 21, timing.cycle", "late, 500, 80, 81, timing.lateness",
        "trip, 500, 80, 81, timing.round_trip", "loss, 500, 20, 21, timing.loss", "silence, 500, 3, 4, timing.silence"
    })
    void failsJustBeyondWhatTheMarginAssumed(String fault, int every, int within, int beyond, String kind) {
        assertThat(kinds(TimingLog.Role.REMOTE_CONTROLLER, fault, every, within))
                .isEmpty();
        assertThat(kinds(TimingLog.Role.REMOTE_CONTROLLER, fault, every, beyond))
                .containsExactly(kind);
        assertThat(kinds(TimingLog.Role.RIG, fault, every, beyond)).isEmpty();
    }

    @Test
    void aModelTrainsRoundTripsCountAgainstItsRadioAlone() {
        assertThat(kinds(TimingLog.Role.MODEL_TRAIN, "trip", 50, 200)).isEmpty();
        assertThat(kinds(TimingLog.Role.MODEL_TRAIN, "trip", 50, 210)).containsExactly("timing.round_trip");
    }
}
