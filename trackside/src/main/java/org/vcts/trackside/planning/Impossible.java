package org.vcts.trackside.planning;

/** No plan can exist, for a reason that one train and one rule give. */
final class Impossible extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String train;
    private final String rule;

    Impossible(Problem.Train train, String rule, String message) {
        super(message);
        this.train = train.id();
        this.rule = rule;
    }

    Plan.Obstacle obstacle() {
        return new Plan.Obstacle(train, rule, "train " + train + " " + getMessage(), true);
    }
}
