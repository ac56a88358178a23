package org.vcts.rig.body;

import java.util.Set;
import java.util.SplittableRandom;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Track;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.SensorSample;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** One train's motion, as far as the rig can know it. What the rig cannot do to a kind of train, that kind ignores. */
public interface Body {
    /** Makes the trains of one run, in order. */
    @FunctionalInterface
    interface Maker {
        Body make(Train train, Settings settings, SplittableRandom random);
    }

    RealBehaviour real();

    void advanceTo(long timeNs);

    double headM();

    double speedMps();

    double accelMps2();

    /** NaN if it is not known. */
    double energyJ();

    /** For how long the emergency brake has been ordered, by anyone; NaN while it is not. */
    double emergencyForS();

    /** How often the actuator has braked for want of a command. */
    int commandTimeouts();

    /** Takes the controller's answer, which arrives no earlier than the body's present time. */
    void take(long nowNs, NodeFrame answer);

    /** Empty for a train that reads its own sensors. */
    default SensorSample.Builder sample(long timeNs, double gapM, double gapRateMps) {
        return SensorSample.newBuilder();
    }

    /** The part of a brake rate that a limiter lets through. */
    default double limitedMps2(double brakeMps2) {
        return brakeMps2;
    }

    default void setDriverEmergency(boolean applied) {}

    default void setTrack(Track track) {}

    default void setFaults(SensorFaults ofSensors, Set<PartFault> ofParts) {}
}
