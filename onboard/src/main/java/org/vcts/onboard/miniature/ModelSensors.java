package org.vcts.onboard.miniature;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.As5600;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.HallSwitch;
import org.vcts.onboard.hardware.TfLuna;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.DriveStatus;
import org.vcts.proto.wire.ModelTrainPlan;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.SensorSample;

/** Reads a model train's sensors into the sample that the controller knows from the plant. */
final class ModelSensors {
    private final As5600 wheel;
    private final HallSwitch hall;
    private final @Nullable TfLuna range;
    private final WheelOdometer odometer;
    private final MarkLocator marks;
    private final StepProfile curvaturePerM;
    private final OnboardMission mission;
    private final double leadMps;
    private long sampledAtNs;
    private double triggeredAtM;

    /** The motor loop may run the train up to {@code leadMps} faster than was measured. */
    ModelSensors(OnboardMission mission, ModelTrainPlan model, Board board, double leadMps) throws DeviceFault {
        this.mission = mission;
        this.leadMps = leadMps;
        wheel = new As5600(board);
        hall = new HallSwitch(board);
        range = mission.getSensors().getRangeMaxM() > 0 ? new TfLuna(board) : null;
        odometer = new WheelOdometer(mission, model);
        marks = new MarkLocator(mission, model, board.wiring());
        curvaturePerM = StepProfile.fromWire(model.getCurvaturePerM(), 0);
    }

    /** Adds motion and position; false, with nothing added, while the speed is not known. */
    boolean readWheel(SensorSample.Builder sample, boolean driven) throws DeviceFault {
        As5600.Reading reading = wheel.read();
        sampledAtNs = reading.atNs();
        odometer.update(reading, driven);
        // To the controller, distance that was not seen is a slide at top speed.
        double slidS = odometer.unseenM() / mission.getTopSpeedMps();
        for (HallSwitch.Edge edge; (edge = hall.next(sampledAtNs)) != null; ) {
            marks.take(edge.entering(), odometer.odometerAtM(edge.atNs()), odometer.unseenM(), slidS);
        }
        if (!odometer.knowsSpeed()) {
            return false;
        }
        double declaredMps = mission.getSensors().getSpeedErrorMps();
        sample.setOdometerM(odometer.odometerM())
                .setSpeedMps(odometer.speedMps())
                .setSpeedTooLowMps(Math.max(0, odometer.tooLowMps() + (driven ? leadMps : 0) - declaredMps))
                .setSpeedTooHighMps(Math.max(0, odometer.tooHighMps() - declaredMps))
                .setSlidS(slidS)
                .setFix(marks.fix());
        return true;
    }

    /** The beam is narrow: with any curve before the echo, it comes from the scenery and not from a train. */
    void readRange(SensorSample.Builder sample) throws DeviceFault {
        if (range == null) {
            return;
        }
        double odometerM = odometer.odometerM();
        double rangeM = range.measureM() - (odometerM - triggeredAtM);
        triggeredAtM = odometerM;
        double rearM = marks.minFrontM(odometerM) - mission.getTrain().getLengthM();
        double echoM = marks.maxFrontM(odometerM, odometer.unseenM())
                + rangeM
                + mission.getSensors().getRangeErrorM();
        if (rangeM > 0
                && rangeM <= mission.getSensors().getRangeMaxM()
                && curvaturePerM.valueAt(rearM) == 0
                && curvaturePerM.mean(rearM, echoM) == 0) {
            sample.setRangeM(rangeM);
        }
    }

    /** Why the position can no longer be trusted; null while it can. */
    @Nullable
    String whyLost() {
        if (odometer.backM() > mission.getSensors().getPositionErrorM()) {
            return "the wheel turns backwards; check 'wheel_reversed' and the motor's wires";
        }
        return marks.isLost()
                ? "the marks on the track do not match the map; check where the train started, and its wheel size"
                : null;
    }

    long sampledAtNs() {
        return sampledAtNs;
    }

    DriveStatus.Builder status() {
        return DriveStatus.newBuilder().setMarksPlaced(marks.placed()).setMarksIgnored(marks.ignored());
    }
}
