package org.vcts.plant.sensors;

import java.util.SplittableRandom;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.PositionFix;
import org.vcts.proto.wire.SensorSample;

/** Odometer, speed sensor, balise reader and range sensor of one train. */
public final class TrainSensors {
    private final Route route;
    private final double[] balisesM;
    private final SensorErrors errors;
    private final double rangeMaxM;
    private final SplittableRandom random;
    private final double startM;

    private int nextBalise;
    private PositionFix fix;

    /**
     * @param balisesM ascending, along the route
     * @param rangeMaxM 0 without a range sensor
     */
    public TrainSensors(
            Route route,
            double[] balisesM,
            SensorErrors errors,
            double rangeMaxM,
            double startM,
            SplittableRandom random) {
        this.route = route;
        this.balisesM = balisesM;
        this.errors = errors;
        this.rangeMaxM = rangeMaxM;
        this.random = random;
        this.startM = startM;
        while (nextBalise < balisesM.length && balisesM[nextBalise] <= startM) {
            nextBalise++;
        }
        fix = fixAt(startM, 1);
    }

    /** Reads all sensors. The gap is to the rear of whatever is ahead, and infinite with nothing there. */
    public SensorSample.Builder sample(double headM, double speedMps, double gapM) {
        while (nextBalise < balisesM.length && balisesM[nextBalise] <= headM) {
            fix = fixAt(balisesM[nextBalise++], fix.getCount() + 1);
        }
        SensorSample.Builder sample = SensorSample.newBuilder()
                .setOdometerM(odometerAt(headM))
                .setSpeedMps(Math.max(0, Math.abs(speedMps) + errors.speedMps().draw(random)))
                .setFix(fix);
        if (rangeMaxM > 0 && gapM <= rangeMaxM) {
            sample.setRangeM(Math.max(0, gapM + errors.rangeM().draw(random)));
        }
        return sample;
    }

    private PositionFix fixAt(double positionM, int count) {
        return PositionFix.newBuilder()
                .setCount(count)
                .setPosition(route.positionAt(positionM + errors.positionM().draw(random)))
                .setOdometerM(odometerAt(positionM))
                .build();
    }

    private double odometerAt(double headM) {
        return (headM - startM) * (1 + errors.odometry());
    }
}
