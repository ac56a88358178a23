package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.rig.input.Dimension;
import org.vcts.rig.input.Measure;
import org.vcts.rig.input.Section;
import org.vcts.rig.input.Words;

/** Reads {@code trains}, and lays out the journey of each. */
final class TrainsReader {
    private static final int MAX_TRAINS = 10_000;
    private static final int ONLY_TRACK = 1;
    /** Each stop has a balise this share of the spacing before it, as metros have for precise stops. */
    private static final double APPROACH_BALISE = 0.05;

    private record Placed(Section section, String id, Stock stock, double headM, boolean coupled, Actual actual) {}

    private final Map<String, Stock> stocks;
    private final Line line;
    private final Settings settings;
    private final Clearances clearances;
    private final List<Placed> placed = new ArrayList<>();

    private TrainsReader(Map<String, Stock> stocks, Line line, Settings settings) {
        this.stocks = stocks;
        this.line = line;
        this.settings = settings;
        clearances = new Clearances(settings, line.track());
    }

    static List<Train> read(Section root, Map<String, Stock> stocks, LineReader line, Settings settings) {
        List<Section> sections = root.sections("trains");
        if (sections.isEmpty() || sections.size() > MAX_TRAINS) {
            throw root.error(
                    "trains", "expected a list of 1 to " + MAX_TRAINS + " trains, such as [{id: A, stock: metro}]");
        }
        TrainsReader reader = new TrainsReader(stocks, line.line(), settings);
        sections.forEach(reader::place);
        stocks.forEach((name, stock) -> {
            if (reader.placed.stream().anyMatch(train -> train.stock().equals(stock))) {
                line.checkBrakes(name, stock);
            }
        });
        return reader.withJourneys();
    }

    private void place(Section train) {
        train.allow("id", "stock", "head", "follow", "actual");
        String id = train.text("id");
        if (placed.stream().anyMatch(other -> other.id().equals(id))) {
            throw train.error("id", "'" + id + "' is used twice; expected a name of its own for each train");
        }
        String onlyStock = stocks.size() == 1 ? stocks.keySet().iterator().next() : null;
        Stock stock = Objects.requireNonNull(stocks.get(train.choice("stock", stocks.keySet(), onlyStock)));
        Placed ahead = placed.isEmpty() ? null : placed.get(placed.size() - 1);
        double rearAheadM = ahead == null
                ? Double.POSITIVE_INFINITY
                : ahead.headM() - ahead.stock().lengthM();
        double headM = train.quantity(
                "head", TrackReader.POSITION, ahead == null ? 0 : rearAheadM - clearances.lineUpM(stock));
        if (ahead != null && headM >= rearAheadM) {
            boolean overlaps = headM - stock.lengthM() <= ahead.headM();
            throw train.error(
                    "head",
                    "train %s %s train %s; expected its head before %s m, the rear of %s"
                            .formatted(
                                    id,
                                    overlaps ? "overlaps" : "is listed after, but stands ahead of,",
                                    ahead.id(),
                                    Words.number(rearAheadM, 3),
                                    ahead.id()));
        }
        if (train.has("follow") && (ahead == null || !train.text("follow").equals(ahead.id()))) {
            throw train.error(
                    "follow",
                    "cannot follow '" + train.text("follow") + "'; expected "
                            + (ahead == null
                                    ? "no such key, since this is the first train"
                                    : ahead.id() + ", the train directly ahead"));
        }
        placed.add(
                new Placed(train, id, stock, headM, train.has("follow") && settings.virtualCoupling(), actual(train)));
    }

    private static Actual actual(Section train) {
        Section actual = train.section("actual")
                .allow("emergency_brake", "brake_delay", "position_bias", "odometry_bias", "speed_bias", "range_bias");
        return new Actual(
                actual.optional(
                        "emergency_brake", Measure.size(Dimension.ACCELERATION).upTo(100)),
                actual.optional("brake_delay", StockReader.DELAY),
                actual.optional("position_bias", TrackReader.POSITION),
                actual.optional("odometry_bias", Measure.between(Dimension.SHARE, -0.9, 0.9)),
                actual.optional("speed_bias", Measure.between(Dimension.SPEED, -100, 100)),
                actual.optional("range_bias", TrackReader.POSITION));
    }

    private List<Train> withJourneys() {
        double roomM = placed.stream()
                .mapToDouble(train -> clearances.atRestM(train.stock(), train.actual()))
                .max()
                .orElseThrow();
        Placed first = placed.get(0);
        double toleranceM = settings.control().getStopToleranceM();
        List<Stop> stops = new ArrayList<>(line.stops());
        if (stops.isEmpty() || stops.get(stops.size() - 1).atM() <= first.headM() + toleranceM) {
            stops.add(new Stop("end of line", line.lengthM() - roomM, 0));
        }
        double lastStopM = stops.get(stops.size() - 1).atM();
        if (lastStopM <= first.headM() + toleranceM) {
            throw first.section()
                    .error(
                            "head",
                            "train %s has nowhere to go; expected its head before %s m, where it must stop for the end of the line"
                                    .formatted(first.id(), Words.number(lastStopM, 1)));
        }
        double endOfTrackM = Math.max(line.lengthM(), lastStopM + roomM);
        RoutePlan route = RoutePlan.newBuilder()
                .addLegs(RoutePlan.Leg.newBuilder().setTrack(ONLY_TRACK).setLengthM(line.lengthM()))
                .build();
        List<Double> balisesM = balises(stops, placed.get(placed.size() - 1).headM(), endOfTrackM);
        List<Train> trains = new ArrayList<>();
        List<Stop> served = stops;
        for (Placed train : placed) {
            if (!train.coupled()) {
                served = stops.stream()
                        .filter(stop -> stop.atM() > train.headM() + toleranceM)
                        .toList();
            }
            Journey journey =
                    new Journey(route, line.track(), served, balisesM, endOfTrackM, clearances.positionErrorM(), roomM);
            trains.add(new Train(train.id(), train.stock(), train.headM(), train.coupled(), train.actual(), journey));
        }
        return trains;
    }

    private List<Double> balises(List<Stop> stops, double fromM, double toM) {
        double spacingM = line.baliseSpacingM();
        DoubleStream regular = IntStream.rangeClosed((int) Math.floor(fromM / spacingM), (int) (toM / spacingM))
                .mapToDouble(index -> index * spacingM);
        double approachM = APPROACH_BALISE * settings.sensors().getBaliseSpacingM();
        return DoubleStream.concat(regular, stops.stream().mapToDouble(stop -> stop.atM() - approachM))
                .sorted()
                .distinct()
                .boxed()
                .toList();
    }
}
