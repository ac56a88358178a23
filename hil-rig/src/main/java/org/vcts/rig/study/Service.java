package org.vcts.rig.study;

import java.util.List;
import java.util.OptionalDouble;

/**
 * One train of a timetable. Positions count along its route, which starts at its origin.
 *
 * @param departS in seconds of the day
 * @param calls after the origin
 */
public record Service(String id, String stock, List<String> route, double lengthM, double departS, List<Call> calls) {
    /** The time is that of leaving, if the timetable gives one. */
    public record Call(String station, double atM, double dwellS, OptionalDouble leavesS) {}

    /** What makes two trains run alike. */
    String kind() {
        return stock + route + calls.stream().map(Call::station).toList();
    }

    boolean callsAt(String station) {
        return calls.stream().anyMatch(call -> call.station().equals(station));
    }

    boolean endsAtStation() {
        return !calls.isEmpty() && calls.get(calls.size() - 1).atM() == lengthM;
    }

    Service renamed(String newId) {
        return new Service(newId, stock, route, lengthM, departS, calls);
    }

    Service leavingAt(double newDepartS) {
        return new Service(id, stock, route, lengthM, newDepartS, calls);
    }
}
