package org.vcts.trackside.rbc;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Motion;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.proto.wire.TrainPlan;

/** What the RBC knows of one train, along that train's route. A silent train still stands where it last reported. */
final class TrainRecord {
    /** A report that needs more than this many times the top speed is not believed. */
    private static final double RUNAWAY = 2;

    final TrainPlan plan;
    final TrainPath path;
    final Route route;
    final @Nullable Motion planned;

    /** The legs that the train stands on or has been let into. */
    int firstLeg;

    int lastLeg;
    /** The first leg whose entry points, if it has any, the train has not yet cleared. */
    int unclearedLeg;
    /** What the last answer found ahead. */
    Outlook outlook = Outlook.NONE;
    /** The unit that was last found coupled behind. */
    @Nullable
    TrainRecord follower;

    /** Under fixed block, once the train has had an answer. */
    BlockSystem.@Nullable Aspect aspect;

    double grantedToM = Double.NEGATIVE_INFINITY;

    private TrainData train = TrainData.getDefaultInstance();
    private PositionReport report = PositionReport.getDefaultInstance();
    private double frontM;
    private double minRearM = Double.NEGATIVE_INFINITY;

    TrainRecord(TrainPlan plan, TrainPath path) {
        this.plan = plan;
        this.path = path;
        route = path.route();
        planned = plan.hasMotion() ? Motion.fromWire(plan.getMotion()) : null;
        frontM = plan.getStartM();
    }

    /** False, and nothing is changed, if the message makes no sense. */
    boolean take(TrainMessage message, double sinceS) {
        PositionReport newReport = message.getReport();
        double newFrontM = route.distanceOf(newReport.getFront().getEstimate(), newReport.getAlongRouteM());
        TrainData newTrain = message.hasTrain() ? message.getTrain() : train;
        double rearM = newReport.hasConfirmedRear()
                ? route.distanceBehind(newReport.getConfirmedRear(), newFrontM)
                : newFrontM - newReport.getFront().getBehindM() - newTrain.getLengthM();
        if (!Double.isFinite(newFrontM + rearM + newReport.getHeldAheadM() + newReport.getWantedAheadM())
                || !Plausibility.holds(newReport.getFront())
                || (isLocated()
                        && newFrontM - newReport.getFront().getBehindM()
                                > maxFrontM() + RUNAWAY * train.getMaxSpeedMps() * sinceS)
                || !Plausibility.isSize(newReport.getSpeedMps())
                || !Plausibility.isSize(newReport.getBrakeLimitMps2())
                || (message.hasTrain() && !Plausibility.holds(newTrain))) {
            return false;
        }
        train = newTrain;
        report = newReport;
        frontM = newFrontM;
        if (isLocated()) {
            // Trains do not reverse, so an earlier bound on the rear still holds.
            minRearM = Math.max(minRearM, rearM);
        }
        return true;
    }

    /** Both ends must name the same coupling: one unit's word does not make a convoy. */
    boolean isCoupledBehind(TrainRecord ahead) {
        return report.getReliesOn() != 0
                && report.getReliesOn() == ahead.report.getAgreement()
                && ahead.report.getCommitted()
                && !ahead.report.hasConfirmedRear();
    }

    /** The rear of the last unit coupled behind this one, or its own. */
    double convoyRearM() {
        double rearM = minRearM;
        double shiftM = 0;
        TrainRecord unit = this;
        while (unit.follower != null && unit.follower.outlook.leads(unit) && !unit.follower.equals(this)) {
            unit = unit.follower;
            shiftM += unit.outlook.shiftM();
            rearM = Math.min(rearM, unit.minRearM - shiftM);
        }
        return rearM;
    }

    boolean isLocated() {
        return train.getLengthM() > 0;
    }

    int node() {
        return plan.getNode();
    }

    TrainData train() {
        return train;
    }

    PositionReport report() {
        return report;
    }

    double frontM() {
        return frontM;
    }

    double maxFrontM() {
        return frontM + report.getFront().getAheadM();
    }

    double minRearM() {
        return minRearM;
    }

    /** The weakest braking that the train may plan with, on level track. */
    double plannedBrakeMps2() {
        double brakeMps2 = Math.min(train.getServiceBrakeMps2(), train.getGuaranteedBrakeMps2());
        return report.getBrakeLimitMps2() > 0 ? Math.min(brakeMps2, report.getBrakeLimitMps2()) : brakeMps2;
    }
}
