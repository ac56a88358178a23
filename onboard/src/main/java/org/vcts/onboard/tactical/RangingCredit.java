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
    private static final double DOUBT_SETTLINGS = 10;
    /** The credit fades as the gap nears the sensor's reach, so that losing the echo there costs nothing. */
    private static final double FADE = 0.5;

    private final SensorBounds sensors;
    private final Estimator estimate;
    /** Protection bounds a report's age by its round trip, which is this much more than its true age. */
    private final double ageExcessS;

    private final double reportAgeS;
    /** Of the negated gap: what matters is the least that the noisy reading shows. */
    private final PeakHold nearnessM;
    /** How far below the leader's speed the bound from the range rate has lately been. */
    private final PeakHold rateDoubtMps;

    RangingCredit(OnboardMission mission, Tuning tuning, Estimator estimate) {
        sensors = mission.getSensors();
        this.estimate = estimate;
        ageExcessS = mission.getT2T().getLatencyS() + mission.getT2T().getJitterS() + tuning.cycleS();
        reportAgeS = tuning.reportAgeS() + ageExcessS;
        rateDoubtMps = new PeakHold(DOUBT_SETTLINGS * tuning.settleS());
        nearnessM = new PeakHold(RELEASE_SETTLINGS * tuning.settleS());
    }

    /** The least rate is NaN if the sensor does not measure it. */
    double creditM(LeaderForecast leader, double rangeM, double leastRateMps) {
        nearnessM.shift((estimate.speedMps() - leader.speedMps(0)) * estimate.elapsedS());
        nearnessM.add(sensors.getRangeErrorM() - rangeM, estimate.elapsedS());
        double byRangeM = -nearnessM.peak() - leader.speedMps(0) * ageExcessS;
        double byRadioM = leader.minRearM(0) - estimate.bounds().maxFrontM;
        double reachM = FADE * (sensors.getRangeMaxM() - rangeM);
        return Math.max(-reachM, Math.max(0, Math.min(byRangeM - byRadioM, reachM)) - shortfallM(leader, leastRateMps));
    }

    /** What the gap lacks for the range sensor to carry protection alone, once the outage budget is used up. */
    private double shortfallM(LeaderForecast leader, double leastRateMps) {
        if (Double.isNaN(leastRateMps)) {
            return 0;
        }
        rateDoubtMps.add(leader.speedMps(0) - estimate.bounds().minSpeedMps - leastRateMps, estimate.elapsedS());
        double byRadioMps = Math.max(0, leader.minSpeedMps(0) - leader.maxBrakeMps2() * reportAgeS);
        double byRateMps = Math.max(0, leader.speedMps(0) - rateDoubtMps.peak());
        return Math.max(0, byRadioMps * byRadioMps - byRateMps * byRateMps) / (2 * leader.maxBrakeMps2());
    }

    void reset() {
        nearnessM.reset();
        rateDoubtMps.reset();
    }
}
