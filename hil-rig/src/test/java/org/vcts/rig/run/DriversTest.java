package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vcts.onboard.doctor.Doctor;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.HBridge;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.onboard.miniature.ModelTrain;
import org.vcts.onboard.pi.Check;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.devices.TrainElectronics;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.RigFrame;
import org.vcts.rig.emulation.EmulatedBoard;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** The drivers under a controller that asks for traction whatever happens, so that only they can stop the train. */
class DriversTest {
    private static final long CYCLE_NS = 20_000_000;
    private static final Scenario OVAL = Scenarios.load("miniature-oval", List.of());
    private static final NodeLaunch LAUNCH =
            new Missions(OVAL, LinkKeys.drawn(() -> 1), true).launch(Missions.nodeOf(0));

    private static final Node RECKLESS = new Node() {
        @Override
        public void receive(long nowNs, byte[] datagram, Transmitter radio) {}

        @Override
        public NodeFrame cycle(long nowNs, RigFrame frame, Transmitter radio) {
            return NodeFrame.newBuilder()
                    .setCommand(DriveCommand.newBuilder()
                            .setForceMps2(frame.getSensors().getSpeedMps() < 0.4 ? 0.15 : 0))
                    .build();
        }
    };

    private final EmulatedLayout layout = EmulatedLayout.of(OVAL, OVAL.trains().subList(0, 1));
    private final TrainElectronics train = layout.electronics(0);
    private Board board;

    @BeforeEach
    void open() throws DeviceFault {
        board = layout.boardInVirtualTime(0);
    }

    @AfterEach
    void close() {
        board.close();
    }

    private NodeFrame run(Node unit, double timeS, boolean rigSpeaks) {
        NodeFrame answer = null;
        for (long untilNs = train.timeNs() + Nanos.of(timeS);
                train.timeNs() < untilNs;
                train.advanceTo(train.timeNs() + CYCLE_NS)) {
            answer = unit.cycle(
                    train.timeNs(),
                    rigSpeaks
                            ? RigFrame.newBuilder()
                                    .setRun(1)
                                    .setTimeNs(train.timeNs())
                                    .build()
                            : null,
                    datagram -> {});
        }
        return answer;
    }

    private Node underWay() throws DeviceFault {
        Node unit = new ModelTrain(RECKLESS, LAUNCH, board);
        run(unit, 4, true);
        assertThat(train.train().speedMps()).isCloseTo(0.41, within(0.02));
        return unit;
    }

    @Test
    void theMotorLoopGivesTheAccelerationThatIsAskedFor() throws DeviceFault {
        Node unit = new ModelTrain(RECKLESS, LAUNCH, board);
        run(unit, 1, true);
        double beforeMps = train.train().speedMps();
        run(unit, 1, true);

        assertThat(train.train().speedMps() - beforeMps).isCloseTo(0.15, withinPercentage(5));
    }

    @Test
    void whenTheProcessDiesThePwmRunsOnAndTheWatchdogBrakes() throws DeviceFault {
        underWay();
        long diedAtNs = train.timeNs() - CYCLE_NS;

        train.advanceTo(diedAtNs + Nanos.of(0.15));
        assertThat(train.watchdogBrakes()).isFalse();
        train.advanceTo(diedAtNs + Nanos.of(0.2));
        assertThat(train.watchdogBrakes()).isTrue();
        train.advanceTo(diedAtNs + Nanos.of(2));
        assertThat(train.train().speedMps()).isZero();
        assertThat(train.pwmDuty()).isGreaterThan(0.4);
    }

    @Test
    void aNewProcessClearsTheOldDutyBeforeItsFirstHeartbeat() throws DeviceFault {
        underWay();

        try (Board next = layout.boardInVirtualTime(0)) {
            new HBridge(next);
            assertThat(train.pwmDuty()).isZero();
        }
    }

    @Test
    void closingTheBoardBrakesAtOnce() throws DeviceFault {
        underWay();

        board.close();

        assertThat(train.pwmDuty()).isZero();
    }

    @Test
    void aSilentRigStopsTheTrain() throws DeviceFault {
        NodeFrame answer = run(underWay(), 3, false);

        assertThat(answer.getDrive().getFault()).isEqualTo("the rig is silent");
        assertThat(train.train().speedMps()).isZero();
    }

    @Test
    void theShortestPressOfTheButtonHoldsUntilTheTrainStands() throws DeviceFault {
        Node unit = underWay();
        train.setFaults(SensorFaults.NONE, Set.of(PartFault.STOP_BUTTON));
        train.setFaults(SensorFaults.NONE, Set.of());

        assertThat(run(unit, 0.5, true).getDrive().getBraking()).isTrue();
        assertThat(run(unit, 1, true).getDrive().getBraking()).isFalse();
    }

    @Test
    void aControllerThatAnswersTooLateGetsTheBrakeAndNoHeartbeat() throws DeviceFault {
        Node slow = new Node() {
            @Override
            public void receive(long nowNs, byte[] datagram, Transmitter radio) {}

            @Override
            public NodeFrame cycle(long nowNs, RigFrame frame, Transmitter radio) {
                train.advanceTo(nowNs + Nanos.of(0.31));
                return RECKLESS.cycle(nowNs, frame, radio);
            }
        };

        assertThat(run(new ModelTrain(slow, LAUNCH, board), 3, true).getDrive().getBraking())
                .isTrue();
        assertThat(train.watchdogTrips()).isZero();
        assertThat(train.train().headM()).isEqualTo(2);
    }

    @Test
    void aSensorThatCountsBackwardsStopsTheTrainWithinCentimetres() throws DeviceFault {
        Wiring usual = Wiring.USUAL;
        Wiring reversed =
                new Wiring(usual.pins(), usual.pwmChip(), 0, usual.pwmHz(), 1, 0x36, 0x10, true, 0.2, 0.02, 0.05);
        try (Board wrong = EmulatedBoard.on(train, reversed, board.clock())) {
            assertThat(run(new ModelTrain(RECKLESS, LAUNCH, wrong), 5, true)
                            .getDrive()
                            .getFault())
                    .contains("backwards");
        }
        assertThat(train.train().headM()).isBetween(2.01, 2.1);
    }

    @Test
    void aMissingPartAndAnUnsuitableWatchdogAreNamedBeforeTheRun() throws DeviceFault {
        train.setFaults(SensorFaults.NONE, Set.of(PartFault.RANGE_UNPLUGGED));
        assertThatThrownBy(() -> new ModelTrain(RECKLESS, LAUNCH, board)).hasMessageContaining("range sensor at 0x10");

        try (Board slow = EmulatedBoard.on(train, Wiring.USUAL.withWatchdog(0.29), board.clock())) {
            assertThatThrownBy(() -> new ModelTrain(RECKLESS, LAUNCH, slow)).hasMessageContaining("watchdog of 290 ms");
        }
    }

    @Test
    void theDoctorNamesEachPartThatFails() {
        train.setFaults(
                SensorFaults.NONE, Set.of(PartFault.MAGNET_LOST, PartFault.RANGE_UNPLUGGED, PartFault.STOP_BUTTON));

        assertThat(Doctor.parts(() -> layout.boardInVirtualTime(0)))
                .hasSize(3)
                .noneMatch(Check::ok)
                .allMatch(check -> check.remedy() != null);
    }
}
