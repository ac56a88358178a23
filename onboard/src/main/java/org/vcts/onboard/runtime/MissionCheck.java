package org.vcts.onboard.runtime;

import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.TrainData;

/** Bounds the figures that size a unit's buffers, since a mission may come from a damaged recording. */
public final class MissionCheck {
    /** The ranges that a scenario has too. */
    public static final Measure CYCLE = Measure.between(Dimension.TIME, 0.001, 1);

    public static final Measure PERIOD = Measure.between(Dimension.TIME, 0.02, 10);
    public static final Measure JERK = Measure.between(Dimension.JERK, 0.01, 1000);
    public static final Measure BRAKE = Measure.between(Dimension.ACCELERATION, 0.001, 100);
    public static final Measure DELAY = Measure.size(Dimension.TIME).upTo(60);
    public static final double LONGEST_TIMEOUT_S = 10;
    public static final int MOST_PLAN_STEPS = 500;

    private MissionCheck() {}

    /** Throws {@link IllegalArgumentException}, naming the figure. */
    static OnboardMission of(OnboardMission mission) {
        ControlTuning control = mission.getControl();
        TrainData train = mission.getTrain();
        require("cycle_s", control.getCycleS(), CYCLE.min(), CYCLE.max());
        require("command_timeout_s", control.getCommandTimeoutS(), control.getCycleS(), LONGEST_TIMEOUT_S);
        require("period_s", control.getPeriodS(), PERIOD.min(), PERIOD.max());
        require("horizon_s", control.getHorizonS(), 0, MOST_PLAN_STEPS * PERIOD.max());
        require("max_jerk_mps3", control.getMaxJerkMps3(), JERK.min(), JERK.max());
        require("service_brake_mps2", train.getServiceBrakeMps2(), 0, BRAKE.max());
        require("brake_delay_s", train.getBrakeDelayS(), 0, DELAY.max());
        require("brake_lag_s", train.getBrakeLagS(), 0, train.getBrakeDelayS());
        return mission;
    }

    private static void require(String name, double value, double lowest, double highest) {
        if (!(value >= lowest && value <= highest)) {
            throw new IllegalArgumentException(
                    "the mission's " + name + " is " + value + "; expected " + lowest + " to " + highest);
        }
    }
}
