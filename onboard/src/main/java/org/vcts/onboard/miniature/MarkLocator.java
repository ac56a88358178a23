package org.vcts.onboard.miniature;

import org.vcts.onboard.hardware.Wiring;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ModelTrainPlan;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PositionFix;
import org.vcts.proto.wire.SensorBounds;

/** Gives marks on the track their identity: a pulse is a fix if just one mark of the map lies where the train can be. */
final class MarkLocator {
    /** A pulse that is this share too long or too short is noise, or one of its edges was stamped late. */
    private static final double WIDTH_TOLERANCE = 0.5;

    /** One may be a stray magnet; more in a row mean that the train is not where it thinks. */
    private static final int STRAYS_TO_LOST = 2;

    private final Route route;
    private final SensorBounds bounds;
    private final double markLengthM;

    /** Where the front is when the switch is over each mark. */
    private final double[] frontsM;

    private PositionFix fix;
    private double fixM;
    private double unseenAtFixM;
    private double enteredAtM = Double.NaN;
    private double unseenOnEntryM;
    private int ignored;
    private int strays;

    MarkLocator(OnboardMission mission, ModelTrainPlan model, Wiring wiring) {
        route = new Route(mission.getRoute());
        bounds = mission.getSensors();
        markLengthM = wiring.markLengthM();
        frontsM = model.getMarksMList().stream()
                .mapToDouble(markM -> markM + wiring.hallBehindFrontM())
                .toArray();
        fixM = mission.getStartM();
        fix = PositionFix.newBuilder()
                .setCount(1)
                .setPosition(route.positionAt(fixM))
                .build();
    }

    /** Takes an edge with the odometer's reading at that instant, which is NaN if it is not known. */
    void take(boolean entering, double odometerM, double unseenM, double slidS) {
        if (entering) {
            enteredAtM = odometerM;
            unseenOnEntryM = unseenM;
            return;
        }
        double widthM = odometerM - enteredAtM;
        enteredAtM = Double.NaN;
        if (unseenM == unseenOnEntryM && Math.abs(widthM - markLengthM) <= WIDTH_TOLERANCE * markLengthM) {
            place(odometerM - widthM / 2, unseenM, slidS);
        } else {
            ignored++;
        }
    }

    PositionFix fix() {
        return fix;
    }

    int placed() {
        return fix.getCount() - 1;
    }

    int ignored() {
        return ignored;
    }

    boolean isLost() {
        return strays >= STRAYS_TO_LOST;
    }

    double minFrontM(double odometerM) {
        return fixM - bounds.getPositionErrorM() + (odometerM - fix.getOdometerM()) / (1 + bounds.getOdometryError());
    }

    double maxFrontM(double odometerM, double unseenM) {
        return fixM
                + bounds.getPositionErrorM()
                + (odometerM - fix.getOdometerM()) / (1 - bounds.getOdometryError())
                + unseenM
                - unseenAtFixM;
    }

    private void place(double odometerM, double unseenM, double slidS) {
        int first = countUpTo(minFrontM(odometerM) - bounds.getPositionErrorM());
        int candidates = countUpTo(maxFrontM(odometerM, unseenM) + bounds.getPositionErrorM()) - first;
        strays = candidates == 0 ? strays + 1 : 0;
        if (candidates != 1) {
            ignored++;
            return;
        }
        fixM = frontsM[first];
        unseenAtFixM = unseenM;
        fix = PositionFix.newBuilder()
                .setCount(fix.getCount() + 1)
                .setPosition(route.positionAt(fixM))
                .setOdometerM(odometerM)
                .setSlidS(slidS)
                .build();
    }

    private int countUpTo(double positionM) {
        return frontsM.length == 0 || positionM < frontsM[0] ? 0 : StepProfile.indexAt(frontsM, positionM) + 1;
    }
}
