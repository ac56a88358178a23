package org.vcts.onboard.runtime;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.Driver;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.FittedAuthority;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.Vehicle;
import org.vcts.onboard.protection.AccelerationBounds;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.onboard.protection.Protection;
import org.vcts.onboard.tactical.BrakeContract;
import org.vcts.onboard.tactical.Tactics;
import org.vcts.onboard.tactical.Unit;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.UnitStatus;

/** The onboard controller: estimation, tactics, control and protection, in that order, once a cycle. */
public final class OnboardUnit implements Node {
    private final Monitor monitor;
    private final double standstillGapM;
    private final Refusals refusals;
    private final Estimator estimate;
    private final AccelerationBounds acceleration;
    private final GroundLink ground;
    private final FittedAuthority planned;
    private final FittedAuthority enforced;
    private final Tactics tactics;
    private final Driver driver;
    private final Protection protection;
    private final Demand demand = new Demand();

    private @Nullable Authority inForce;
    private @Nullable RuntimeException fault;

    public OnboardUnit(NodeLaunch launch, LinkFactory links) {
        this(launch, links, Monitor.NONE);
    }

    /** Makes units that report to the monitor. */
    public static NodeFactory watchedBy(Monitor monitor) {
        return monitor.watching((launch, links) -> new OnboardUnit(launch, links, monitor));
    }

    private OnboardUnit(NodeLaunch launch, LinkFactory links, Monitor monitor) {
        this.monitor = monitor;
        OnboardMission mission = MissionCheck.of(launch.getOnboard());
        ControlTuning given = mission.getControl();
        Vehicle vehicle = Vehicle.of(mission.getTrain());
        Tuning tuning = Tuning.of(mission, vehicle);
        Route route = new Route(mission.getRoute());
        LeaderEnvelope envelope = new LeaderEnvelope(
                given.getRelativity(), mission.getSensors().getRangeErrorM(), given.getCommandTimeoutS());
        standstillGapM = given.getStandstillGapM();
        refusals = links.refusals();
        estimate = new Estimator(mission, route, vehicle, tuning.settleS());
        acceleration = new AccelerationBounds(vehicle, given.getCycleS(), given.getCommandTimeoutS());
        ground = new GroundLink(mission, links, route);
        planned = new FittedAuthority(vehicle);
        enforced = new FittedAuthority(vehicle);
        driver = new Driver(mission, vehicle, tuning, estimate, monitor);
        tactics = new Tactics(new Unit(mission, vehicle, tuning, route, estimate, ground, driver), links, envelope);
        protection = new Protection(vehicle, envelope, standstillGapM, given.getCycleS(), given.getCommandTimeoutS());
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        try {
            if (!tactics.receive(nowNs, datagram, radio)) {
                refusals.addStray(datagram);
            }
        } catch (RuntimeException e) {
            fault = e;
        }
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        DriveCommand.Builder command = DriveCommand.newBuilder();
        if (fault == null) {
            try {
                decide(nowNs, frame, radio);
                Latched latch = frame == null ? null : tactics.latch(frame.getSensors());
                if (latch != null) {
                    command.setLatch(latch);
                }
            } catch (RuntimeException e) {
                fault = e;
            }
        }
        if (fault != null) {
            protection.fail(estimate.bounds(), demand);
        }
        return refusals.report(NodeFrame.newBuilder()
                .setTimeNs(estimate.bounds().sampledAtNs)
                .setCommand(command.setForceMps2(demand.forceMps2)
                        .setHold(demand.hold)
                        .setEmergency(demand.emergency))
                .setUnit(status()));
    }

    private void decide(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        StateBounds bounds = estimate.bounds();
        monitor.start(Monitor.Part.ESTIMATION);
        if (frame == null) {
            estimate.missSample();
        } else {
            if (frame.getSensors().getSliding()) {
                estimate.limitAcceleration(
                        acceleration.lowestMps2(bounds, inForce), acceleration.highestMps2(bounds, inForce));
            }
            estimate.update(frame.getTimeNs(), frame.getSensors(), driver.actingAccelMps2());
        }
        monitor.stop(Monitor.Part.ESTIMATION);
        if (frame == null || !bounds.valid) {
            // Nothing is reported either: to our peers, old figures with a new time stamp would be a lie.
            supervise(nowNs);
            return;
        }
        SensorSample sample = frame.getSensors();
        tactics.observe(sample);
        drive(nowNs, sample);
        inForce = enforced.of(ground.granted(), tactics.contract().enforcedMps2());
        protection.orderStop(ground.isStopOrdered());
        supervise(nowNs);
        boolean emergency = sample.getDriverEmergency() || demand.emergency;
        driver.observe(demand, emergency);
        acceleration.add(demand, emergency);
        tactics.communicate(nowNs, radio);
    }

    private void supervise(long nowNs) {
        monitor.start(Monitor.Part.PROTECTION);
        protection.supervise(nowNs, estimate.bounds(), inForce, demand);
        monitor.stop(Monitor.Part.PROTECTION);
    }

    private void drive(long nowNs, SensorSample sample) {
        BrakeContract contract = tactics.contract();
        Authority authority = planned.of(ground.granted(), contract.plannedMps2());
        if (authority == null) {
            return;
        }
        Orders orders = tactics.decide(nowNs, sample, authority);
        orders.emergency = sample.getDriverEmergency() || protection.isBraking();
        monitor.start(Monitor.Part.CONTROL);
        driver.drive(authority.train(), orders, demand);
        monitor.stop(Monitor.Part.CONTROL);
        if (contract.isPending()
                && !orders.emergency
                && driver.hasRoom(authority.train(), orders)
                && protection.allows(nowNs, estimate.bounds(), authority)) {
            contract.takeHold();
        }
    }

    private UnitStatus.Builder status() {
        UnitStatus.Builder status = UnitStatus.newBuilder()
                .setInterventions(protection.interventions())
                .setSolverFallbacks(driver.solverFallbacks());
        tactics.describe(status);
        if (estimate.bounds().valid) {
            status.setEstimate(estimate.motionOnWire());
        }
        if (fault != null) {
            return status.setInterventionCause("fault: " + fault);
        }
        if (protection.interventions() > 0) {
            status.setInterventionCause(protection.lastCause().label());
        }
        double stoppingM = inForce == null ? 0 : protection.stoppingDistanceM();
        status.setStoppingDistanceM(stoppingM);
        if (!status.hasGapM()) {
            return status.setSafeGapM(estimate.aheadM() + stoppingM + standstillGapM);
        }
        if (!Double.isNaN(driver.gapSurplusM())) {
            status.setTargetGapM(status.getGapM() - driver.gapSurplusM());
        }
        return status.setSafeGapM(status.getGapM() - protection.leaderClearanceM());
    }
}
