package org.vcts.rig.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.wire.MotionPlan;
import org.vcts.rig.scenario.Train;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.Rules;
import org.vcts.trackside.planning.Unit;

/** Writes the scenario in which a plan is driven. */
final class PlannedScenario {
    static final String MARK = "# Planned by vcts.";
    private static final String ON_TIME = "10 s";

    private final Task task;
    private final Plan plan;
    private final Values values;
    private final boolean drivable;

    PlannedScenario(Task task, Plan plan) {
        this.task = task;
        this.plan = plan;
        values = new Values(task.scenarioKeys().at());
        drivable = task.problem().rules() instanceof Rules.Protection;
    }

    String text() {
        Value.Mapping document = task.scenarioKeys();
        // The plan holds the headroom and the waits, so no unit is to add its own.
        for (String share : List.of("speed", "traction", "braking")) {
            document = Overrides.with(document, "control.headroom." + share, values.text("0 %"));
        }
        document = Overrides.with(
                        Overrides.with(document, "control.cooperation", values.text("primary-secondary")),
                        "control.convoy_wait",
                        values.text("0 s"))
                .with("events", values.list(plan.convoys().stream().flatMap(this::orders)));
        if (drivable) {
            document = document.with(
                    "expect",
                    values.with("max_interventions", values.text("0")).with("arrival_error", values.text(ON_TIME)));
        }
        document = document.with(
                "trains", values.list(IntStream.range(0, plan.runs().size()).mapToObj(this::train)));
        return MARK + (drivable ? "" : " The published rules are not the controller's, so trains will be late.") + "\n"
                + YamlText.of(document);
    }

    private Value.Mapping train(int index) {
        Plan.Run run = plan.runs().get(index);
        Train standing = task.lineUp().trains().get(index);
        List<String> route = standing.journey().way().plan().getLegsList().stream()
                .map(leg -> task.lineUp().network().track(leg.getTrack()).name())
                .toList();
        // The plan's departure is when the wheels turn; the order must come before the delay and the jerk limit.
        Unit unit = task.problem().trains().get(index).unit();
        DoubleFunction<Value> released = departS ->
                rounded(Dimension.TIME, Math.max(0, departS - unit.data().getBrakeDelayS() - unit.settleS() / 2));
        List<Value> stops = new ArrayList<>();
        for (int call = 0; call < run.stands().size(); call++) {
            Plan.Stand stand = run.stands().get(call);
            double shortM = task.problem().trains().get(index).calls().get(call).markM() - stand.atM();
            Value.Mapping stop = values.with("name", values.text(stand.station()));
            stop = shortM > 0 ? stop.with("short", rounded(Dimension.LENGTH, shortM)) : stop;
            stop = Double.isNaN(stand.arriveS()) ? stop : stop.with("arrive", rounded(Dimension.TIME, stand.arriveS()));
            stops.add(Double.isNaN(stand.departS()) ? stop : stop.with("depart", released.apply(stand.departS())));
        }
        if (run.leavesTerminus() || !drivable) {
            stops.add(values.with("name", values.text(Sidings.nameOn(route.get(route.size() - 1)))));
        }
        MotionPlan points = run.motion().toWire();
        Value.Mapping train = values.with("id", values.text(run.train()))
                .with("stock", values.text(standing.fleet().name()))
                .with("route", values.texts(route));
        return (drivable
                        ? train.with(
                                "head", rounded(Dimension.LENGTH, run.motion().startM()))
                        : train)
                .with("depart", released.apply(run.motion().startS()))
                .with("stops", values.list(stops.stream()))
                .with(
                        "plan",
                        values.list(IntStream.range(0, points.getTimeSCount())
                                .mapToObj(point -> values.list(Stream.of(
                                        rounded(Dimension.TIME, points.getTimeS(point)),
                                        rounded(Dimension.LENGTH, points.getPositionM(point)),
                                        rounded(Dimension.SPEED, points.getSpeedMps(point)))))));
    }

    private Stream<Value> orders(Plan.Convoy convoy) {
        Value.Mapping couple = order(convoy.fromS(), "couple", convoy).with("to", values.text(convoy.leader()));
        // An order to split ends all before it, so it is left out where the unit has its next leader already.
        boolean handedOn = plan.convoys().stream()
                .anyMatch(other -> other.follower().equals(convoy.follower())
                        && other.fromS() <= convoy.toS()
                        && other.toS() > convoy.toS());
        boolean lastsToEnd = plan.runs().stream()
                .anyMatch(run ->
                        run.train().equals(convoy.follower()) && run.motion().endS() <= convoy.toS());
        return handedOn || lastsToEnd ? Stream.of(couple) : Stream.of(couple, order(convoy.toS(), "split", convoy));
    }

    private Value.Mapping order(double atS, String action, Plan.Convoy convoy) {
        return values.with("at", rounded(Dimension.TIME, atS))
                .with("do", values.text(action))
                .with("train", values.text(convoy.follower()));
    }

    private Value rounded(Dimension dimension, double si) {
        return values.quantity(dimension, Math.round(si * 1e4) / 1e4);
    }
}
