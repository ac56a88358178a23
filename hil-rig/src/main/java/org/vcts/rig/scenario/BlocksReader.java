package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.wire.BlockPlan;

/** Reads {@code blocks}, and places the signals on the tracks that do not list their own. */
final class BlocksReader {
    private static final int MOST_SIGNALS = 100_000;

    /** A section shorter than this share of the usual length is joined to the one before. */
    private static final double SHORTEST_SHARE = 0.25;

    private BlocksReader() {}

    /** Null unless the signalling has blocks. The keys are checked all the same, so that one file can serve every kind. */
    static @Nullable BlockPlan read(Section root, Signalling signalling, Network network) {
        if (!signalling.hasBlocks() && !root.has("blocks")) {
            return null;
        }
        Section blocks = root.section("blocks")
                .allow("length", "overlap", "aspects", "sighting_time", "sighting_distance", "beyond_stop");
        double scale = network.scale();
        double totalM =
                network.tracks().stream().mapToDouble(Network.Section::lengthM).sum();
        Measure distance = Measure.size(Dimension.LENGTH).upTo(1e5);
        double lengthM =
                blocks.quantity("length", Measure.between(Dimension.LENGTH, totalM / MOST_SIGNALS, 1e7), 800 / scale);
        double beyondStopM = blocks.quantity("beyond_stop", distance, 50 / scale);
        int aspects = (int) blocks.integer("aspects", 2, 10, 4);
        BlockPlan.Builder plan = BlockPlan.newBuilder()
                .setAspects(signalling == Signalling.FIXED_BLOCK ? aspects : 0)
                .setOverlapM(blocks.quantity("overlap", distance, 180 / scale))
                .setSightingS(blocks.quantity(
                        "sighting_time", Measure.size(Dimension.TIME).upTo(3600), "8 s"))
                .setSightingM(blocks.quantity(
                        "sighting_distance", Measure.positive(Dimension.LENGTH).upTo(1e5), 200 / scale));
        for (Network.Section track : network.tracks()) {
            List<Double> signalsM = track.signalsM().orElseGet(() -> place(network, track, lengthM, beyondStopM));
            if (!signalsM.isEmpty()) {
                plan.addTracksBuilder().setTrack(track.id()).addAllOffsetM(signalsM);
            }
        }
        return signalling.hasBlocks() ? plan.build() : null;
    }

    /** The furthest behind another that a train may have to wait. */
    static double longestWaitM(@Nullable BlockPlan plan, Network network) {
        if (plan == null) {
            return 0;
        }
        double longestM = 0;
        for (BlockPlan.TrackSignals track : plan.getTracksList()) {
            double fromM = 0;
            for (double offsetM : track.getOffsetMList()) {
                longestM = Math.max(longestM, offsetM - fromM);
                fromM = offsetM;
            }
            longestM = Math.max(longestM, network.track(track.getTrack()).lengthM() - fromM);
        }
        // A section may run on across a joint.
        return 2 * longestM + plan.getOverlapM();
    }

    /** One beyond each stop and one before the track's end, and the rest evenly between. */
    private static List<Double> place(Network network, Network.Section track, double lengthM, double beyondStopM) {
        double endM = track.lengthM() - network.clearanceAtEndM(track);
        List<Double> signalsM = new ArrayList<>();
        double fromM = 0;
        for (double anchorM : DoubleStream.concat(
                        track.stops().stream().mapToDouble(stop -> Math.min(endM, stop.atM() + beyondStopM)),
                        DoubleStream.of(endM))
                .toArray()) {
            if (signalsM.isEmpty() || anchorM - fromM >= SHORTEST_SHARE * lengthM) {
                long sections = Math.max(1, Math.round((anchorM - fromM) / lengthM));
                for (int section = 1; section <= sections; section++) {
                    signalsM.add(fromM + (anchorM - fromM) * section / sections);
                }
                fromM = anchorM;
            }
        }
        return signalsM;
    }
}
