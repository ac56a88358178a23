package org.vcts.rig.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.proto.route.Motion;
import org.vcts.proto.wire.MotionPlan;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.PlanChecker;

/** The checker must find what is wrong with a plan: one that was made for a slightly easier problem, or was tampered with. */
class PlanCheckerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "published | signalling=moving-block | moving block",
                "published | published.margin=110 m | relative braking",
                "published | network.points.0.moving_time=11 s | points",
                "protection | signalling=moving-block | moving block",
                "protection | buffer=4 s | relative braking",
                "protection | network.points.0.moving_time=13 s | points",
                "protection | network.tracks.trunk.speed_limits=140 km/h | speed limit",
                "protection | stock.unit.max_force=350 kN | traction",
                "published | stock.unit.service_brake=0.65 | braking",
                "protection | network.tracks.to C.stops.0.dwell=190 s | dwell",
                "protection | network.tracks.to C.stops.0.length=300 m | platform",
                "protection | arrive_by=1450 s | arrive by"
            })
    void aPlanForAnEasierProblemIsRefused(String rules, String harder, String rule) throws IOException {
        Plan plan = Plans.feasible(Plans.task(folder, "y-network", "rules=" + rules, "train_count=4"));

        assertThat(PlanChecker.check(
                        Plans.task(folder, "y-network", "rules=" + rules, "train_count=4", harder)
                                .problem(),
                        plan.runs()))
                .map(Plan.Obstacle::rule)
                .contains(rule);
    }

    @ParameterizedTest
    @ValueSource(strings = {"published", "protection"})
    void noTrainCouldLeaveMuchSooner(String rules) throws IOException {
        Task task = Plans.task(folder, "y-network", "rules=" + rules, "train_count=4");
        List<Plan.Run> runs = Plans.feasible(task).runs();

        for (int train = 1; train < runs.size(); train++) {
            List<Plan.Run> tampered = new ArrayList<>(runs);
            tampered.set(train, earlier(runs.get(train), 1.5));
            assertThat(PlanChecker.check(task.problem(), tampered))
                    .map(Plan.Obstacle::train)
                    .contains(runs.get(train).train());
        }
    }

    private static Plan.Run earlier(Plan.Run run, double byS) {
        MotionPlan points = run.motion().toWire();
        Motion motion = Motion.fromWire(points.toBuilder()
                .clearTimeS()
                .addAllTimeS(
                        points.getTimeSList().stream().map(timeS -> timeS - byS).toList())
                .build());
        return new Plan.Run(
                run.train(),
                motion,
                run.stands().stream()
                        .map(stand -> new Plan.Stand(
                                stand.station(), stand.atM(), stand.arriveS() - byS, stand.departS() - byS))
                        .toList(),
                run.fastestS(),
                run.energyJ());
    }
}
