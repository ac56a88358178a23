package org.vcts.trackside.rbc;

import java.util.List;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.BlockPlan;

/**
 * The baselines, as limits on what moving block would allow. Under ETCS Level 2 a train may run up to the first section
 * that is not clear with its overlap. With lineside signals it also learns of that only in sight of a signal, only as far
 * as the aspects reach, and its driver slows down after a caution.
 */
final class BlockSystem {
    /**
     * What a train's driver last read.
     *
     * @param speedShare of the line's limit, from {@code cautionFromM} on; 1 after a clear signal
     */
    record Aspect(double clearToM, double cautionFromM, double speedShare) {}

    private final BlockPlan plan;
    private final Signals signals;

    BlockSystem(BlockPlan plan) {
        this.plan = plan;
        signals = new Signals(plan);
    }

    /** A signal must know the line as far as its aspects reach. */
    double reachM(TrainRecord train, double reachM) {
        List<Double> aheadM = signals.after(train.route, train.frontM(), plan.getAspects());
        return aheadM.isEmpty() ? reachM : Math.max(reachM, aheadM.get(aheadM.size() - 1) + plan.getOverlapM());
    }

    Outlook restrict(TrainRecord train, Outlook free) {
        TrainRecord ahead = free.ahead();
        double occupiedFromM =
                ahead == null ? Double.POSITIVE_INFINITY : occupiedFromM(train.route, ahead.minRearM() + free.shiftM());
        double clearToM = Math.min(free.clearToM(), occupiedFromM);
        if (plan.getAspects() > 0) {
            Aspect aspect = read(train, clearToM, free.waitsAt() == null ? occupiedFromM : clearToM);
            train.aspect = aspect;
            clearToM = Math.min(clearToM, aspect.clearToM());
        }
        return new Outlook(
                clearToM, clearToM, ahead, free.aheadLeg(), free.shiftM(), false, free.waitsForTrain(), free.waitsAt());
    }

    private double occupiedFromM(Route route, double rearM) {
        // No overlap reaches back before the first signal: the train behind may already hold that track.
        return signals.sectionStartM(
                route, signals.cover(route, rearM - plan.getOverlapM()) ? rearM - plan.getOverlapM() : rearM);
    }

    private Aspect read(TrainRecord train, double clearToM, double dangerM) {
        Aspect last = train.aspect;
        double frontM = train.frontM();
        double sightM = frontM
                + Math.max(
                        plan.getSightingM(),
                        plan.getSightingS() * train.report().getSpeedMps());
        List<Double> aheadM = signals.after(train.route, frontM, plan.getAspects());
        boolean atSignal = !aheadM.isEmpty() && (aheadM.get(0) <= sightM || !signals.cover(train.route, frontM));
        // A train that is held between signals, as before points, must learn that it may go on.
        if (last != null && !atSignal && !aheadM.isEmpty() && last.clearToM() > sightM) {
            return last;
        }
        int blocks = plan.getAspects() - 1;
        List<Double> endsM =
                aheadM.stream().skip(atSignal ? 1 : 0).limit(blocks).toList();
        long clearBlocks = endsM.stream().filter(endM -> endM <= dangerM).count();
        double shownM = endsM.size() < blocks ? clearToM : Math.min(clearToM, endsM.get(blocks - 1));
        // After a restart of the RBC, the train still holds what it had read.
        double heldM = last == null ? frontM + train.report().getHeldAheadM() : last.clearToM();
        double fromM = last != null && last.speedShare() < 1 ? last.cautionFromM() : atSignal ? aheadM.get(0) : frontM;
        return new Aspect(
                last == null && train.report().getHeldAheadM() == 0 ? shownM : Math.max(heldM, shownM),
                fromM,
                clearBlocks == endsM.size() ? 1 : (double) Math.max(1, clearBlocks) / blocks);
    }
}
