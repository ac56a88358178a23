package org.vcts.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.vcts.rig.record.Summary;

/** A busy machine makes the rig late and its run invalid, which says nothing about the product. Only that is tried again. */
public final class Attempts {
    private static final int AT_MOST = 3;

    private Attempts() {}

    public static Summary untilTheRigKeepsTime(Callable<Summary> attempt) throws Exception {
        return repeat(attempt, summary -> Objects.toString(summary.invalidReason()));
    }

    public static JsonNode untilTheCommandKeepsTime(Callable<JsonNode> attempt) throws Exception {
        return repeat(attempt, summary -> summary.get("invalid_reason").asText());
    }

    private static <T> T repeat(Callable<T> attempt, Function<T, String> invalidReason) throws Exception {
        T summary = attempt.call();
        for (int tries = 1; tries < AT_MOST && invalidReason.apply(summary).startsWith("the rig was"); tries++) {
            System.out.println("trying again, since " + invalidReason.apply(summary));
            summary = attempt.call();
        }
        return summary;
    }
}
