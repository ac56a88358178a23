package org.vcts.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Prints the figures of docs/performance.md. */
public final class Figures {
    private interface Part {
        void print() throws Exception;
    }

    private Figures() {}

    public static void main(String[] args) throws Exception {
        Locale.setDefault(Locale.ROOT);
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("lockstep", SpeedFigures::lockstep);
        parts.put("solver", SpeedFigures::solver);
        parts.put("growth", RunFigures::growth);
        parts.put("closeness", RunFigures::closeness);
        parts.put("start-up", RunFigures::startUp);
        parts.put("planning", RunFigures::planning);
        if (!parts.keySet().containsAll(List.of(args))) {
            System.err.println("expected any of " + String.join(", ", parts.keySet()));
            System.exit(2);
        }
        for (String name : args.length == 0 ? parts.keySet() : List.of(args)) {
            System.out.println("== " + name);
            Objects.requireNonNull(parts.get(name)).print();
        }
    }
}
