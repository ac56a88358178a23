package org.vcts.onboard.tactical;

import org.vcts.onboard.control.Driver;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.OnboardMission;

/** The parts of the onboard unit that the tactical layer looks at. */
public record Unit(
        OnboardMission mission,
        Vehicle vehicle,
        Tuning tuning,
        Route route,
        Estimator estimate,
        GroundLink ground,
        Driver driver) {}
