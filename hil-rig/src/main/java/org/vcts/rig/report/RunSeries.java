package org.vcts.rig.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.record.TraceRow;

/**
 * Collects a run's channels in bounded memory. When its room is used up it halves their number: each step then stands
 * for twice as many samples, and keeps of them what its channel must not lose.
 */
public final class RunSeries implements Consumer<Snapshot> {
    /** For all trains together. It keeps a report below about 7 MB. */
    private static final int MOST_TRAIN_STEPS = 50_000;

    private static final int MOST_STEPS = 6000;
    private static final TrainChannel[] CHANNELS = TrainChannel.values();

    public record PointsChange(double timeS, List<Snapshot.PointsState> points) {}

    private final double[] timesS;
    private final List<Map<TrainChannel, double[]>> trains = new ArrayList<>();
    private final List<PointsChange> pointsChanges = new ArrayList<>();
    private @Nullable Snapshot newest;
    private long samples;
    private long samplesPerStep = 1;
    private int steps;

    public RunSeries(int trainCount) {
        // Even, and one more for the last sample.
        timesS = new double[Math.min(MOST_STEPS, MOST_TRAIN_STEPS / trainCount) / 2 * 2 + 1];
        for (int train = 0; train < trainCount; train++) {
            Map<TrainChannel, double[]> columns = new EnumMap<>(TrainChannel.class);
            Stream.of(CHANNELS).forEach(channel -> columns.put(channel, new double[timesS.length]));
            trains.add(columns);
        }
    }

    @Override
    public void accept(Snapshot snapshot) {
        if (samples == samplesPerStep * (timesS.length - 1)) {
            halve();
        }
        put(snapshot, samples++ % samplesPerStep == 0);
        if (newest == null || !newest.points().equals(snapshot.points())) {
            pointsChanges.add(new PointsChange(snapshot.timeS(), snapshot.points()));
        }
        newest = snapshot;
    }

    /** Gives the last sample a step of its own, so that the playback ends where the run did. */
    void finish() {
        if (newest != null && timesS[steps - 1] < newest.timeS()) {
            put(newest, true);
        }
    }

    double[] timesS() {
        return Arrays.copyOf(timesS, steps);
    }

    double[] column(int train, TrainChannel channel) {
        return Arrays.copyOf(valuesOf(trains.get(train), channel), steps);
    }

    List<PointsChange> pointsChanges() {
        return pointsChanges;
    }

    private void put(Snapshot snapshot, boolean opensStep) {
        if (opensStep) {
            timesS[steps++] = snapshot.timeS();
        }
        for (int train = 0; train < trains.size(); train++) {
            TraceRow row = snapshot.trains().get(train);
            for (TrainChannel channel : CHANNELS) {
                double[] values = valuesOf(trains.get(train), channel);
                if (opensStep || channel.keep != TrainChannel.Keep.FIRST) {
                    values[steps - 1] =
                            opensStep ? channel.of(row) : channel.keep.of(values[steps - 1], channel.of(row));
                }
            }
        }
    }

    private void halve() {
        steps /= 2;
        samplesPerStep *= 2;
        for (int step = 0; step < steps; step++) {
            timesS[step] = timesS[2 * step];
        }
        trains.forEach(columns -> columns.forEach((channel, values) -> {
            for (int step = 0; step < steps; step++) {
                values[step] = channel.keep.of(values[2 * step], values[2 * step + 1]);
            }
        }));
    }

    private static double[] valuesOf(Map<TrainChannel, double[]> columns, TrainChannel channel) {
        return Objects.requireNonNull(columns.get(channel));
    }
}
