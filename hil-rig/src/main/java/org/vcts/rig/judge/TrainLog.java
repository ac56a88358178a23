package org.vcts.rig.judge;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.rig.scenario.Settings;

/** What the judge has measured of one train. */
public final class TrainLog {
    private final TrainTruth truth;
    private final StopLog stops;
    private final SettledGap settled = new SettledGap();
    private final double cycleS;
    private final double reportS;
    private final Extreme minGapM = Extreme.least();
    private final Extreme maxGapM = Extreme.greatest();
    private final Extreme minBrakeNowM = Extreme.least();
    private final Extreme maxJerkMps3 = Extreme.greatest();
    private final Extreme maxSpeedMps = Extreme.greatest();

    private double furthestM;
    private double brakeNowM = Double.NaN;
    private double gapAtTopSpeedM = Double.NaN;
    private double sampledS;
    /** NaN if the train stood at the last sample. */
    private double sampledAccelMps2 = Double.NaN;

    TrainLog(TrainTruth truth, Settings settings) {
        this.truth = truth;
        stops = new StopLog(truth, settings);
        furthestM = truth.headM;
        LinkTiming t2t = settings.t2t().timing();
        cycleS = settings.control().getCycleS();
        reportS = t2t.getPeriodS() + t2t.getLatencyS() + t2t.getJitterS();
    }

    void observe(double timeS, @Nullable TrainLog ahead) {
        furthestM = Math.max(furthestM, truth.headM);
        minGapM.add(truth.gapM, timeS, truth.headM);
        maxGapM.add(truth.gapM, timeS, truth.headM);
        maxSpeedMps.add(truth.speedMps, timeS, truth.headM);
        if (truth.speedMps == maxSpeedMps.value()) {
            gapAtTopSpeedM = truth.gapM;
        }
        stops.observe(timeS, ahead == null ? null : ahead.stops);
    }

    /** Takes the measures that are defined on the samples of the trace. */
    void sample(double timeS) {
        settled.sample(timeS, truth);
        brakeNowM = truth.ahead == null
                ? Double.NaN
                : BrakeNowMargin.of(truth, truth.ahead, cycleS + (truth.leader == null ? 0 : reportS));
        minBrakeNowM.add(brakeNowM, timeS, truth.headM);
        // Friction ends at the instant of stopping, which no controller can smooth.
        if (truth.speedMps != 0) {
            maxJerkMps3.add(Math.abs(truth.accelMps2 - sampledAccelMps2) / (timeS - sampledS), timeS, truth.headM);
        }
        sampledAccelMps2 = truth.speedMps == 0 ? Double.NaN : truth.accelMps2;
        sampledS = timeS;
    }

    public TrainTruth truth() {
        return truth;
    }

    public StopLog stops() {
        return stops;
    }

    public SettledGap settled() {
        return settled;
    }

    public Extreme minGapM() {
        return minGapM;
    }

    public Extreme maxGapM() {
        return maxGapM;
    }

    /** At the last sample; NaN with nothing ahead. */
    public double brakeNowM() {
        return brakeNowM;
    }

    public Extreme minBrakeNowM() {
        return minBrakeNowM;
    }

    public Extreme maxJerkMps3() {
        return maxJerkMps3;
    }

    public Extreme maxSpeedMps() {
        return maxSpeedMps;
    }

    public double gapAtTopSpeedM() {
        return gapAtTopSpeedM;
    }

    double furthestM() {
        return furthestM;
    }
}
