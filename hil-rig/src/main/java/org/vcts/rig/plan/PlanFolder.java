package org.vcts.rig.plan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.record.Csv;
import org.vcts.trackside.planning.Plan;

/** The files of a plan. It checks first that each may be replaced, so that no work is lost to that. */
public final class PlanFolder {
    private static final String COLUMNS = "train,station,position_m,arrive_s,depart_s";

    private final Path json;
    private final Path timetable;
    private final Path scenario;

    public PlanFolder(Path folder) {
        OwnFiles.prepare(folder);
        json = OwnFiles.replaceable(folder.resolve("plan.json"), "vcts-plan/");
        timetable = OwnFiles.replaceable(folder.resolve("timetable.csv"), COLUMNS);
        scenario = OwnFiles.replaceable(folder.resolve("scenario.yaml"), PlannedScenario.MARK);
    }

    /** With no plan, an earlier one's timetable and scenario are removed: they would pass for this one's. */
    public void write(Task task, Plan plan, PlanResult result) throws IOException {
        if (result.feasible()) {
            AtomicFile.write(scenario, new PlannedScenario(task, plan).text());
            AtomicFile.write(
                    timetable,
                    COLUMNS + "\n"
                            + result.trains().stream()
                                    .flatMap(train -> train.calls().stream()
                                            .map(call -> Csv.line(Stream.of(
                                                    Csv.text(train.id()),
                                                    Csv.text(call.station()),
                                                    Csv.number(call.atM()),
                                                    Csv.number(call.arriveS()),
                                                    Csv.number(call.departS())))))
                                    .collect(Collectors.joining()));
        } else {
            OwnFiles.removeIfOurs(scenario, PlannedScenario.MARK);
            OwnFiles.removeIfOurs(timetable, COLUMNS);
        }
        AtomicFile.write(json, Json.of(result));
    }
}
