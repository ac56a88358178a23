package org.vcts.rig.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one case. docs/studies.md explains each indicator.
 *
 * @param figures by the name of the indicator; one that does not apply is absent
 * @param problem why the case failed; null if it passed
 */
public record CaseResult(
        @JsonProperty("case") String name,
        String signalling,
        @Nullable String problem,
        Map<String, Double> figures,
        @Nullable String bottleneck,
        @Nullable String publishedAs,
        @Nullable Double published,
        List<Path> trains,
        List<Double> headwayPlacesM,
        List<Double> headwaysS,
        int runs) {

    /** One train of the compressed timetable. Its times are at places that lie {@code stepM} apart. */
    public record Path(String id, double departS, double journeyS, double stepM, List<Double> timesS) {}
}
