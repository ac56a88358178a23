package org.vcts.rig.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The second step of a study: inputs that are seldom known, found from the real timetable.
 *
 * @param speeds the limit that makes the reference train keep its time to each station
 * @param times every time of the timetable, beside that of the same train running alone on the calibrated line
 * @param blockLengthM null unless it was calibrated; likewise the headway that it gives, and the one that was wanted
 */
public record Baseline(
        List<SectionSpeed> speeds,
        List<Comparison> times,
        @Nullable Double blockLengthM,
        @Nullable Double blockHeadwayS,
        @Nullable Double wantedHeadwayS) {
    public record SectionSpeed(String to, double fromM, double toM, double speedMps) {}

    /** From the train's own departure. */
    public record Comparison(String train, String station, double timetableS, double simulatedS) {}
}
