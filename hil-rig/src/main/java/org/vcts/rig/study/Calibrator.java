package org.vcts.rig.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;
import org.vcts.proto.route.StepProfile;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Signalling;

/** Fits speeds between stations to one train's times, and the block length to the occupation that the timetable is taken to have. */
final class Calibrator {
    private static final int SPEED_ROUNDS = 9;
    private static final int BLOCK_ROUNDS = 6;
    private static final double SLOWEST_SHARE = 0.2;
    private static final double SHORTEST_BLOCK_M = 100;
    private static final double LONGEST_BLOCK_M = 4000;

    private final Function<Value.Mapping, Study> reader;
    private final Values values;
    private Value.Mapping document;
    private List<Baseline.SectionSpeed> speeds = List.of();

    /** Trains call as the timetable says and run alone, whatever the cases do. */
    Calibrator(Value.Mapping document, Function<Value.Mapping, Study> reader) {
        values = new Values(document.at());
        this.document = document;
        this.reader = changed -> reader.apply(changed.without("delay")
                .with("calls", values.text("timetable"))
                .with("signalling", values.text("moving-block")));
    }

    /** With what was calibrated written in. */
    Value.Mapping document() {
        return document;
    }

    /** Reads the keys without running anything. */
    static Optional<String> referenceOf(Section calibrate, Study study) {
        calibrate.allow("speeds_from", "occupation");
        calibrate.optional("occupation", Measure.positive(Dimension.SHARE).upTo(1));
        return calibrate.has("speeds_from")
                ? Optional.of(calibrate.choice(
                        "speeds_from",
                        study.services().stream().map(Service::id).toList(),
                        null))
                : Optional.empty();
    }

    Baseline calibrate(Section calibrate) {
        Study study = reader.apply(document);
        Optional<Service> named = referenceOf(calibrate, study)
                .flatMap(id -> study.services().stream()
                        .filter(service -> service.id().equals(id))
                        .findFirst());
        named.ifPresent(service -> fitSpeeds(study, service, calibrate));
        List<Baseline.Comparison> times = compare(reader.apply(document));
        OptionalDouble occupation = calibrate.optional(
                "occupation", Measure.positive(Dimension.SHARE).upTo(1));
        return occupation.isEmpty()
                ? new Baseline(speeds, times, null, null, null)
                : fitBlocks(
                        study,
                        named.orElse(study.services().get(0)),
                        occupation.getAsDouble()
                                * study.periodS()
                                / study.services().size(),
                        times);
    }

    /** All sections are halved at once: each starts and ends at a stand, so none bears on another. */
    private void fitSpeeds(Study study, Service reference, Section calibrate) {
        List<Service.Call> timed = reference.calls().stream()
                .filter(call -> call.leavesS().isPresent())
                .toList();
        if (timed.isEmpty()) {
            throw calibrate.error(
                    "speeds_from",
                    "train " + reference.id() + " has no time but its departure; expected times at its stations");
        }
        double topMps = study.fleetOf(reference).stock().maxSpeedMps();
        double[] slowMps = DoubleStream.generate(() -> SLOWEST_SHARE * topMps)
                .limit(timed.size())
                .toArray();
        double[] fastMps =
                DoubleStream.generate(() -> topMps).limit(timed.size()).toArray();
        Value.Mapping given = document;
        for (int round = 0; round <= SPEED_ROUNDS; round++) {
            speeds = IntStream.range(0, timed.size())
                    .mapToObj(index -> new Baseline.SectionSpeed(
                            timed.get(index).station(),
                            index == 0 ? 0 : timed.get(index - 1).atM(),
                            timed.get(index).atM(),
                            Math.round(50 * (slowMps[index] + fastMps[index])) / 100.0))
                    .toList();
            document = withSpeeds(given, study, reference);
            Trip trip = new Trials(reader.apply(document))
                    .freeRunOf(List.of(reference))
                    .trips()
                    .get(0);
            double lateBeforeS = 0;
            for (int index = 0; index < timed.size(); index++) {
                double lateS = trip.leftS(timed.get(index).station())
                        - (timed.get(index).leavesS().getAsDouble() - reference.departS());
                (lateS > lateBeforeS ? slowMps : fastMps)[index] =
                        speeds.get(index).speedMps();
                lateBeforeS = lateS;
            }
        }
    }

    private Value.Mapping withSpeeds(Value.Mapping given, Study study, Service reference) {
        Value.Mapping changed = given;
        double startM = 0;
        for (String name : reference.route()) {
            Network.Section track = study.railway().trackNamed(name);
            StepProfile limits = track.profile().speedLimitMps();
            TreeMap<Double, Double> rows = new TreeMap<>();
            for (Baseline.SectionSpeed section : speeds) {
                limits = limits.lowered(section.fromM() - startM, section.toM() - startM, section.speedMps());
            }
            for (int step = limits.stepAt(0); step < limits.size() && limits.fromM(step) < track.lengthM(); step++) {
                rows.put(Math.max(0, limits.fromM(step)), limits.value(step));
            }
            Value profile = values.list(rows.entrySet().stream()
                    .map(row -> values.list(Stream.of(
                            values.quantity(Dimension.LENGTH, row.getKey()),
                            values.quantity(Dimension.SPEED, row.getValue())))));
            changed = Overrides.with(
                    changed,
                    given.get("line") == null
                            ? List.of("network", "tracks", name, "speed_limits")
                            : List.of("line", "speed_limits"),
                    profile);
            startM += track.lengthM();
        }
        return changed;
    }

    private static List<Baseline.Comparison> compare(Study study) {
        Trials trials = new Trials(study);
        return study.services().stream()
                .flatMap(service -> service.calls().stream()
                        .filter(call -> call.leavesS().isPresent())
                        .map(call -> new Baseline.Comparison(
                                service.id(),
                                call.station(),
                                call.leavesS().getAsDouble() - service.departS(),
                                trials.freeRunOf(List.of(service))
                                        .trips()
                                        .get(0)
                                        .leftS(call.station()))))
                .toList();
    }

    /** By two reference trains under fixed block. Signals come in whole numbers, so the nearest that was tried is taken. */
    private Baseline fitBlocks(Study study, Service reference, double wantedS, List<Baseline.Comparison> times) {
        double scale = study.railway().network().scale();
        double shortM = SHORTEST_BLOCK_M / scale;
        double longM = LONGEST_BLOCK_M / scale;
        double bestM = Double.NaN;
        double bestS = Double.POSITIVE_INFINITY;
        for (int round = 0; round < BLOCK_ROUNDS; round++) {
            double lengthM = Math.round(Math.sqrt(shortM * longM) * scale) / scale;
            Study blocked = reader.apply(withBlocks(lengthM)).under(Signalling.FIXED_BLOCK);
            double headwayS = new HeadwaySearch(new Trials(blocked))
                    .between(List.of(reference), List.of(reference))
                    .headwayS();
            shortM = headwayS < wantedS ? lengthM : shortM;
            longM = headwayS < wantedS ? longM : lengthM;
            bestM = Math.abs(headwayS - wantedS) < Math.abs(bestS - wantedS) ? lengthM : bestM;
            bestS = bestM == lengthM ? headwayS : bestS;
        }
        document = withBlocks(bestM);
        return new Baseline(speeds, times, bestM, bestS, wantedS);
    }

    private Value.Mapping withBlocks(double lengthM) {
        return Overrides.with(document, "blocks.length", values.quantity(Dimension.LENGTH, lengthM));
    }
}
