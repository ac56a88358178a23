package org.vcts.rig.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.experiment.Batch;
import org.vcts.rig.experiment.BatchProgress;
import org.vcts.rig.experiment.Jobs;
import org.vcts.rig.experiment.Workers;
import org.vcts.rig.record.Csv;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Shipped;

/** The four steps of a study: describe the line, calibrate the baseline, expand the cases, and analyse them. */
public final class StudyRun {
    public static final String FORMAT = "vcts-study-result/1";

    private static final String FIRST_COLUMNS = "case,signalling,headway_s,trains_per_hour";
    private static final String TIMETABLE_COLUMNS = "case,train,depart_s,journey_s";

    public record Result(String format, String name, Capability capability, Baseline baseline, List<CaseResult> cases) {
        public boolean passed() {
            return cases.stream().allMatch(result -> result.problem() == null);
        }
    }

    private final Value.Mapping document;
    private final Function<Value.Mapping, Study> reader;
    private final List<StudyCase> cases;

    /** Reads every case, so that a slip in the last costs no time. */
    public StudyRun(String name, List<String> overrides) {
        document = Overrides.apply(Shipped.STUDIES.document(name), overrides);
        reader = given -> StudyReader.read(given, Shipped.STUDIES.folderOf(name), Scenarios.shortName(name));
        Calibrator.referenceOf(new Section(document, "").section("calibrate"), reader.apply(document));
        cases = StudyCase.expand(new Section(document, ""));
        for (StudyCase each : cases) {
            Study study = reader.apply(each.appliedTo(document));
            new Staging(study)
                    .scenarioOf(study.groups().stream()
                            .map(units -> new Departure(units, 0))
                            .toList());
        }
    }

    /** {@code steps} is told what is being done. */
    public Result run(Path folder, Consumer<String> steps, BatchProgress progress)
            throws IOException, InterruptedException {
        OwnFiles.prepare(folder);
        Path table = OwnFiles.replaceable(folder.resolve("study.csv"), FIRST_COLUMNS);
        Path timetables = OwnFiles.replaceable(folder.resolve("compressed.csv"), TIMETABLE_COLUMNS);
        Path json = OwnFiles.replaceable(folder.resolve("study.json"), "vcts-study-result/");
        Calibrator calibrator = new Calibrator(document, reader);
        Capability capability;
        Baseline baseline;
        try {
            steps.accept("Describing the line...");
            capability = Capability.of(reader.apply(document));
            steps.accept("Calibrating the baseline...");
            baseline = calibrator.calibrate(new Section(document, "").section("calibrate"));
        } catch (Trials.Unfinished e) {
            throw new InputException("the timetable's trains cannot run on this line: " + e.getMessage(), e);
        }
        steps.accept("Running " + cases.size() + " cases...");
        Value.Mapping calibrated = calibrator.document();
        List<Study> studies = cases.stream()
                .map(each -> reader.apply(each.appliedTo(calibrated)))
                .toList();
        String identity = YamlText.of(calibrated)
                + studies.stream()
                        .map(study -> study.services()
                                + YamlText.of(study.scenarioKeys())
                                + study.railway().tracks().values().stream()
                                        .map(YamlText::of)
                                        .toList())
                        .toList();
        Batch<CaseResult> batch = new Batch<>(
                folder.resolve("study.journal"),
                identity,
                new Jobs<>(CaseResult.class, index -> Analysis.of(cases.get(index), studies.get(index)), null));
        Result result = new Result(
                FORMAT,
                reader.apply(document).name(),
                capability,
                baseline,
                batch.run(cases.size(), Workers.LOCAL, progress));
        AtomicFile.write(table, csv(result.cases()));
        AtomicFile.write(
                timetables,
                TIMETABLE_COLUMNS + "\n"
                        + result.cases().stream()
                                .flatMap(each -> each.trains().stream()
                                        .map(train -> Csv.line(Stream.of(
                                                Csv.text(each.name()),
                                                Csv.text(train.id()),
                                                Csv.number(train.departS()),
                                                Csv.number(train.journeyS())))))
                                .collect(Collectors.joining()));
        AtomicFile.write(json, Json.of(result));
        batch.forget();
        return result;
    }

    private static String csv(List<CaseResult> results) {
        List<String> indicators =
                Stream.of(Indicator.values()).map(Indicator::label).toList();
        StringBuilder text = new StringBuilder("case,signalling," + String.join(",", indicators)
                + ",bottleneck,published,published_as,verdict,problem\n");
        for (CaseResult result : results) {
            List<String> row = new ArrayList<>(List.of(Csv.text(result.name()), result.signalling()));
            indicators.forEach(indicator -> row.add(Csv.number(result.figures().get(indicator))));
            row.addAll(List.of(
                    Csv.text(Objects.toString(result.bottleneck(), "")),
                    Csv.number(result.published()),
                    Objects.toString(result.publishedAs(), ""),
                    result.problem() == null ? Summary.PASS : Summary.FAIL,
                    Csv.text(Objects.toString(result.problem(), ""))));
            text.append(Csv.line(row.stream()));
        }
        return text.toString();
    }
}
