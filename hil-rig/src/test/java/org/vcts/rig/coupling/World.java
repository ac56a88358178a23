package org.vcts.rig.coupling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vcts.onboard.coupling.FollowerHandshake;
import org.vcts.onboard.coupling.LeaderHandshake;

/**
 * Units in a row, each ordered to follow the one before, and the RBC: one immutable state of the search. All decisions
 * are taken by the product's handshakes and dispatcher; this class only carries their messages.
 *
 * <p>Messages hold state and are sent again and again, so the newest can be delivered at any time, and not delivering it
 * is a loss. A message can also be held back, and then arrives any number of times, after any later ones.
 *
 * @param known each unit's last report to the RBC, null if it has none
 * @param restoredFrom the reports from which the RBC built its picture; null until it has
 */
record World(
        List<Member> units, List<Message> held, List<Rbc.Report> known, List<Rbc.Report> restoredFrom, Budget left) {
    /** How many more faults may happen. */
    record Budget(int restarts, int fallbacks, int heldMessages, int moves) {}

    /** A mistake that the search must find, to show that it can. */
    enum Flaw {
        NONE,
        ACCEPTS_BEFORE_STORING,
        RELEASES_WHILE_STILL_BRAKING,
        NEVER_RELEASES_A_FORGOTTEN_AGREEMENT
    }

    /**
     * @param stored what the brake unit keeps
     * @param running the agreement on whose relative distance the unit physically is; a restart does not end that
     * @param proposals how many it has made, from which it numbers them
     */
    record Member(
            FollowerHandshake front, LeaderHandshake rear, long stored, long running, int proposals, boolean moved) {
        Member with(FollowerHandshake newFront) {
            return new Member(newFront, rear, stored, running, proposals, moved);
        }

        Member with(LeaderHandshake newRear) {
            return new Member(front, newRear, stored, running, proposals, moved);
        }

        Member runningOn(long agreement) {
            return new Member(front, rear, stored, agreement, proposals, moved);
        }
    }

    sealed interface Message {}

    record ToLeader(int unit, long proposal, boolean commit, long released) implements Message {}

    record ToFollower(int unit, long agreement) implements Message {}

    record FromRbc(int unit, long granted, long heldByLeader, long releasedByFollower) implements Message {}

    static World start(int count, Budget budget) {
        Member fresh = new Member(FollowerHandshake.BOOTED.atStandstill(), LeaderHandshake.FREE, 0, 0, 0, false);
        return new World(Collections.nCopies(count, fresh), List.of(), Collections.nCopies(count, null), null, budget);
    }

    /** What can happen with no fault at all, as steps that can each be applied to any state. */
    static List<UnaryOperator<World>> healthySteps(int count, Flaw flaw) {
        List<UnaryOperator<World>> steps = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int unit = index;
            steps.add(world -> world.report(unit, flaw));
            steps.add(world -> world.deliver(world.answerTo(unit), flaw));
            if (unit > 0) {
                steps.add(world -> world.standOrPropose(unit));
                steps.add(world -> world.deliver(world.toLeaderOf(unit), flaw));
                steps.add(world -> world.store(unit - 1));
                steps.add(world -> world.deliver(world.toFollower(unit, flaw), flaw));
            }
        }
        return steps;
    }

    List<World> afterAFault(Flaw flaw) {
        List<World> next = new ArrayList<>();
        held.forEach(message -> next.add(deliver(message, flaw)));
        for (int unit = 0; unit < units.size(); unit++) {
            if (left.heldMessages() > 0) {
                next.add(hold(answerTo(unit)));
                next.add(unit == 0 ? this : hold(toLeaderOf(unit)));
                next.add(unit == 0 ? this : hold(toFollower(unit, flaw)));
            }
            if (left.restarts() > 0) {
                next.add(restart(unit, flaw).spend(1, 0, 0, 0));
            }
            Member member = units.get(unit);
            if (left.fallbacks() > 0 && member.front().proposal() != 0) {
                next.add(with(unit, member.with(member.front().release()).runningOn(0))
                        .spend(0, 1, 0, 0));
            }
        }
        if (left.restarts() > 0) {
            next.add(new World(units, held, Collections.nCopies(units.size(), null), null, left).spend(1, 0, 0, 0));
        }
        if (left.moves() > 0 && restoredFrom != null) {
            next.add(moveConvoy().spend(0, 0, 0, 1));
        }
        return next;
    }

    boolean isOneConvoy() {
        return units.stream()
                .skip(1)
                .allMatch(unit ->
                        unit.running() != 0 && unit.running() == unit.front().reliesOn());
    }

    /** What is wrong in this state; null if nothing is. */
    String breach() {
        for (int unit = 0; unit < units.size(); unit++) {
            if (unit > 0) {
                Member ahead = units.get(unit - 1);
                for (long agreement : List.of(
                        units.get(unit).running(), units.get(unit).front().reliesOn())) {
                    if (agreement != 0
                            && (ahead.stored() != agreement || ahead.rear().agreement() != agreement)) {
                        return "unit " + unit + " relies on an agreement that its leader does not hold";
                    }
                }
            }
            Rbc.Answer answer = Rbc.answers(restoredFrom, known).get(unit);
            for (int other = 0; other < unit; other++) {
                if (answer.endM() > Rbc.rearM(other, units.get(other).moved())) {
                    return "the RBC gives unit " + unit + " track under unit " + other;
                }
            }
        }
        return null;
    }

    private World standOrPropose(int unit) {
        Member member = units.get(unit);
        if (member.front().inherits() || (member.running() != member.front().reliesOn() && member.running() != 0)) {
            return with(unit, member.with(member.front().atStandstill()).runningOn(0));
        }
        if (!member.front().mayPropose()) {
            return this;
        }
        FollowerHandshake proposing = member.front().propose(100L * unit + member.proposals() + 1);
        return with(
                unit,
                new Member(
                        proposing,
                        member.rear(),
                        member.stored(),
                        member.running(),
                        member.proposals() + 1,
                        member.moved()));
    }

    /** The brake unit takes the agreement in one step, and the controller sees that it has in the next. */
    private World store(int unit) {
        Member member = units.get(unit);
        return member.stored() == member.rear().agreement()
                ? with(unit, member.with(member.rear().confirm(member.stored())))
                : with(
                        unit,
                        new Member(
                                member.front(),
                                member.rear(),
                                member.rear().agreement(),
                                member.running(),
                                member.proposals(),
                                member.moved()));
    }

    private World restart(int unit, Flaw flaw) {
        Member member = units.get(unit);
        FollowerHandshake booted = flaw == Flaw.RELEASES_WHILE_STILL_BRAKING
                ? FollowerHandshake.BOOTED.atStandstill()
                : FollowerHandshake.BOOTED;
        return with(unit, member.with(booted).with(LeaderHandshake.restored(member.stored(), Rbc.nodeOf(unit + 1))));
    }

    /** The head runs on, with all that are coupled behind it, so far that they pass where it last reported. */
    private World moveConvoy() {
        World moved = this;
        for (int unit = 0; unit < units.size() && (unit == 0 || units.get(unit).running() != 0); unit++) {
            Member member = units.get(unit);
            moved = moved.with(
                    unit,
                    new Member(
                            member.front(),
                            member.rear(),
                            member.stored(),
                            member.running(),
                            member.proposals(),
                            true));
        }
        return moved;
    }

    private World report(int unit, Flaw flaw) {
        Member member = units.get(unit);
        List<Rbc.Report> reports = new ArrayList<>(known);
        reports.set(
                unit,
                new Rbc.Report(
                        member.moved(),
                        member.front().reliesOn(),
                        member.front().released(),
                        announced(member, flaw),
                        member.rear().committed()));
        return new World(units, held, reports, restoredFrom != null ? restoredFrom : Rbc.basisOf(reports), left);
    }

    private Message toLeaderOf(int unit) {
        FollowerHandshake front = units.get(unit).front();
        return new ToLeader(unit - 1, front.proposal(), front.committed(), front.released());
    }

    private Message toFollower(int unit, Flaw flaw) {
        return new ToFollower(unit, announced(units.get(unit - 1), flaw));
    }

    private Message answerTo(int unit) {
        Rbc.Answer answer = Rbc.answers(restoredFrom, known).get(unit);
        return new FromRbc(unit, answer.granted(), answer.heldByLeader(), answer.releasedByFollower());
    }

    private static long announced(Member member, Flaw flaw) {
        return flaw == Flaw.ACCEPTS_BEFORE_STORING
                ? member.rear().agreement()
                : member.rear().announced();
    }

    private World deliver(Message message, Flaw flaw) {
        if (message instanceof ToLeader up) {
            Member leader = units.get(up.unit());
            return with(
                    up.unit(),
                    leader.with(leader.rear()
                            .hear(Rbc.nodeOf(up.unit() + 1), up.proposal(), up.commit(), up.released(), true)));
        }
        boolean deaf = flaw == Flaw.NEVER_RELEASES_A_FORGOTTEN_AGREEMENT;
        if (message instanceof ToFollower down) {
            Member member = units.get(down.unit());
            return deaf && down.agreement() != member.front().proposal()
                    ? this
                    : with(down.unit(), member.with(member.front().hearLeader(down.agreement())));
        }
        FromRbc answer = (FromRbc) message;
        Member member = units.get(answer.unit());
        member = member.with(member.front().hearOf(deaf ? 0 : answer.heldByLeader()))
                .with(member.rear().hearReleased(answer.releasedByFollower()));
        boolean granted =
                answer.granted() != 0 && answer.granted() == member.front().reliesOn();
        return with(answer.unit(), granted ? member.runningOn(answer.granted()) : member);
    }

    private World hold(Message message) {
        List<Message> more = Stream.concat(held.stream(), Stream.of(message))
                .sorted(Comparator.comparingInt(Message::hashCode))
                .toList();
        return held.contains(message) ? this : new World(units, more, known, restoredFrom, left).spend(0, 0, 1, 0);
    }

    private World with(int unit, Member member) {
        if (member.equals(units.get(unit))) {
            return this;
        }
        Member[] changed = units.toArray(Member[]::new);
        changed[unit] = member;
        return new World(List.of(changed), held, known, restoredFrom, left);
    }

    private World spend(int restarts, int fallbacks, int heldMessages, int moves) {
        Budget after = new Budget(
                left.restarts() - restarts,
                left.fallbacks() - fallbacks,
                left.heldMessages() - heldMessages,
                left.moves() - moves);
        return new World(units, held, known, restoredFrom, after);
    }

    /** Records add up the hashes of their parts, which makes states that differ in two places collide. */
    @Override
    public int hashCode() {
        long hash = Objects.hash(held, restoredFrom, left);
        for (int unit = 0; unit < units.size(); unit++) {
            Member member = units.get(unit);
            for (int part : new int[] {
                member.front().hashCode(),
                member.rear().hashCode(),
                member.hashCode(),
                Objects.hashCode(known.get(unit))
            }) {
                hash = Long.rotateLeft((hash ^ part) * 0x9E3779B97F4A7C15L, 29);
            }
        }
        return Long.hashCode(hash);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof World world
                && units.equals(world.units)
                && held.equals(world.held)
                && known.equals(world.known)
                && Objects.equals(restoredFrom, world.restoredFrom)
                && left.equals(world.left);
    }
}
