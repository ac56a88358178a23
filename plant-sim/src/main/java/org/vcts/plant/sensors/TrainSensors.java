package org.vcts.plant.sensors;

import java.util.SplittableRandom;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.PositionFix;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;

/** Odometer, speed sensor, balise reader and range sensor of one train. */
public final class TrainSensors {
    private final Route route;
    private final double[] balisesM;
    private final SensorErrors errors;
    private final SensorBounds fitted;
    private final SplittableRandom random;

    private SensorFaults faults = SensorFaults.NONE;
    private int nextBalise;
    private PositionFix fix;
    private long sampledAtNs;
    private double slidS;
    private double sampledAtM;
    /** Where the odometer would read zero; sliding moves it on. */
    private double zeroAtM;

    /**
     * @param balisesM ascending, along the route
     * @param fitted says how far the range sensor reaches, and whether it measures the rate
     */
    public TrainSensors(
            Route route,
            double[] balisesM,
            SensorErrors errors,
            SensorBounds fitted,
            double startM,
            SplittableRandom random) {
        this.route = route;
        this.balisesM = balisesM;
        this.errors = errors;
        this.fitted = fitted;
        this.random = random;
        sampledAtM = startM;
        zeroAtM = startM;
        while (nextBalise < balisesM.length && balisesM[nextBalise] <= startM) {
            nextBalise++;
        }
        fix = fixAt(startM, 1);
    }

    public void setFaults(SensorFaults present) {
        faults = present;
    }

    /** Reads all sensors. The gap is to the rear of whatever is ahead, and infinite with nothing there. */
    public SensorSample.Builder sample(long nowNs, double headM, double speedMps, double gapM, double gapRateMps) {
        double slip = headM > sampledAtM ? faults.slip() : 0;
        zeroAtM += slip * (headM - sampledAtM);
        sampledAtM = headM;
        for (; nextBalise < balisesM.length && balisesM[nextBalise] <= headM; nextBalise++) {
            fix = faults.missesBalises() ? fix : fixAt(balisesM[nextBalise], fix.getCount() + 1);
        }
        slidS += slip > 0 ? Nanos.toSeconds(nowNs - sampledAtNs) : 0;
        sampledAtNs = nowNs;
        SensorSample.Builder sample = SensorSample.newBuilder()
                .setOdometerM(odometerAt(headM))
                .setSpeedMps(Math.max(
                        0, Math.abs(speedMps) * (1 - slip) + errors.speedMps().draw(random)))
                .setSliding(slip > 0)
                .setSlidS(slidS)
                .setFix(fix);
        if (fitted.getRangeMaxM() > 0 && gapM <= fitted.getRangeMaxM() && !faults.rangeBlind()) {
            sample.setRangeM(
                    Math.max(0, gapM + faults.rangeLieM() + errors.rangeM().draw(random)));
            if (fitted.hasRangeRateErrorMps()) {
                sample.setRangeRateMps(gapRateMps + errors.rangeRateMps().draw(random));
            }
        }
        return sample;
    }

    private PositionFix fixAt(double positionM, int count) {
        return PositionFix.newBuilder()
                .setCount(count)
                .setSlidS(slidS)
                .setPosition(route.positionAt(positionM + errors.positionM().draw(random)))
                .setOdometerM(odometerAt(positionM))
                .build();
    }

    private double odometerAt(double headM) {
        return (headM - zeroAtM) * (1 + errors.odometry());
    }
}
