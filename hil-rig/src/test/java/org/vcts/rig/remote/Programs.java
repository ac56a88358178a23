package org.vcts.rig.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the system's programs. */
final class Programs {
    private Programs() {}

    record Outcome(int status, String text) {}

    static Outcome attempt(Object... command) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .redirectErrorStream(true)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.waitFor(), text);
        } catch (IOException missing) {
            return new Outcome(-1, missing.getMessage());
        }
    }

    static String succeed(Object... command) throws InterruptedException {
        Outcome outcome = attempt(command);
        assertThat(outcome.status()).as(outcome.text()).isZero();
        return outcome.text();
    }

    /** The Debian package; the test is skipped if it cannot be had. */
    static Path onboardPackage() throws InterruptedException {
        Path built = Path.of("../onboard/target/vcts-onboard.deb").toAbsolutePath();
        assumeTrue(Files.exists(built), "the package is not built; run mvn verify from the top");
        assumeTrue(attempt("dpkg", "--version").status() == 0, "needs dpkg");
        return built;
    }
}
