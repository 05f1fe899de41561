package org.planetfix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentedExamplesTest {

    private static final Pattern JAVA_BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
    private static final String IMPORTS = Stream.of(
                    "java.io",
                    "java.util",
                    "org.hipparchus.geometry.euclidean.threed",
                    "org.orekit.data",
                    "org.orekit.estimation.measurements",
                    "org.orekit.estimation.sequential",
                    "org.orekit.orbits",
                    "org.orekit.time",
                    "org.orekit.utils",
                    "org.planetfix.estimation",
                    "org.planetfix.measurements",
                    "org.planetfix.measurements.Sighting",
                    "org.planetfix.sky")
            .map(name -> "import " + name + ".*;\n")
            .reduce("", String::concat);

    /**
     * The README's example, then those of the Java page, which go on from it. They run with the library's own class
     * path.
     */
    @Test
    void theJavaExamplesCompileAndPrintWhatTheReadmeSays(@TempDir Path folder) throws Exception {
        String readme = Files.readString(Path.of("README.md"));
        String code = JAVA_BLOCK
                .matcher(readme + Files.readString(Path.of("docs/java.md")))
                .results()
                .map(block -> block.group(1))
                .reduce("", String::concat);
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                IMPORTS + "class Example { public static void main(String[] args) {\n" + code + "}}");
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(".*(target.classes|orekit-.*jar|hipparchus-.*jar|log4j-api-.*jar)"))
                .reduce(folder.toString(), (path, entry) -> path + File.pathSeparator + entry);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-encoding", "UTF-8", "-cp", classPath, source.toString()))
                .isZero();

        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Duser.language=en",
                        "-Duser.country=US",
                        "-cp",
                        classPath,
                        "Example")
                .redirectErrorStream(true)
                .start();
        String printed = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(example.waitFor()).as(printed).isZero();
        assertThat(printed.lines())
                .singleElement()
                .satisfies(line -> assertThat(readme).contains("// " + line));
    }
}
