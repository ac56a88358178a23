package org.vcts.rig.scenario;

import java.util.List;
import java.util.ServiceConfigurationError;
import org.vcts.onboard.control.Laws;
import org.vcts.onboard.runtime.MissionCheck;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.wire.BlockPlan;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;

/** Reads {@code signalling}, {@code control}, {@code sensors}, {@code radio} and {@code plant}. */
final class SettingsReader {
    private static final Measure DISTANCE = Measure.size(Dimension.LENGTH).upTo(1e5);
    private static final Measure WAIT = Measure.size(Dimension.TIME).upTo(3600);
    private static final Measure HEADROOM = Measure.between(Dimension.SHARE, 0, 0.9);

    private static final double LAW_ALLOWANCE = 1.15;

    private SettingsReader() {}

    static Settings read(Section root, Network network, List<Stock> stocks) {
        Signalling signalling = Signalling.read(root);
        BlockPlan blocks = BlocksReader.read(root, signalling, network);
        Section controlSection = root.section("control");
        ControlTuning control = control(controlSection, network.scale());
        SensorBounds sensors = sensors(root.section("sensors"), network);
        Section radio = root.section("radio").allow("t2t", "t2g");
        Settings.RadioLink t2t =
                link(radio.section("t2t"), "100 ms", "20 ms", "5 ms", control.getOutageBudgetS(), control);
        Settings.RadioLink t2g = link(radio.section("t2g"), "1 s", "200 ms", "50 ms", 0, control);
        String errors = root.section("plant").allow("errors").choice("errors", List.of("random", "none"), "random");
        double marginM = controlSection.quantity(
                "law_margin", DISTANCE, topSpeedGapM(network, stocks, control, sensors, t2t.timing()));
        return new Settings(
                signalling,
                blocks,
                control.toBuilder().setLawMarginM(marginM).build(),
                sensors,
                t2t,
                t2g,
                errors.equals("random"));
    }

    /** A little more than protection needs at the top speed on level track, for the least favourable pair of trains. */
    private static double topSpeedGapM(
            Network network, List<Stock> stocks, ControlTuning control, SensorBounds sensors, LinkTiming t2t) {
        double limitMps = network.tracks().stream()
                .mapToDouble(track -> track.profile().speedLimitMps().greatest())
                .max()
                .orElseThrow();
        double speedMps = Math.min(
                limitMps, stocks.stream().mapToDouble(Stock::maxSpeedMps).max().orElseThrow());
        double highMps = speedMps + sensors.getSpeedErrorMps();
        double lowMps = Math.max(0, speedMps - sensors.getSpeedErrorMps());
        double reactionS = t2t.getPeriodS()
                + t2t.getLatencyS()
                + t2t.getJitterS()
                + control.getOutageBudgetS()
                + control.getCommandTimeoutS();
        double followerM = stocks.stream()
                .mapToDouble(stock ->
                        highMps * (reactionS + stock.brakeDelayS() + highMps / (2 * stock.guaranteedBrakeMps2())))
                .max()
                .orElseThrow();
        double leaderM = stocks.stream()
                .mapToDouble(stock -> lowMps * lowMps / (2 * stock.maxBrakeMps2()))
                .min()
                .orElseThrow();
        double errorsM = 2 * (sensors.getPositionErrorM() + sensors.getOdometryError() * sensors.getBaliseSpacingM());
        return LAW_ALLOWANCE * (followerM - control.getRelativity() * leaderM + errorsM + control.getStandstillGapM());
    }

