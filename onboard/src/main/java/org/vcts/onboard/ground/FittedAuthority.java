package org.vcts.onboard.ground;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;

/** The newest authority fitted to our train with a given brake limit. It is rebuilt only when either changes. */
public final class FittedAuthority {
    private final Vehicle vehicle;

    private GroundLink.@Nullable Granted fittedTo;
    private double fittedLimitMps2;
    private @Nullable Authority fitted;

    public FittedAuthority(Vehicle vehicle) {
        this.vehicle = vehicle;
    }

    /** Null before the first authority. A limit of 0 is none. */
    public @Nullable Authority of(GroundLink.@Nullable Granted granted, double brakeLimitMps2) {
        if (granted != null && (!granted.equals(fittedTo) || brakeLimitMps2 != fittedLimitMps2)) {
            fittedTo = granted;
            fittedLimitMps2 = brakeLimitMps2;
            fitted = new Authority(
                    granted.endM(),
                    granted.convoyEndM(),
                    new TrainOnLine(vehicle.limitedTo(brakeLimitMps2), granted.line()));
        }
        return fitted;
    }
}
