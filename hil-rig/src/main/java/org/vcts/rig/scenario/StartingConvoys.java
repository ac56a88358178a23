package org.vcts.rig.scenario;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Section;

/** Reads each train's {@code follow}, and finds which trains start as a convoy. */
final class StartingConvoys {
    private final List<Placed> placed;
    private final Network network;
    private final Settings settings;
    private final Map<Integer, Optional<Placed>> coupledTo = new HashMap<>();

    StartingConvoys(List<Placed> placed, Network network, Settings settings) {
        this.placed = placed;
        this.network = network;
        this.settings = settings;
    }

    @Nullable
    Placed leaderOf(Placed train) {
        Section section = train.section();
        if (!section.has("follow")) {
            return null;
        }
        String written = section.text("follow");
        String id =
                Section.match(written, placed.stream().map(Placed::id).toList()).orElse(written);
        Placed leader = placed.stream()
                .filter(other -> other.id().equals(id) && !other.equals(train))
                .findFirst()
                .orElse(null);
        Placed ahead = directlyAhead(train);
        // On one track nothing can change places, so only the train directly ahead can ever be followed.
        if (network.tracks().size() == 1 && (leader == null || !leader.equals(ahead))) {
            throw section.error(
                    "follow",
                    "cannot follow '" + id + "'; expected "
                            + (ahead == null
                                    ? "no such key, since this is the first train"
                                    : ahead.id() + ", the train directly ahead"));
        }
        if (leader == null) {
            throw section.error("follow", "cannot follow '" + id + "'; expected the id of another train");
        }
        if (!train.way().sharesTrackWith(leader.way())) {
            throw section.error(
                    "follow",
                    "the routes of %s and %s have no track in common; expected a train on the same way"
                            .formatted(train.id(), id));
        }
        return leader;
    }

    private @Nullable Placed directlyAhead(Placed train) {
        return placed.stream()
                .filter(other -> !other.equals(train) && Double.isFinite(train.gapToM(other)))
                .min(Comparator.comparingDouble(train::gapToM))
                .orElse(null);
    }

    /** The leader, if it stands directly ahead with no points between that the two would have to wait for. */
    @Nullable
    Placed coupledAtStart(Placed train) {
        return coupledTo
                .computeIfAbsent(train.index(), index -> Optional.ofNullable(findCoupled(train)))
                .orElse(null);
    }

    private @Nullable Placed findCoupled(Placed train) {
        Placed leader = settings.virtualCoupling() ? leaderOf(train) : null;
        if (leader == null || !leader.equals(directlyAhead(train))) {
            return null;
        }
        double rearM = train.headM() + train.gapToM(leader);
        boolean pointsBetween = train.way().crossings().stream()
                .anyMatch(crossing -> crossing.atM() > train.headM() && crossing.atM() <= rearM);
        return pointsBetween ? null : leader;
    }

    /** Where the head of the train's convoy starts, along the train's route. A stop up to there is where they leave from. */
    double convoyHeadM(Placed train) {
        double headM = train.headM();
        Placed unit = train;
        int units = 1;
        for (Placed leader = coupledAtStart(unit); leader != null; leader = coupledAtStart(unit)) {
            if (++units > placed.size()) {
                throw train.section()
                        .error("follow", "these trains follow each other in a circle; expected one of them to lead");
            }
            headM += unit.gapToM(leader) + leader.fleet().stock().lengthM();
            unit = leader;
        }
        return headM;
    }
}
