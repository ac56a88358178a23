package org.vcts.proto.route;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.vcts.proto.wire.Steps;

/** A value that changes in steps along a route. The first and the last step run on without end. */
public final class StepProfile {
    private final double[] fromM;
    private final double[] values;
    private final double[] integrals;

    /** Throws {@link IllegalArgumentException} unless there is a step, all is finite and the positions ascend. */
    public StepProfile(double[] fromM, double[] values) {
        if (fromM.length == 0 || fromM.length != values.length) {
            throw new IllegalArgumentException("a profile needs one value for each position, and at least one");
        }
        this.fromM = fromM.clone();
        this.values = values.clone();
        integrals = new double[fromM.length];
        for (int step = 0; step < fromM.length; step++) {
            boolean ascends = step == 0 || fromM[step] > fromM[step - 1];
            if (!ascends || !Double.isFinite(fromM[step]) || !Double.isFinite(values[step])) {
                throw new IllegalArgumentException("step " + step + " of a profile is out of order or not finite");
            }
            if (step > 0) {
                integrals[step] = integrals[step - 1] + values[step - 1] * (fromM[step] - fromM[step - 1]);
            }
        }
    }

    public static StepProfile constant(double value) {
        return new StepProfile(new double[] {0}, new double[] {value});
    }

    public static StepProfile fromWire(Steps steps, double originM) {
        double[] fromM = new double[steps.getFromMCount()];
        double[] values = new double[steps.getValueCount()];
        Arrays.setAll(fromM, step -> originM + steps.getFromM(step));
        Arrays.setAll(values, steps::getValue);
        return new StepProfile(fromM, values);
    }

    /** The steps in force between the two positions, counted from the first position. */
    public Steps toWire(double originM, double endM) {
        Steps.Builder steps = Steps.newBuilder();
        int last = stepAt(endM);
        for (int step = stepAt(originM); step <= last; step++) {
            steps.addFromM(fromM[step] - originM).addValue(values[step]);
        }
        return steps.build();
    }

    public Steps toWire() {
        Steps.Builder steps = Steps.newBuilder();
        for (int step = 0; step < size(); step++) {
            steps.addFromM(fromM[step]).addValue(values[step]);
        }
        return steps.build();
    }

    public int size() {
        return fromM.length;
    }

    public double fromM(int step) {
        return fromM[step];
    }

    public double value(int step) {
        return values[step];
    }

    public int stepAt(double positionM) {
        return indexAt(fromM, positionM);
    }

    public double valueAt(double positionM) {
        return values[stepAt(positionM)];
    }

    public double least(double startM, double endM) {
        int step = stepAt(startM);
        double least = values[step];
        for (step++; step < fromM.length && fromM[step] <= endM; step++) {
            least = Math.min(least, values[step]);
        }
        return least;
    }

    public double mean(double startM, double endM) {
        return (integralTo(endM) - integralTo(startM)) / (endM - startM);
    }

    public StepProfile plus(StepProfile other) {
        double[] mergedM = mergedWith(Arrays.stream(other.fromM));
        double[] sums = new double[mergedM.length];
        Arrays.setAll(sums, step -> valueAt(mergedM[step]) + other.valueAt(mergedM[step]));
        return new StepProfile(mergedM, sums);
    }

    /** The last index of an ascending array whose entry is not above the key; 0 if there is none. */
    public static int indexAt(double[] ascending, double key) {
        int low = 0;
        int high = ascending.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (ascending[middle] <= key) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private double integralTo(double positionM) {
        int step = stepAt(positionM);
        return integrals[step] + values[step] * (positionM - fromM[step]);
    }

    /** This profile, but no higher than the value between the two positions. */
    public StepProfile lowered(double startM, double endM, double value) {
        double[] mergedM = mergedWith(DoubleStream.of(Math.min(fromM[0], startM - (endM - startM)), startM, endM));
        double[] least = new double[mergedM.length];
        Arrays.setAll(
                least,
                step -> mergedM[step] >= startM && mergedM[step] < endM
                        ? Math.min(value, valueAt(mergedM[step]))
                        : valueAt(mergedM[step]));
        return new StepProfile(mergedM, least);
    }

    private double[] mergedWith(DoubleStream moreM) {
        return DoubleStream.concat(Arrays.stream(fromM), moreM)
                .map(positionM -> positionM + 0.0) // Makes -0.0 and 0.0 one position.
                .sorted()
                .distinct()
                .toArray();
    }

    public double greatest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    public double greatest(double startM, double endM) {
        int step = stepAt(startM);
        double greatest = values[step];
        for (step++; step < fromM.length && fromM[step] <= endM; step++) {
            greatest = Math.max(greatest, values[step]);
        }
        return greatest;
    }
}
