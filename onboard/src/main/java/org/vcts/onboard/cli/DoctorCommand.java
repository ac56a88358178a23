package org.vcts.onboard.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.doctor.Doctor;
import org.vcts.onboard.pi.Check;
import org.vcts.onboard.pi.SystemClock;
import org.vcts.proto.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "doctor", description = "Check Java, permissions, devices, keys, the link and timing.")
public class DoctorCommand implements Callable<Integer> {
    record Findings(boolean ok, List<Check> checks) {}

    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigOption configOption;

    @Option(names = "--json", description = "Print the checks as JSON.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        List<Check> checks = new ArrayList<>(List.of(Doctor.java()));
        checks.addAll(examine());
        checks.add(Doctor.timing(new SystemClock()));
        Findings findings = new Findings(checks.stream().allMatch(Check::ok), checks);
        spec.commandLine().getOut().print(json ? Json.of(findings) : describe(checks));
        return findings.ok() ? CommandLines.PASSED : CommandLines.FAILED;
    }

    protected List<Check> examine() throws InterruptedException {
        UnitConfig config = configOption.read();
        List<Check> checks = new ArrayList<>(
                config.hardware() == UnitConfig.Hardware.NONE
                        ? List.of(Check.passed("hardware", "none is configured, so none is checked"))
                        : config.pi().checks());
        if (config.hardware() == UnitConfig.Hardware.TRAIN && checks.stream().allMatch(Check::ok)) {
            checks.addAll(Doctor.parts(config.pi()::open));
        }
        checks.addAll(List.of(Doctor.keys(config.keys()), Doctor.link(config.listen())));
        return checks;
    }

    private static String describe(List<Check> checks) {
        StringBuilder text = new StringBuilder();
        for (Check check : checks) {
            text.append("%-5s%-14s%s%n".formatted(check.ok() ? "ok" : "FAIL", check.name(), check.found()));
            if (!check.ok()) {
                text.append("%19sTo mend: %s.%n".formatted("", check.remedy()));
            }
        }
        return text.toString();
    }
}
