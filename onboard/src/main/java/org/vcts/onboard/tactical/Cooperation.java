package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.ConvoyTail;

/**
 * What a unit does for those behind it. The head of a convoy always leaves headroom, so that they can correct their gaps
 * in either direction. In multi-agent operation it also holds back for the weakest of them, and for one that lags.
 */
final class Cooperation {
    /** The lag is made up over this many times the stopping time; faster, and slowing would itself widen the lag's measure. */
    private static final double CLOSING_STOPS = 2;

    private static final double LEAST_CLOSING_SETTLINGS = 10;

    private final Unit unit;
    private final ControlTuning given;

    Cooperation(Unit unit) {
        this.unit = unit;
        given = unit.mission().getControl();
    }

    /** Sets the shares and limits in the orders. The vehicle is ours under any brake contract. */
    void apply(
            Orders orders,
            Vehicle vehicle,
            boolean follows,
            @Nullable ConvoyTail tail,
            double lagM,
            double tailLengthM) {
        double headShare = Math.min(Tuning.PLANNED_BRAKE_SHARE, 1 - given.getBrakingHeadroom());
        orders.speedShare = 1;
        orders.tractionShare = 1;
        orders.brakeShare = Tuning.PLANNED_BRAKE_SHARE;
        orders.speedCapMps = vehicle.maxSpeedMps();
        orders.serviceBrakeMps2 = vehicle.serviceBrakeMps2();
        orders.spareAccelMps2 = Double.POSITIVE_INFINITY;
        orders.convoyLengthM = vehicle.lengthM();
        if (tail == null) {
            return;
        }
        if (given.getMultiAgent()) {
            orders.serviceBrakeMps2 = Math.min(vehicle.serviceBrakeMps2(), tail.getServiceBrakeMps2());
        }
        if (follows) {
            // A unit in the middle must outbrake the head, and be outbraked by the last.
            orders.brakeShare = (headShare + Tuning.PLANNED_BRAKE_SHARE) / 2;
            return;
        }
        orders.speedShare = 1 - given.getSpeedHeadroom();
        orders.tractionShare = 1 - given.getTractionHeadroom();
        orders.brakeShare = headShare;
        if (given.getMultiAgent()) {
            orders.speedShare -= holdBack(lagM, vehicle);
            orders.speedCapMps = Math.min(vehicle.maxSpeedMps(), tail.getMaxSpeedMps());
            orders.spareAccelMps2 = tail.getSpareAccelMps2();
            orders.convoyLengthM = tailLengthM - lagM > vehicle.lengthM() ? tailLengthM - lagM : vehicle.lengthM();
        }
        orders.speedCapMps *= orders.speedShare;
    }

    /** The further share of the speed limit that the head gives up. */
    private double holdBack(double lagM, Vehicle vehicle) {
        double speedMps = unit.estimate().speedMps();
        double closingS = Math.max(
                CLOSING_STOPS * speedMps / vehicle.guaranteedBrakeMps2(),
                LEAST_CLOSING_SETTLINGS * unit.tuning().settleS());
        double mostShare = Math.max(0, given.getCouplingHeadroom() - given.getSpeedHeadroom());
        return lagM == 0 ? 0 : Math.min(mostShare, lagM / closingS / speedMps);
    }
}
