package org.vcts.proto.node;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.CouplingRefusal;
import org.vcts.proto.wire.CouplingState;

/** The words that scenarios and results use for the controller's enumerations. */
public final class Labels {
    public static final Map<CouplingState, String> STATES = labels(CouplingState.class, "COUPLING_STATE_");
    private static final Map<CouplingRefusal, String> REFUSALS = labels(CouplingRefusal.class, "COUPLING_REFUSAL_");

    private Labels() {}

    public static String of(CouplingState state) {
        return STATES.getOrDefault(state, "unknown");
    }

    /** Null for no refusal. */
    public static @Nullable String of(CouplingRefusal refusal) {
        return REFUSALS.get(refusal);
    }

    public static Collection<String> states() {
        return STATES.values();
    }

    public static Collection<String> refusals() {
        return REFUSALS.values();
    }

    private static <E extends Enum<E>> Map<E, String> labels(Class<E> type, String prefix) {
        Map<E, String> labels = new EnumMap<>(type);
        for (E value : type.getEnumConstants()) {
            if (value.name().startsWith(prefix) && !value.name().endsWith("_NONE")) {
                labels.put(
                        value,
                        value.name()
                                .substring(prefix.length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '-'));
            }
        }
        return Collections.unmodifiableMap(labels);
    }
}
