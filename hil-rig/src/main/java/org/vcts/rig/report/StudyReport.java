package org.vcts.rig.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.vcts.rig.study.Indicator;
import org.vcts.rig.study.StudyRun;

/** The data of a study's report. study.js describes it for the script. */
public record StudyReport(StudyRun.Result result, Map<String, String> titles) {
    public static String html(StudyRun.Result result) {
        Map<String, String> titles = new LinkedHashMap<>();
        Stream.of(Indicator.values()).forEach(indicator -> titles.put(indicator.label(), indicator.title()));
        return Page.STUDY.html("Study: " + result.name(), new StudyReport(result, titles));
    }
}