    private static ControlTuning control(Section control, double scale) {
        control.allow(
                "law",
                "cycle",
                "command_timeout",
                "standstill_gap",
                "outage_budget",
                "relativity",
                "period",
                "horizon",
                "max_jerk",
                "stop_tolerance",
                "convoy_wait",
                "max_iterations",
                "headroom",
                "cooperation",
                "margin",
                "brake_contract",
                "max_convoy_length",
                "gap_threshold",
                "speed_threshold",
                "split_slowdown",
                "law_margin",
                "law_step",
                "merge_speed");
        String law = control.choice("law", laws(), Laws.MPC);
        double cycleS = control.quantity("cycle", MissionCheck.CYCLE, "20 ms");
        ControlTuning.Builder tuning = ControlTuning.newBuilder()
                .setLaw(law)
                .setCycleS(cycleS)
                .setCommandTimeoutS(control.quantity(
                        "command_timeout",
                        Measure.between(Dimension.TIME, 2 * cycleS, MissionCheck.LONGEST_TIMEOUT_S),
                        Math.max(0.1, 2 * cycleS)))
                .setStandstillGapM(control.quantity("standstill_gap", DISTANCE, "2 m"))
                .setOutageBudgetS(control.quantity("outage_budget", WAIT, "200 ms"))
                .setRelativity(control.quantity("relativity", Measure.between(Dimension.SHARE, 0, 1), "1"));
        double periodS = control.quantity(
                "period",
                Measure.between(Dimension.TIME, Math.max(cycleS, MissionCheck.PERIOD.min()), MissionCheck.PERIOD.max()),
                0.2);
        tuning.setPeriodS(periodS)
                .setHorizonS(control.quantity(
                        "horizon",
                        Measure.positive(Dimension.TIME).upTo(MissionCheck.MOST_PLAN_STEPS * periodS),
                        "8 s"))
                .setMaxJerkMps3(control.quantity("max_jerk", MissionCheck.JERK, "0.8 m/s3"))
                .setStopToleranceM(control.quantity("stop_tolerance", Measure.positive(Dimension.LENGTH), 0.5 / scale))
                .setConvoyWaitS(control.quantity("convoy_wait", WAIT, "60 s"))
                .setMaxIterations((int) control.integer("max_iterations", 1, 10_000, 100));
        Measure speed = Measure.positive(Dimension.SPEED);
        tuning.setMultiAgent(control.choice("cooperation", List.of("multi-agent", "primary-secondary"), "multi-agent")
                        .equals("multi-agent"))
                .setConstantMargin(control.choice("margin", List.of("dynamic", "constant"), "dynamic")
                        .equals("constant"))
                .setBrakeContract(control.flag("brake_contract", false))
                .setMaxConvoyLengthM(control.optional("max_convoy_length", Measure.positive(Dimension.LENGTH))
                        .orElse(Double.POSITIVE_INFINITY))
                .setGapThresholdM(control.quantity("gap_threshold", Measure.positive(Dimension.LENGTH), 30 / scale))
                .setSpeedThresholdMps(control.quantity("speed_threshold", speed, 1 / Math.sqrt(scale)))
                .setSplitSlowdown(
                        control.quantity("split_slowdown", Measure.between(Dimension.SHARE, 0.01, 0.9), "25 %"))
                .setLawStepS(control.quantity(
                        "law_step", Measure.positive(Dimension.TIME).upTo(3600), Math.max(1, periodS)))
                .setMergeSpeedMps(control.quantity("merge_speed", speed, 2 / Math.sqrt(scale)));
        Section headroom = control.section("headroom").allow("speed", "traction", "braking", "coupling");
        return tuning.setSpeedHeadroom(headroom.quantity("speed", HEADROOM, "3 %"))
                .setTractionHeadroom(headroom.quantity("traction", HEADROOM, "15 %"))
                .setCouplingHeadroom(headroom.quantity("coupling", HEADROOM, "25 %"))
                .setBrakingHeadroom(headroom.quantity("braking", HEADROOM, "25 %"))
                .build();
    }

    private static SensorBounds sensors(Section sensors, Network network) {
        double longestM = network.tracks().stream()
                .mapToDouble(Network.Section::lengthM)
                .max()
                .orElseThrow();
        sensors.allow("position_error", "odometry_error", "speed_error", "range");
        SensorBounds.Builder bounds = SensorBounds.newBuilder()
                .setBaliseSpacingM(Math.min(network.baliseSpacingM(), longestM))
                .setPositionErrorM(sensors.quantity("position_error", DISTANCE, "1 m"))
                .setOdometryError(sensors.quantity("odometry_error", Measure.between(Dimension.SHARE, 0, 0.2), "0.5 %"))
                .setSpeedErrorMps(sensors.quantity(
                        "speed_error", Measure.size(Dimension.SPEED).upTo(100), "0.5 km/h"));
        if (sensors.has("range")) {
            Section range = sensors.section("range").allow("max", "error", "rate_error");
            bounds.setRangeMaxM(range.quantity("max", Measure.positive(Dimension.LENGTH), "300 m"))
                    .setRangeErrorM(range.quantity("error", DISTANCE, "0.3 m"));
            if (!range.isNone("rate_error")) {
                bounds.setRangeRateErrorMps(
                        range.quantity("rate_error", Measure.size(Dimension.SPEED), 0.05 / Math.sqrt(network.scale())));
            }
        }
        return bounds.build();
    }

    private static Settings.RadioLink link(
            Section link, String period, String latency, String jitter, double budgetS, ControlTuning control) {
        link.allow("period", "latency", "jitter", "loss", "timeout");
        double periodS = link.quantity("period", Measure.between(Dimension.TIME, 0.001, 3600), period);
        double latencyS = link.quantity("latency", WAIT, latency);
        double jitterS = link.quantity("jitter", WAIT, jitter);
        double loss = link.quantity("loss", Measure.between(Dimension.SHARE, 0, 1), "1 %");
        double sendPeriodS = Math.max(periodS, control.getCycleS());
        double leastS = sendPeriodS + 2 * (latencyS + jitterS) + budgetS;
        double timeoutS =
                link.quantity("timeout", Measure.between(Dimension.TIME, leastS, 1e6), leastS + 9 * sendPeriodS);
        return new Settings.RadioLink(
                LinkTiming.newBuilder()
                        .setPeriodS(periodS)
                        .setLatencyS(latencyS)
                        .setJitterS(jitterS)
                        .setTimeoutS(timeoutS)
                        .build(),
                loss);
    }

    private static List<String> laws() {
        try {
            return Laws.names();
        } catch (ServiceConfigurationError e) {
            throw new InputException("cannot load a following law from the class path: " + e.getMessage(), e);
        }
    }
}
