package org.vcts.onboard.control;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.vcts.onboard.law.FollowingLaw;

/** The ways of following that are at hand: the built-in optimiser, and every law on the class path. */
public final class Laws {
    public static final String MPC = "mpc";

    private Laws() {}

    public static List<String> names() {
        return Stream.concat(Stream.of(MPC), all().map(FollowingLaw::name)).toList();
    }

    static FollowingLaw named(String name) {
        return all().filter(law -> law.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no following law '" + name + "' on the class path"));
    }

    private static Stream<FollowingLaw> all() {
        return ServiceLoader.load(FollowingLaw.class, FollowingLaw.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get);
    }
}
