package org.vcts.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.vcts.rig.cli.Vcts;

/** The whole program with one class of the controller compiled from altered source. The product has no switch for this. */
public final class PlantedFault implements AutoCloseable {
    private final URLClassLoader program;

    /** Replaces what the pattern matches in a class below {@code org.vcts.onboard}. */
    public PlantedFault(Path scratch, String className, String pattern, String replacement) throws IOException {
        String relative = className.replace('.', '/') + ".java";
        String sound = Files.readString(Path.of("../onboard/src/main/java/org/vcts/onboard", relative));
        String faulty = sound.replaceAll(pattern, replacement);
        assertThat(faulty).as("the fault no longer fits the source").isNotEqualTo(sound);
        Path classes = Files.createDirectories(scratch.resolve("planted"));
        Path source = Files.writeString(classes.resolve(Path.of(relative).getFileName()), faulty);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                classPath,
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        program = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** Runs a command with {@code --json}, and gives what it prints. */
    public JsonNode vcts(Object... args) throws ReflectiveOperationException, IOException {
        Method execute = program.loadClass(Vcts.class.getName())
                .getDeclaredMethod("execute", PrintWriter.class, PrintWriter.class, String[].class);
        execute.setAccessible(true);
        StringWriter out = new StringWriter();
        String[] words = Stream.concat(Stream.of(args).map(Object::toString), Stream.of("--json"))
                .toArray(String[]::new);
        execute.invoke(null, new PrintWriter(out), new PrintWriter(Writer.nullWriter()), words);
        return new ObjectMapper().readTree(out.toString());
    }

    @Override
    public void close() throws IOException {
        program.close();
    }
}
