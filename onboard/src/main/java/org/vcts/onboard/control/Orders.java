package org.vcts.onboard.control;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Motion;

/** What the tactical layer asks of control. One instance is refilled every cycle. */
public final class Orders {
    /** Where to stop exactly, by the best estimate. */
    public double stopAtM;
    /** What to stay short of, by the hard bounds. */
    public double clearToM;

    public double speedCapMps;

    /** The strategic layer's plan, if there is one, and the time on its clock. The train is never ahead of it. */
    public @Nullable Motion planned;

    public double timeS;
    /** Stay standing. */
    public boolean stay;
    /** The driver or protection has applied the emergency brake. */
    public boolean emergency;

    /** Shares of the speed limit, the spare traction and the service brake that may be used. */
    public double speedShare;

    public double tractionShare;
    public double brakeShare;
    /** The weakest of the units that must keep up, ourselves included. */
    public double serviceBrakeMps2;

    public double spareAccelMps2;
    /** A speed limit holds until this length has left it. */
    public double convoyLengthM;

    /** Present while running on relative braking distance. */
    public @Nullable LeaderForecast leader;
}
