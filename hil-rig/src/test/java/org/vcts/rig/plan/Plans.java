package org.vcts.rig.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.vcts.rig.Runs;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.Planner;

/** Plans and drives problems for tests. */
final class Plans {
    /** Two routes into a trunk and two out of it, with unlike units. */
    static final String CROSS = """
format: vcts-problem/1
network:
  tracks:
    north: {length: 1500 m, speed_limits: 80 km/h, stops: [{name: North, at: 0 m, dwell: 10 s, length: 300 m}]}
    south: {length: 2500 m, speed_limits: 100 km/h, gradients: [[0 m, 0], [800 m, -15 permil], [1800 m, 0]]}
    trunk:
      length: 3 km
      speed_limits: [[0 m, 100 km/h], [2 km, 60 km/h]]
      gradients: [[0 m, 0], [300 m, 12 permil], [1 km, 0]]
      stops: [{name: Mill, at: 1500 m, length: 280 m}]
    east: {length: 1200 m, speed_limits: 80 km/h, stops: [{name: East, at: 1200 m, length: 150 m}]}
    west: {length: 1000 m, speed_limits: 80 km/h}
  points: [{from: [north, south], to: trunk}, {from: trunk, to: [east, west]}]
routes: {ne: [north, trunk, east], sw: [south, trunk, west], nw: [north, trunk, west]}
stock:
  short: {length: 80 m, mass: 150 t}
  long: {length: 140 m, service_brake: 0.6, max_power: 2 MW}
trains:
  - {id: A, stock: long, route: sw}
  - {id: B, stock: short, route: ne}
  - {id: C, stock: long, route: ne, stops: []}
  - {id: D, stock: short, route: nw}
control: {cycle: 50 ms}
""";

    private Plans() {}

    /** The problem is a shipped one, or the text of one. */
    static Task task(Path folder, String problem, String... overrides) throws IOException {
        return Task.load(
                problem.contains("\n")
                        ? Files.writeString(folder.resolve("my.yaml"), problem).toString()
                        : problem,
                List.of(overrides));
    }

    /** With no time limit, so that a busy machine changes nothing. */
    static Plan feasible(Task task) {
        Plan plan = Planner.plan(task.problem(), () -> false);
        assertThat(plan.obstacle()).isNull();
        assertThat(plan.value()).isGreaterThanOrEqualTo(plan.lowerBound() - 0.01);
        return plan;
    }

    static Runs.Run drive(Task task, Plan plan, String... overrides) {
        return Runs.run(new PlannedScenario(task, plan).text(), overrides);
    }
}
