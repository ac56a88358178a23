package org.vcts.rig.run;

/** The worst of a figure since it was last asked for. */
final class Worst {
    private final int sign;
    private double value = Double.NaN;

    private Worst(int sign) {
        this.sign = sign;
    }

    static Worst least() {
        return new Worst(-1);
    }

    static Worst greatest() {
        return new Worst(1);
    }

    void add(double figure) {
        value = sign * figure <= sign * value ? value : figure;
    }

    /** NaN if there was none. */
    double restart() {
        double worst = value;
        value = Double.NaN;
        return worst;
    }
}
