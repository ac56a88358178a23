package org.vcts.plant.sensors;

/**
 * What is wrong with a train's sensors for a while, beyond their usual errors.
 *
 * @param slip the share of the motion that sliding wheels do not count
 * @param rangeLieM added to every echo
 */
public record SensorFaults(boolean missesBalises, double slip, boolean rangeBlind, double rangeLieM) {
    public static final SensorFaults NONE = new SensorFaults(false, 0, false, 0);

    public SensorFaults and(SensorFaults other) {
        return new SensorFaults(
                missesBalises || other.missesBalises,
                Math.max(slip, other.slip),
                rangeBlind || other.rangeBlind,
                rangeLieM + other.rangeLieM);
    }
}
