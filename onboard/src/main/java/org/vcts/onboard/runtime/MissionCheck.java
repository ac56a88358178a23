package org.vcts.onboard.runtime;

import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.OnboardMission;

/** Bounds the figures that size a unit's buffers, since a mission may come from a damaged recording. */
final class MissionCheck {
    private MissionCheck() {}

    /** Throws {@link IllegalArgumentException}, naming the figure. The ranges are no narrower than a scenario's. */
    static OnboardMission of(OnboardMission mission) {
        ControlTuning control = mission.getControl();
        require("cycle_s", control.getCycleS(), 0.001, 1);
        require("command_timeout_s", control.getCommandTimeoutS(), control.getCycleS(), 10);
        require("period_s", control.getPeriodS(), 0.02, 10);
        require("horizon_s", control.getHorizonS(), 0, 5000);
        require("max_jerk_mps3", control.getMaxJerkMps3(), 0.01, 1000);
        require("service_brake_mps2", mission.getTrain().getServiceBrakeMps2(), 0, 100);
        require("brake_delay_s", mission.getTrain().getBrakeDelayS(), 0, 60);
        require(
                "brake_lag_s",
                mission.getTrain().getBrakeLagS(),
                0,
                mission.getTrain().getBrakeDelayS());
        return mission;
    }

    private static void require(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new IllegalArgumentException(
                    "the mission's " + name + " is " + value + "; expected " + lowest + " to " + highest);
        }
    }
}
