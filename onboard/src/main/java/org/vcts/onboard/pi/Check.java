package org.vcts.onboard.pi;

import org.jspecify.annotations.Nullable;

/**
 * One thing that was looked at.
 *
 * @param remedy how to mend it; null if it is in order
 */
public record Check(
        String name, boolean ok, String found, @Nullable String remedy) {
    public static Check passed(String name, String found) {
        return new Check(name, true, found, null);
    }

    public static Check failed(String name, String found, String remedy) {
        return new Check(name, false, found, remedy);
    }
}
