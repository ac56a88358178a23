package org.vcts.trackside.planning;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;

/** How far apart a plan must keep trains. docs/planning.md states both sets. */
public sealed interface Rules {
    /** Those of Miao's thesis (2021), which hold at the middle of each interval of a grid.
     *
     * @param fineM the grid has intervals of {@code fineIntervalM} over this length before points
     */
    record Published(double marginM, double intervalM, double fineIntervalM, double fineM) implements Rules {
        /** The grid between two places, with neither a stop nor a joint between them. */
        double[] nodesM(double fromM, double toM, double nextPointsM) {
            double changeM = Math.max(fromM, Math.min(toM, nextPointsM - fineM));
            return DoubleStream.concat(
                            DoubleStream.concat(even(fromM, changeM, intervalM), even(changeM, toM, fineIntervalM)),
                            DoubleStream.of(toM))
                    .toArray();
        }

        private static DoubleStream even(double fromM, double toM, double longestM) {

            int count = (int) Math.ceil((toM - fromM) / longestM - 1e-9);

            return IntStream.range(0, count).mapToDouble(node -> fromM + (toM - fromM) * node / count);
        }
    }

    /** What the controller needs to run unchecked.
     *
     * @param brakeShare of the service brake, with which the controller plans to stop
     * @param bufferS added to every headway, for trains that are a little off their plan
     */
    record Protection(
            ControlTuning control,
            SensorBounds sensors,
            LinkTiming t2t,
            LinkTiming t2g,
            double brakeShare,
            double bufferS)
            implements Rules {}
}
