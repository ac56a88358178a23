package org.vcts.rig.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    record Square(int value) {}

    @TempDir
    Path folder;

    private final Set<Integer> ran = Collections.synchronizedSet(new HashSet<>());

    private List<Square> run(String identity, int diesAt) throws IOException, InterruptedException {
        ran.clear();
        IntFunction<Square> job = index -> {
            if (index == diesAt) {
                throw new IllegalStateException("killed");
            }
            ran.add(index);
            return new Square(index * index);
        };
        return new Batch<>(folder.resolve("journal"), identity, new Jobs<>(Square.class, job, null))
                .run(1000, Workers.LOCAL, (done, total) -> {});
    }

    @Test
    void resumesWhereItWasKilledEvenInTheMiddleOfALine() throws Exception {
        assertThatThrownBy(() -> run("same", 900)).hasMessage("killed");
        Set<Integer> journalled = Files.readAllLines(folder.resolve("journal")).stream()
                .skip(1)
                .map(line -> Integer.valueOf(line.split(" ", -1)[0]))
                .collect(Collectors.toSet());
        Files.writeString(folder.resolve("journal"), "900 {\"value\":81", StandardOpenOption.APPEND);
        assertThat(run("same", -1))
                .extracting(Square::value)
                .isEqualTo(IntStream.range(0, 1000)
                        .map(index -> index * index)
                        .boxed()
                        .toList());
        assertThat(journalled).isNotEmpty();
        assertThat(ran).contains(900).doesNotContainAnyElementsOf(journalled);
    }

    @Test
    void theJournalOfOtherWorkIsNotUsed() throws Exception {
        run("one", -1);
        run("another", -1);
        assertThat(ran).hasSize(1000);
    }
}
