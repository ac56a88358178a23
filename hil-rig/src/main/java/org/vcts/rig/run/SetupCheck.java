package org.vcts.rig.run;

import java.util.List;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.pi.RaspberryPi;
import org.vcts.plant.dynamics.DcTrain;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.MotorData;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Fleet;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/** Says why a scenario cannot run on a setup. */
final class SetupCheck {
    private SetupCheck() {}

    static void check(Setup setup, Scenario scenario) throws DeviceFault {
        BenchFile bench = setup.bench();
        bench.requireAmong(scenario.trains().stream().map(Train::id).toList());
        for (BenchFile.Host host : bench.hosts().values()) {
            bench.keyOf(KeyFile.RIG, host);
            bench.keyOf(KeyFile.TRACKSIDE, host);
        }
        if (setup.drivesRealTrains()) {
            checkThisMachine(
                    setup,
                    scenario.trains().stream()
                            .map(Train::id)
                            .filter(id -> !bench.hosts().containsKey(id))
                            .toList());
        }
        if (setup.drivesModels()) {
            scenario.trains().forEach(train -> checkStock(train.fleet(), scenario));
        }
        if (setup.drivesRealTrains() && !scenario.network().points().isEmpty()) {
            throw new InputException(
                    "network.points: the rig cannot move or detect real points; expected a layout with none");
        }
        if (setup.metricsPort() + scenario.trains().size() > Addresses.LAST_PORT) {
            throw new InputException("--metrics-port: leaves no port for each train; expected a lower one");
        }
        checkEvents(setup, scenario);
    }

    /** A fault that is not played would make a run pass for a test that it is not. */
    static void checkEvents(Setup setup, Scenario scenario) {
        for (int index = 0; index < scenario.events().size(); index++) {
            Event.Action action = scenario.events().get(index).action();
            if (action instanceof Event.PartFailure failure && !setup.emulate()) {
                throw new InputException("events[%d]: '%s' befalls emulated hardware; expected --emulate"
                        .formatted(index, failure.fault().label()));
            }
            boolean physical = action instanceof Event.SensorFault
                    || (action instanceof Event.IntegrityLoss loss && loss.parts())
                    || (action instanceof Event.Restriction restriction && !restriction.announced());
            if (physical && setup.drivesRealTrains()) {
                throw new InputException(
                        "events[%d]: the rig cannot do this to a real train; remove it, or add --emulate"
                                .formatted(index));
            }
        }
    }

    private static void checkThisMachine(Setup setup, List<String> localTrains) throws DeviceFault {
        if (localTrains.isEmpty()) {
            return;
        }
        try {
            new RaspberryPi(UnitConfig.find(setup.unitConfig()).wiring(), true).requireDevices();
        } catch (DeviceFault e) {
            throw new DeviceFault(
                    "train %s is to be driven from here, but %s%nName each train's Pi in a bench file (--bench), or add --emulate to use emulated hardware."
                            .formatted(localTrains.get(0), e.getMessage()));
        }
        if (localTrains.size() > 1) {
            throw new InputException("trains " + String.join(" and ", localTrains)
                    + " would share this machine's pins; expected all but one in a bench file (--bench)");
        }
    }

    private static void checkStock(Fleet fleet, Scenario scenario) {
        MotorData motor = fleet.requireMotor();
        Stock stock = fleet.stock();
        double leastMps2 = DcTrain.frictionMps2(motor);
        double mostMps2 = leastMps2 + stock.maxSpeedMps() / motor.getTimeConstantS();
        String key = "stock." + fleet.name();
        if (stock.guaranteedBrakeMps2() > leastMps2 || stock.maxBrakeMps2() < mostMps2) {
            throw new InputException(
                    "%s.emergency_brake: the shorted motor brakes at %s to %s m/s2; expected 'guaranteed' and 'max' around that"
                            .formatted(key, Words.number(leastMps2, 3), Words.number(mostMps2, 3)));
        }
        if (stock.brakeDelayS() - stock.brakeLagS() < motor.getDelayS()) {
            throw new InputException(
                    key + ".brake_delay: less its lag, it is shorter than the motor's delay; expected at least that");
        }
        if (fleet.adjustableBrake()) {
            throw new InputException(
                    key + ".adjustable_brake: nothing can limit the watchdog's brake; expected false on a model train");
        }
        SensorBounds sensors = scenario.settings().sensors();
        if (sensors.hasRangeRateErrorMps()) {
            throw new InputException("sensors.range.rate_error: a TF-Luna measures no closing speed; expected none");
        }
        ControlTuning control = scenario.settings().control();
        if (Nanos.of(control.getCommandTimeoutS()) < 4 * Nanos.of(control.getCycleS())) {
            throw new InputException(
                    "control.command_timeout: leaves no room for a watchdog; expected at least four cycles");
        }
    }
}
