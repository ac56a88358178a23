package org.vcts.rig.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Consumer;

/** Writes {@code trace.csv}. */
public final class TraceWriter implements Consumer<TraceRow> {
    /** Later versions may add columns after these. */
    public static final String FIRST_COLUMNS =
            "t_s,train,head_m,speed_mps,accel_mps2,gap_m,safe_gap_m,state,emergency_brake";

    private static final int DECIMALS = 4;
    private static final long UNIT = 10_000;

    private final Writer out;
    private final StringBuilder line = new StringBuilder();

    public TraceWriter(Writer out) throws IOException {
        this.out = out;
        out.write(FIRST_COLUMNS + ",estimated_gap_m,target_gap_m,brake_now_margin_m,track,leader\n");
    }

    @Override
    public void accept(TraceRow row) {
        line.setLength(0);
        number(row.timeS());
        text(row.train());
        number(row.headM());
        number(row.speedMps());
        number(row.accelMps2());
        number(row.gapM());
        number(row.safeGapM());
        text(row.state());
        text(row.emergencyBrake() ? "1" : "0");
        number(row.estimatedGapM());
        number(row.targetGapM());
        number(row.brakeNowMarginM());
        text(row.track());
        text(row.leader());
        line.setCharAt(line.length() - 1, '\n');
        try {
            out.append(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void text(String text) {
        line.append(Csv.text(text)).append(',');
    }

    /** By hand, because a formatter would take longer than the simulation. */
    private void number(double value) {
        if (Double.isFinite(value)) {
            long scaled = Math.round(Math.abs(value) * UNIT);
            line.append(value < 0 && scaled != 0 ? "-" : "").append(scaled / UNIT);
            int point = line.length();
            line.append(UNIT + scaled % UNIT).setCharAt(point, '.');
            for (int digits = DECIMALS; digits > 1 && line.charAt(line.length() - 1) == '0'; digits--) {
                line.setLength(line.length() - 1);
            }
        }
        line.append(',');
    }
}
