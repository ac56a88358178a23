package org.vcts.rig.study;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Value;
import org.vcts.rig.scenario.Fleet;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Signalling;

/**
 * A line, a fleet and a timetable, as one case has them.
 *
 * @param scenarioKeys what every run's scenario starts from
 * @param convoySize {@link #ENDLESS} for all trains in one convoy that stands for an endless one
 * @param minHeadwayS a planning rule, from the last unit of a convoy to the next train
 * @param measuredFromM headways are taken between here and {@code measuredToM}
 */
public record Study(
        String name,
        Value.Mapping scenarioKeys,
        Railway railway,
        Signalling signalling,
        long seed,
        List<Service> services,
        int convoySize,
        double periodS,
        double turnaroundS,
        double bufferS,
        double minHeadwayS,
        double measuredFromM,
        double measuredToM,
        @Nullable Delay delay,
        @Nullable RandomDwell randomDwell) {
    public static final String FORMAT = "vcts-study/1";
    static final int ENDLESS = Integer.MAX_VALUE;

    /** The first train stands this much longer at a station. */
    record Delay(String station, double extraS) {}

    /** Every call lasts longer by a time that is drawn from an exponential distribution. */
    record RandomDwell(double meanS, int runs) {}

    /** The convoys in order; single trains unless the signalling couples. */
    List<List<Service>> groups() {
        int size = signalling == Signalling.VIRTUAL_COUPLING ? Math.min(convoySize, services.size()) : 1;
        return IntStream.iterate(0, first -> first < services.size(), first -> first + size)
                .mapToObj(first -> services.subList(first, Math.min(services.size(), first + size)))
                .toList();
    }

    boolean isEndless() {
        return signalling == Signalling.VIRTUAL_COUPLING && convoySize == ENDLESS;
    }

    Fleet fleetOf(Service service) {
        return Objects.requireNonNull(railway.fleets().get(service.stock()));
    }

    Study under(Signalling other) {
        return new Study(
                name,
                scenarioKeys.with("signalling", new Value.Scalar(other.label(), scenarioKeys.at())),
                railway,
                other,
                seed,
                services,
                convoySize,
                periodS,
                turnaroundS,
                bufferS,
                minHeadwayS,
                measuredFromM,
                measuredToM,
                delay,
                randomDwell);
    }

    boolean measures(double placeM) {
        return placeM >= measuredFromM && placeM < measuredToM;
    }
}
