package org.vcts.onboard.runtime;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.Driver;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.Vehicle;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.onboard.protection.Protection;
import org.vcts.onboard.tactical.Tactics;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Refusal;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.UnitStatus;

/** The onboard controller: estimation, tactics, control and protection, in that order, once a cycle. */
public final class OnboardUnit implements Node {
    private final double standstillGapM;
    private final Refusals refusals;
    private final Estimator estimate;
    private final GroundLink ground;
    private final Tactics tactics;
    private final Driver driver;
    private final Protection protection;
    private final Demand demand = new Demand();

    private @Nullable RuntimeException fault;

    public OnboardUnit(NodeLaunch launch, LinkFactory links) {
        OnboardMission mission = launch.getOnboard();
        ControlTuning given = mission.getControl();
        Vehicle vehicle = Vehicle.of(mission.getTrain());
        Tuning tuning = Tuning.of(mission, vehicle);
        Route route = new Route(mission.getRoute());
        LeaderEnvelope envelope = new LeaderEnvelope(
                given.getRelativity(), mission.getSensors().getRangeErrorM(), given.getCommandTimeoutS());
        standstillGapM = given.getStandstillGapM();
        refusals = links.refusals();
        estimate = new Estimator(route, mission.getSensors(), vehicle, given.getCycleS(), tuning.settleS());
        ground = new GroundLink(mission, links, route, estimate);
        driver = new Driver(mission, vehicle, tuning, estimate);
        tactics = new Tactics(mission, links, tuning, estimate, ground, envelope, driver);
        protection = new Protection(vehicle, envelope, standstillGapM, given.getCycleS(), given.getCommandTimeoutS());
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        try {
            if (!tactics.receive(nowNs, datagram, radio)) {
                refusals.add(Refusal.MISADDRESSED);
            }
        } catch (RuntimeException e) {
            fault = e;
        }
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        if (fault == null) {
            try {
                decide(nowNs, frame, radio);
            } catch (RuntimeException e) {
                fault = e;
            }
        }
        if (fault != null) {
            protection.fail(estimate.bounds(), demand);
        }
        return NodeFrame.newBuilder()
                .setTimeNs(estimate.bounds().sampledAtNs)
                .setCommand(DriveCommand.newBuilder()
                        .setForceMps2(demand.forceMps2)
                        .setHold(demand.hold)
                        .setEmergency(demand.emergency))
                .setUnit(status())
                .addAllRefusals(refusals.toWire())
                .build();
    }

    private void decide(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        if (frame == null) {
            estimate.missSample();
        } else {
            estimate.update(frame.getTimeNs(), frame.getSensors(), driver.actingAccelMps2());
        }
        Authority authority = ground.authority();
        if (frame == null || !estimate.bounds().valid) {
            // Nothing is reported either: to our peers, old figures with a new time stamp would be a lie.
            protection.supervise(nowNs, estimate.bounds(), authority, demand);
            return;
        }
        boolean driverEmergency = frame.getSensors().getDriverEmergency();
        if (authority != null) {
            Orders orders = tactics.decide(nowNs, frame.getSensors(), authority);
            orders.emergency = driverEmergency || protection.isBraking();
            driver.drive(authority.train(), orders, demand);
        }
        protection.supervise(nowNs, estimate.bounds(), authority, demand);
        driver.observe(demand, driverEmergency || demand.emergency);
        tactics.communicate(nowNs, radio);
    }

    private UnitStatus.Builder status() {
        UnitStatus.Builder status = UnitStatus.newBuilder()
                .setState(tactics.state())
                .setInterventions(protection.interventions())
                .setSolverFallbacks(driver.solverFallbacks())
                .setRangeFaults(tactics.rangeFaults());
        if (fault != null) {
            return status.setInterventionCause("fault: " + fault);
        }
        if (protection.interventions() > 0) {
            status.setInterventionCause(protection.lastCause().name().toLowerCase(Locale.ROOT));
        }
        double gapM = tactics.gapM();
        if (!Double.isNaN(gapM)) {
            status.setGapM(gapM)
                    .setSafeGapM(gapM - protection.leaderClearanceM())
                    .setTargetGapM(gapM - driver.gapSurplusM());
        } else {
            double stoppingM = ground.authority() == null ? 0 : protection.stoppingDistanceM();
            status.setSafeGapM(estimate.aheadM() + stoppingM + standstillGapM);
        }
        return status;
    }
}
