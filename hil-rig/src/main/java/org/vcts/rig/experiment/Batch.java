package org.vcts.rig.experiment;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;

/**
 * Works through numbered jobs. Each result goes into a journal as it comes, so a batch that is killed goes
 * on where it was when it is started again.
 */
public final class Batch<R extends Record> {
    private static final String MARK = "vcts-journal/";
    private static final String FORMAT = MARK + "1";

    private final Path journal;
    private final String header;
    private final Jobs<R> jobs;

    /** The identity must change with anything that changes a job's result; a journal of another identity is replaced. */
    public Batch(Path journal, String identity, Jobs<R> jobs) {
        this.journal = OwnFiles.replaceable(journal, MARK);
        this.jobs = jobs;
        header = FORMAT + " " + digest(identity);
    }

    public List<R> run(int count, Workers workers, BatchProgress progress) throws IOException, InterruptedException {
        Map<Integer, R> results = recall(count);
        progress.update(results.size(), count);
        // Written anew, so that a line that a kill has torn is not continued.
        AtomicFile.write(
                journal,
                header + "\n" + results.entrySet().stream().map(Batch::line).collect(Collectors.joining()));
        try (Writer out = Files.newBufferedWriter(journal, StandardOpenOption.APPEND)) {
            workers.run(
                    jobs,
                    IntStream.range(0, count)
                            .filter(index -> !results.containsKey(index))
                            .toArray(),
                    (index, result) -> {
                        results.put(index, result);
                        out.write(line(Map.entry(index, result)));
                        out.flush();
                        progress.update(results.size(), count);
                    });
        }
        return List.copyOf(results.values());
    }

    /** For when the results are safely written. The same command then runs afresh, as it must after a change of code. */
    public void forget() throws IOException {
        OwnFiles.removeIfOurs(journal, MARK);
    }

    private Map<Integer, R> recall(int count) throws IOException {
        Map<Integer, R> results = new TreeMap<>();
        String text = Files.exists(journal) ? new String(Files.readAllBytes(journal), StandardCharsets.UTF_8) : "";
        if (text.startsWith(header + "\n")) {
            for (String line : text.lines().skip(1).toList()) {
                String[] parts = line.split(" ", 2);
                if (parts.length == 2 && parts[0].matches("\\d{1,9}") && Integer.parseInt(parts[0]) < count) {
                    Json.read(parts[1], jobs.type())
                            .ifPresent(result -> results.put(Integer.parseInt(parts[0]), result));
                }
            }
        }
        return results;
    }

    private static String line(Map.Entry<Integer, ? extends Record> result) {
        return result.getKey() + " " + Json.onOneLine(result.getValue()) + "\n";
    }

    private static String digest(String identity) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(identity.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
