package org.vcts.onboard.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.vcts.onboard.calibration.Calibration;
import org.vcts.onboard.calibration.StockEntry;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.pi.RaspberryPi;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Measure;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "calibrate",
        description = "Drive a model train for about 10 m, measure it, and write its stock entry.",
        sortOptions = false)
public class CalibrateCommand implements Callable<Integer> {
    record Outcome(String measuredOn, String file, Calibration measured) {}

    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigOption configOption;

    @Option(
            names = "--track-is-clear",
            description = "Confirm that the train may run, on level track, with no protection.")
    private boolean trackIsClear;

    @Option(
            names = "--spacing",
            paramLabel = "LENGTH",
            description = "From one mark to the next. Default: ${DEFAULT-VALUE}.")
    private String spacing = "1.5m";

    @Option(
            names = "--wheel",
            paramLabel = "LENGTH",
            description = "The wheel's diameter, roughly. Default: ${DEFAULT-VALUE}.")
    private String wheel = "30mm";

    @Option(names = "--speed", paramLabel = "SPEED", description = "The fastest to run. Default: ${DEFAULT-VALUE}.")
    private String speed = "0.6m/s";

    @Option(names = "--length", paramLabel = "LENGTH", description = "Of the train. Default: ${DEFAULT-VALUE}.")
    private String length = "0.4m";

    @Option(names = "--mass", paramLabel = "MASS", description = "Of the train. Default: ${DEFAULT-VALUE}.")
    private String mass = "1.5kg";

    @Option(names = "--out", paramLabel = "FILE", description = "Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("stock.yaml");

    @Option(names = "--json", description = "Print what was measured as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Calibration.Given given = new Calibration.Given(
                CommandLines.quantity("--spacing", spacing, Measure.between(Dimension.LENGTH, 0.1, 20)),
                CommandLines.quantity("--wheel", wheel, Measure.between(Dimension.LENGTH, 0.003, 0.5)),
                CommandLines.quantity("--speed", speed, Measure.between(Dimension.SPEED, 0.05, 3)));
        double lengthM = CommandLines.quantity("--length", length, Measure.between(Dimension.LENGTH, 0.01, 50));
        double massKg = CommandLines.quantity("--mass", mass, Measure.between(Dimension.MASS, 0.01, 1000));
        Board.Source boards = boards();
        OwnFiles.prepare(Objects.requireNonNullElse(out.toAbsolutePath().getParent(), out));
        OwnFiles.replaceable(out, StockEntry.MARK);
        Calibration measured = Calibration.measure(boards, given);
        AtomicFile.write(out, StockEntry.of(measured, lengthM, massKg, measuredOn()));
        spec.commandLine()
                .getOut()
                .print(json ? Json.of(new Outcome(measuredOn(), out.toString(), measured)) : describe(measured));
        return CommandLines.PASSED;
    }

    protected Board.Source boards() throws DeviceFault {
        RaspberryPi pi = new RaspberryPi(configOption.read().wiring(), true);
        pi.requireDevices();
        if (!trackIsClear) {
            throw new InputException(
                    "the train will run about 10 m with no protection; clear a level loop, and add --track-is-clear");
        }
        return pi::open;
    }

    protected String measuredOn() {
        return "real hardware";
    }

    private String describe(Calibration measured) {
        return """
                Measured on %s, over %.1f m:
                  wheel diameter  %.2f mm
                  full speed      %.3f m/s
                  dead band       %.1f %%
                  time constant   %.3f s
                  brake rate      %.3f m/s2 at the end of a stop, and more at speed
                  delay           %.1f ms
                Name it in a scenario as  stock: {model: {file: %s}}
                """.formatted(
                        measuredOn(),
                        measured.distanceM(),
                        1000 * measured.wheelDiameterM(),
                        measured.fullSpeedMps(),
                        100 * measured.deadBand(),
                        measured.timeConstantS(),
                        measured.brakeMps2(),
                        1000 * measured.brakeDelayS(),
                        out);
    }
}
