package org.vcts.rig.scenario;

import org.vcts.onboard.control.Laws;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;

/** Generous bounds on the room that trains need at rest. They lay out the line and tell arrival; safety rests on none. */
record Clearances(Settings settings, Track track) {
    /** Of the service brake; below what any plan counts on. */
    private static final double SLOW_BRAKE_SHARE = 0.6;

    double positionErrorM() {
        SensorBounds sensors = settings.sensors();
        return sensors.getPositionErrorM() + sensors.getOdometryError() * sensors.getBaliseSpacingM();
    }

    /** Between two trains that start lined up. */
    double lineUpM(Stock stock) {
        double speedErrorMps = settings.sensors().getSpeedErrorMps();
        double gapM = 1.5 * settings.control().getStandstillGapM()
                + 2 * settings.sensors().getPositionErrorM()
                + creepM(stock, speedErrorMps, stock.guaranteedBrakeMps2());
        return Math.max(gapM, settings.control().getStopToleranceM());
    }

    /** The furthest from an obstacle that a train which has come as close as it can will stand. */
    double atRestM(Stock stock, Actual actual) {
        double descentMps2 = -stock.weightMps2()
                * Math.min(0, track.gradient().least(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        double gripMps2 =
                stock.weightMps2() * track.adhesion().least(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double levelMps2 = Math.min(gripMps2, Math.min(stock.serviceBrakeMps2(), stock.guaranteedBrakeMps2()));
        double doubtMps = 2 * settings.sensors().getSpeedErrorMps()
                + Math.abs(actual.speedBiasMps().orElse(0))
                + descentMps2 * reactionS(stock);
        return 2 * settings.control().getStandstillGapM()
                + 3 * settings.control().getStopToleranceM()
                + 4 * positionErrorM()
                + 2 * Math.abs(actual.positionBiasM().orElse(0))
                + creepM(stock, doubtMps, SLOW_BRAKE_SHARE * Math.max(levelMps2 - descentMps2, levelMps2 / 10));
    }

    /** What a constant margin, or one of the papers' laws, keeps even at rest. */
    double keptAtRestM(Stock stock) {
        ControlTuning control = settings.control();
        LinkTiming t2t = settings.t2t().timing();
        double ageS = t2t.getPeriodS()
                + t2t.getLatencyS()
                + t2t.getJitterS()
                + control.getOutageBudgetS()
                + control.getCycleS();
        double constantM = control.getConstantMargin() ? stock.maxSpeedMps() * (ageS + reactionS(stock)) : 0;
        return constantM
                + (control.getLaw().equals(Laws.MPC) ? 0 : control.getLawMarginM() + 2 * control.getGapThresholdM());
    }

    /** What protection allows for a standing train that may, for all it knows, be moving at this speed. */
    private double creepM(Stock stock, double speedMps, double brakeMps2) {
        return speedMps * reactionS(stock) + speedMps * speedMps / (2 * brakeMps2);
    }

    private double reactionS(Stock stock) {
        return stock.brakeDelayS() + settings.control().getCommandTimeoutS();
    }
}
