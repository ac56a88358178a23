package org.vcts.rig.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.experiment.Campaign;
import org.vcts.rig.scenario.Scenarios;

/** The data of a campaign's report. */
public record CampaignReport(Campaign.Result result, String seed) {
    /** Writes the report, and one for each failure that was shrunk. */
    public static void write(Campaign.Result result, Path folder) throws IOException {
        OwnFiles.removeAllOurs(folder.resolve(Campaign.FAILURES), Page.MARK);
        for (Campaign.Failure failure : result.failed()) {
            if (failure.scenario() != null) {
                Path report = OwnFiles.replaceable(
                        folder.resolve(failure.scenario().replaceFirst("yaml$", "html")), Page.MARK);
                AtomicFile.write(
                        report,
                        RunReport.html(Scenarios.load(
                                folder.resolve(failure.scenario()).toString(), List.of())));
            }
        }
        String verdict = result.failures() == 0 ? "PASS" : "FAIL";
        AtomicFile.write(
                folder.resolve(Page.FILE),
                Page.CAMPAIGN.html(
                        verdict + ": campaign on " + result.name(),
                        new CampaignReport(result, Long.toString(result.seed()))));
    }
}
