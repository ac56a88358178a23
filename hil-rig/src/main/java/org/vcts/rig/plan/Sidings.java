package org.vcts.rig.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;
import org.vcts.rig.scenario.Fleet;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Stop;

/** A problem's network as it is driven: each route begins at a stop, and runs on beyond its end into sidings for all trains. */
final class Sidings {
    private static final String NAME = "sidings of ";
    /** A train stands in the sidings with this much room before it, at full size. */
    private static final double GAP_M = 100;

    private final Railway railway;
    private final int trains;

    Sidings(Railway railway, int trains) {
        this.railway = railway;
        this.trains = trains;
    }

    static String nameOn(String track) {
        return NAME + track;
    }

    static boolean isOne(Stop stop) {
        return stop.name().startsWith(NAME);
    }

    /** The key {@code network}. */
    Value.Mapping network() {
        Values values = new Values(railway.shared().at());
        Value.Mapping tracks = Value.Mapping.empty(values.at());
        for (Network.Section track : railway.network().tracks()) {
            Value.Mapping keys = railway.keysWithOrigin(track);
            if (railway.network().after(track).isEmpty()) {
                double eachM = stocks().mapToDouble(Stock::lengthM).max().orElseThrow()
                        + GAP_M / railway.network().scale();
                Value length = values.quantity(
                        Dimension.LENGTH, Math.ceil(track.lengthM() + 2 * clearingM(track) + trains * eachM));
                List<Value> stops = new ArrayList<>(new Section(keys, "").items("stops"));
                if (track.stops().stream().allMatch(stop -> stop.atM() == 0)) {
                    stops.add(values.with("name", values.text("end of " + track.name()))
                            .with("at", values.quantity(Dimension.LENGTH, track.lengthM())));
                }
                stops.add(values.with("name", values.text(nameOn(track.name()))).with("at", length));
                keys = keys.with("length", length).with("stops", values.list(stops.stream()));
            }
            tracks = tracks.with(track.name(), keys);
        }
        return railway.shared().with("tracks", tracks);
    }

    /** How far beyond the track's end a train is out of the way of any that follows. */
    double clearingM(Network.Section track) {
        double limitMps = track.profile().speedLimitMps().valueAt(track.lengthM());
        return stocks().mapToDouble(stock -> 3 * stock.lengthM()
                        + Math.pow(Math.min(limitMps, stock.maxSpeedMps()), 2)
                                / Math.min(stock.serviceBrakeMps2(), stock.guaranteedBrakeMps2()))
                .max()
                .orElseThrow();
    }

    private Stream<Stock> stocks() {
        return railway.fleets().values().stream().map(Fleet::stock);
    }
}
