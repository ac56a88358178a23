package org.vcts.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and two workers on loopback, from Spark's own jars. */
final class Cluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String SMALL = "-XX:+UseSerialGC";

    private final Path home;
    private final List<Process> started = new ArrayList<>();
    private final List<Process> workers = new ArrayList<>();
    private String url = "";

    /** Lays the folder out as an installation of Spark, which has nothing of vcts. */
    Cluster(Path home) throws IOException {
        this.home = home;
        Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry);
            if (entry.endsWith(".jar")
                    && !jar.getFileName()
                            .toString()
                            .matches("(vcts|slf4j-nop|ejml|picocli|hipparchus|uplot|ojalgo|pi4j)-.*")) {
                Files.copy(jar, home.resolve("jars").resolve(jar.getFileName()));
            }
        }
    }

    void start() throws IOException, InterruptedException {
        Process master = launch(
                "master",
                "org.apache.spark.deploy.master.Master",
                List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
        url = await(master, "master", "spark://127\\.0\\.0\\.1:[1-9]\\d*\\s")
                .group()
                .strip();
        for (String name : List.of("first", "second")) {
            workers.add(launch(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    List.of(
                            "--host",
                            LOOPBACK,
                            "--webui-port",
                            "0",
                            "--cores",
                            "1",
                            "--memory",
                            "512m",
                            "--work-dir",
                            home.resolve(name).toString(),
                            url)));
        }
        await(master, "master", "(?s)Registering worker.*Registering worker");
    }

    /** What the script spark-submit starts. Its output goes to the log of that name. */
    Process submit(String name, List<String> arguments) throws IOException {
        return launch(
                name,
                "org.apache.spark.deploy.SparkSubmit",
                Stream.concat(
                                Stream.of(
                                        "--master",
                                        url,
                                        "--executor-memory",
                                        "512m",
                                        "--conf",
                                        "spark.ui.enabled=false",
                                        "--conf",
                                        "spark.executor.extraJavaOptions=" + SMALL,
                                        Path.of("target/vcts-spark.jar")
                                                .toAbsolutePath()
                                                .toString()),
                                arguments.stream())
                        .toList());
    }

    /** With its executor, and with no warning. */
    void killOneWorker() {
        kill(workers.get(0));
    }

    String log(String name) throws IOException {
        return new String(Files.readAllBytes(home.resolve(name + ".log")), StandardCharsets.UTF_8);
    }

    MatchResult await(Process process, String name, String pattern) throws IOException, InterruptedException {
        while (true) {
            Matcher found = Pattern.compile(pattern).matcher(log(name));
            if (found.find()) {
                return found.toMatchResult();
            }
            assertThat(process.waitFor(50, TimeUnit.MILLISECONDS))
                    .as("%s ended early: %s", name, log(name))
                    .isFalse();
        }
    }

    @Override
    public void close() {
        started.forEach(Cluster::kill);
    }

    private Process launch(String name, String mainClass, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                SMALL,
                "-Xmx512m",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + "/*"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.add(mainClass);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "SPARK_LOCAL_HOSTNAME",
                        LOOPBACK,
                        "SPARK_LOCAL_DIRS",
                        home.resolve("scratch").toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static void kill(Process process) {
        List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
