package org.vcts.rig.experiment;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbered jobs, each of whose results depends on nothing but its number.
 *
 * @param recipe lets another machine do the same jobs; null if only this process can
 */
public record Jobs<R extends Record>(
        Class<R> type, IntFunction<R> job, @Nullable Recipe recipe) {}
