package org.vcts.rig.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.plant.dynamics.IdealRun;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Words;
import org.vcts.proto.output.Json;
import org.vcts.rig.scenario.Line;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Stop;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "runtime", description = "The shortest running time of one ideal train, without dwell times.")
final class RuntimeCommand implements Callable<Integer> {
    record Result(double runningTimeS, double energyKwh, double distanceM, int stops) {}

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "LINE", description = "A TTOBench or railtoolkit file, or a scenario.")
    private String lineName;

    @Parameters(
            index = "1",
            paramLabel = "STOCK",
            description = "A railtoolkit file, or a scenario for its first train.")
    private String stockName;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Line line = Scenarios.line(lineName);
        Stock stock = Scenarios.stock(stockName);
        List<Double> served =
                line.stops().stream().map(Stop::atM).filter(atM -> atM > 0).toList();
        List<Double> stopsM = served.isEmpty() ? List.of(line.lengthM()) : served;
        IdealRun run;
        try {
            run = IdealRun.of(stock, line.track(), stopsM);
        } catch (IdealRun.Stall stall) {
            spec.commandLine().getErr().println("vcts: " + stall.getMessage());
            return CommandLines.FAILED;
        }
        Result result = new Result(
                Math.round(run.runningTimeS() * 100) / 100.0,
                Math.round(run.energyJ() / 3.6) / 1e6,
                stopsM.get(stopsM.size() - 1),
                stopsM.size());
        spec.commandLine()
                .getOut()
                .print(
                        json
                                ? Json.of(result)
                                : "%s m in %s s, using %s kWh (stops: %d)%n"
                                        .formatted(
                                                Words.number(result.distanceM(), 1),
                                                Words.number(result.runningTimeS(), 1),
                                                Words.number(result.energyKwh(), 2),
                                                result.stops()));
        return CommandLines.PASSED;
    }
}
