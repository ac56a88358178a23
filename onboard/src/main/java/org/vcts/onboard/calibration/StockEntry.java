package org.vcts.onboard.calibration;

import java.util.stream.DoubleStream;
import org.vcts.proto.input.Words;

/** Writes a calibration as a file that a scenario's {@code stock} can name, with room for wear and a warm gearbox. */
public final class StockEntry {
    public static final String FORMAT = "vcts-stock/1";

    public static final String MARK = "# Measured by vcts calibrate on ";

    private static final double BRAKE_ALLOWANCE = 0.1;

    /** Protection lets a train exceed its top speed by less than this. */
    private static final double OVERSPEED = 1.2;

    private static final double SERVICE_SHARE = 0.8;

    /** For the time from a sample to the new duty. */
    private static final double DELAY_ALLOWANCE_S = 0.02;

    /** The top speed leaves this share of the full speed, for a low battery and for catching up. */
    private static final double SPEED_RESERVE = 0.35;

    private StockEntry() {}

    /** {@code source} says on what it was measured. */
    public static String of(Calibration measured, double lengthM, double massKg, String source) {
        double topMps = Math.min(measured.topSpeedMps(), (1 - SPEED_RESERVE) * measured.fullSpeedMps());
        double guaranteedMps2 = (1 - BRAKE_ALLOWANCE) * measured.brakeMps2();
        double mostMps2 =
                (1 + BRAKE_ALLOWANCE) * (measured.brakeMps2() + OVERSPEED * topMps / measured.timeConstantS());
        double tractionMps2 =
                Math.min(measured.brakeMps2(), SPEED_RESERVE / 2 * measured.fullSpeedMps() / measured.timeConstantS());
        Object[] figures = DoubleStream.of(
                        lengthM,
                        massKg,
                        topMps,
                        tractionMps2 * massKg,
                        SERVICE_SHARE * guaranteedMps2,
                        guaranteedMps2,
                        mostMps2,
                        1000 * (measured.brakeDelayS() + DELAY_ALLOWANCE_S),
                        1000 * measured.wheelDiameterM(),
                        measured.fullSpeedMps(),
                        100 * measured.deadBand(),
                        measured.timeConstantS(),
                        1000 * measured.brakeDelayS())
                .mapToObj(figure -> Words.number(figure, 3))
                .toArray();
        return MARK + source + ".\nformat: " + FORMAT + "\n" + """
                length: %s m
                mass: %s kg
                rotating_mass_factor: 1
                max_speed: %s m/s
                max_force: %s N
                davis: {a: 0, b: 0, c: 0}    # all friction is in the motor's dead band
                service_brake: %s m/s2
                emergency_brake: {guaranteed: %s m/s2, max: %s m/s2}
                brake_delay: %s ms
                brake_lag: 0 s
                motor:
                  wheel_diameter: %s mm
                  full_speed: %s m/s
                  dead_band: %s %%
                  time_constant: %s s
                  delay: %s ms
                """.formatted(figures);
    }
}
