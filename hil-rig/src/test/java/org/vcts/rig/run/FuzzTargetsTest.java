package org.vcts.rig.run;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vcts.rig.scenario.Examples;

/** Blind, seeded mutations through the fuzz targets, which hold the assertions. Jazzer goes much deeper; this keeps them working. */
class FuzzTargetsTest {
    private static void mutate(byte[] seed, int rounds, Consumer<byte[]> target) {
        Random random = new Random(1);
        for (int round = 0; round < rounds; round++) {
            byte[] input = seed.clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                input[random.nextInt(input.length)] =
                        random.nextBoolean() ? seed[random.nextInt(seed.length)] : (byte) random.nextInt(256);
            }
            target.accept(input);
        }
    }

    @Test
    void datagrams() {
        mutate(new byte[] {0, 0x19, 0, 0, 0, 0, 0, 0, -16, 0x7f}, 500, FuzzTargets.Datagram::fuzzerTestOneInput);
    }

    @Test
    void scenarios() {
        mutate(
                Examples.text("two-platforms").getBytes(StandardCharsets.UTF_8),
                2000,
                FuzzTargets.ScenarioText::fuzzerTestOneInput);
    }

    @Test
    void recordings() throws InterruptedException {
        mutate(FuzzTargets.seedRecording(), 1000, FuzzTargets.Recording::fuzzerTestOneInput);
    }
}
