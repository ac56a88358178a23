package org.vcts.rig.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Value;

/** The files of one kind that ship with the program. A jar cannot be listed portably, so tests keep the names in step with the folders. */
public record Shipped(String folder, List<String> names) {
    public static final Shipped STUDIES = new Shipped(
            "studies",
            List.of(
                    "waterloo-surbiton",
                    "waterloo-two-trains",
                    "operational-scenarios",
                    "sensitivity",
                    "control-laws",
                    "ketphat-convoy"));
    public static final Shipped PROBLEMS =
            new Shipped("problems", List.of("y-network", "y-network-mixed-brakes", "y-network-speed-limits"));
    public static final Shipped SCENARIOS = new Shipped("examples", Examples.NAMES);
    public static final List<Shipped> ALL = List.of(SCENARIOS, STUDIES, PROBLEMS);

    public String text(String name) {
        try (InputStream resource =
                Objects.requireNonNull(Shipped.class.getResourceAsStream(folder + "/" + name + ".yaml"), name)) {
            return new String(resource.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a command line names: a file, or else one of these. */
    public Value.Mapping document(String name) {
        if (isMeantBy(name)) {
            return Documents.parse(text(name), name);
        }
        if (!Files.exists(pathOf(name))) {
            throw new InputException(
                    name + ": no such file; expected a file, or an example that 'vcts examples' lists");
        }
        return Documents.read(pathOf(name));
    }

    /** Paths in the document count from here. */
    public Path folderOf(String name) {
        return Objects.requireNonNullElse(isMeantBy(name) ? null : pathOf(name).getParent(), Path.of(""));
    }

    static Path pathOf(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(name + ": not a path: " + e.getReason(), e);
        }
    }

    private boolean isMeantBy(String name) {
        return names.contains(name) && !Files.isRegularFile(pathOf(name));
    }
}
