package org.vcts.rig.body;

import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.MotionEstimate;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/**
 * A real train, known only by what its unit reports. Where reports stop, it is taken to brake as hard as it can, which is
 * the worst for the train behind.
 */
public final class ReportedBody implements Body {
    /** Acceleration is the change in reported speed, smoothed over this many cycles. */
    private static final double SMOOTHING_CYCLES = 10;

    private final RealBehaviour declared;
    private final double hardestMps2;
    private final double timeoutS;
    private final double smoothingS;
    private MotionEstimate report;
    private long reportedAtNs;
    private long timeNs;
    private double headM;
    private double speedMps;
    private double accelMps2;
    private double brakingSinceS = Double.NaN;

    public ReportedBody(Train train, Settings settings) {
        Stock stock = train.stock();
        declared = new RealBehaviour(stock.guaranteedBrakeMps2(), stock.brakeDelayS(), 1);
        hardestMps2 = stock.maxBrakeMps2();
        timeoutS = settings.control().getCommandTimeoutS();
        smoothingS = SMOOTHING_CYCLES * settings.control().getCycleS();
        headM = train.headM();
        report = MotionEstimate.newBuilder().setFrontM(headM).build();
    }

    @Override
    public RealBehaviour real() {
        return declared;
    }

    @Override
    public void advanceTo(long untilNs) {
        double ageS = Math.max(0, Nanos.toSeconds(untilNs - reportedAtNs));
        double brakingS = Math.min(ageS, report.getSpeedMps() / hardestMps2);
        double nowMps = brakingS < ageS ? 0 : report.getSpeedMps() - (ageS > timeoutS ? hardestMps2 * brakingS : 0);
        double stepS = Nanos.toSeconds(untilNs - timeNs);
        accelMps2 += (nowMps - speedMps - accelMps2 * stepS) / (smoothingS + stepS);
        // A fix may set the estimate back, and so may turns that the unit missed, but the train has not gone back.
        headM = Math.max(headM, report.getFrontM() + (report.getSpeedMps() - hardestMps2 * brakingS / 2) * brakingS);
        speedMps = nowMps;
        timeNs = untilNs;
    }

    @Override
    public double headM() {
        return headM;
    }

    @Override
    public double speedMps() {
        return speedMps;
    }

    @Override
    public double accelMps2() {
        return accelMps2;
    }

    @Override
    public double energyJ() {
        return Double.NaN;
    }

    @Override
    public double emergencyForS() {
        return Math.max(0, Nanos.toSeconds(timeNs) - brakingSinceS);
    }

    @Override
    public int commandTimeouts() {
        return 0;
    }

    @Override
    public void take(long nowNs, NodeFrame answer) {
        if (answer.getUnit().hasEstimate()) {
            report = answer.getUnit().getEstimate();
            reportedAtNs = nowNs;
        }
        brakingSinceS = !answer.getDrive().getBraking()
                ? Double.NaN
                : Double.isNaN(brakingSinceS) ? Nanos.toSeconds(nowNs) : brakingSinceS;
    }
}
