package org.vcts.rig.scenario;

import java.util.List;
import java.util.OptionalInt;
import org.vcts.plant.radio.LinkKind;
import org.vcts.proto.link.Nanos;

/**
 * Something that holds for a while.
 *
 * @param untilS infinite if it never ends
 */
public record Event(double atS, double untilS, Action action) {
    /** Trains are named by their index in the running order. */
    public sealed interface Action {}

    /** With no train, the link is down for all. */
    public record RadioOutage(List<LinkKind> links, OptionalInt train) implements Action {}

    public record EmergencyBrake(int train) implements Action {}

    public record SetSpeed(int train, double speedMps) implements Action {}

    public boolean holdsAt(long timeNs) {
        return Nanos.of(atS) <= timeNs && timeNs < Nanos.of(untilS);
    }
}
