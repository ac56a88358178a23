package org.vcts.onboard.tactical;

import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.estimation.PeakHold;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.SensorBounds;

/** How much closer control may run because the range sensor sees the leader. */
final class RangingCredit {
    private static final double RELEASE_SETTLINGS = 2;
    /** The credit fades as the gap nears the sensor's reach, so that losing the echo there costs nothing. */
    private static final double FADE = 0.5;

    private final SensorBounds sensors;
    private final Estimator estimate;
    /** Protection bounds a report's age by its round trip, which is this much more than its true age. */
    private final double ageExcessS;
    /** Of the negated gap: what matters is the least that the noisy reading shows. */
    private final PeakHold nearnessM;

    RangingCredit(OnboardMission mission, Tuning tuning, Estimator estimate) {
        sensors = mission.getSensors();
        this.estimate = estimate;
        ageExcessS = mission.getT2T().getLatencyS() + mission.getT2T().getJitterS() + tuning.cycleS();
        nearnessM = new PeakHold(RELEASE_SETTLINGS * tuning.settleS());
    }

    double creditM(LeaderForecast leader, double rangeM) {
        nearnessM.shift((estimate.speedMps() - leader.speedMps(0)) * estimate.elapsedS());
        nearnessM.add(sensors.getRangeErrorM() - rangeM, estimate.elapsedS());
        double byRangeM = -nearnessM.peak() - leader.speedMps(0) * ageExcessS;
        double byRadioM = leader.minRearM(0) - estimate.bounds().maxFrontM;
        return Math.max(0, Math.min(byRangeM - byRadioM, FADE * (sensors.getRangeMaxM() - rangeM)));
    }

    void reset() {
        nearnessM.reset();
    }
}
