package org.vcts.plant.dynamics;

/** The rear of a train that has parted. Its automatic brake stops it as hard as the train could ever brake. */
public final class LostVehicles {
    private final Stock stock;
    private final Track track;
    private final double brakeMps2;

    /** Where the front of the train would be if it were still whole. */
    private double headM;

    private double speedMps;

    public LostVehicles(Stock stock, Track track, double brakeMps2, double headM, double speedMps) {
        this.stock = stock;
        this.track = track;
        this.brakeMps2 = brakeMps2;
        this.headM = headM;
        this.speedMps = speedMps;
    }

    public void advance(double stepS) {
        if (speedMps > 0) {
            double decelMps2 = Math.min(brakeMps2, stock.weightMps2() * track.adhesionUnder(stock, headM))
                    + track.gravityMps2(stock, headM)
                    + track.dragMps2(stock, headM, speedMps, 1);
            double nextMps = Math.max(0, speedMps - decelMps2 * stepS);
            headM += (speedMps + nextMps) / 2 * stepS;
            speedMps = nextMps;
        }
    }

    public double rearM() {
        return headM - stock.lengthM();
    }

    public double speedMps() {
        return speedMps;
    }
}
