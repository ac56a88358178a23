package org.vcts.trackside.rbc;

import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.PathPlan;

/** A route with the line along it. Trains that go the same way share one. */
record TrainPath(Route route, StepProfile speedLimitMps, StepProfile gradient, StepProfile adhesion) {
    static TrainPath of(PathPlan plan) {
        return new TrainPath(
                new Route(plan.getRoute()),
                StepProfile.fromWire(plan.getSpeedLimitMps(), 0),
                StepProfile.fromWire(plan.getGradient(), 0),
                StepProfile.fromWire(plan.getAdhesion(), 0));
    }
}
