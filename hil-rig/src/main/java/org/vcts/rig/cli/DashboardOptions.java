package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.rig.dashboard.Dashboard;
import org.vcts.rig.run.Setup;
import org.vcts.rig.scenario.Scenario;
import picocli.CommandLine.Option;

/** Where the dashboard listens, and whether the run waits for it. */
final class DashboardOptions {
    @Option(
            names = "--dashboard-at",
            paramLabel = "HOST[:PORT]",
            description = "Serve the dashboard here. Default: a free port on loopback.")
    private @Nullable String at;

    @Option(names = "--wait-for-browser", description = "Start the run only once the dashboard has been opened.")
    private boolean wait;

    boolean isGiven() {
        return at != null || wait;
    }

    /** Starts the dashboard, and says where it is. */
    Dashboard open(Scenario scenario, Setup setup, PrintWriter err) throws InterruptedException {
        Location option = new Location("--dashboard-at", 0);
        Section given = new Section(
                Value.Mapping.empty(option).with("address", new Value.Scalar(at == null ? "127.0.0.1" : at, option)),
                "");
        Dashboard dashboard = new Dashboard(scenario, setup, Addresses.read(given, "address", 0));
        err.println("Dashboard: " + dashboard.address());
        err.flush();
        if (wait) {
            dashboard.awaitViewer();
        }
        return dashboard;
    }
}
