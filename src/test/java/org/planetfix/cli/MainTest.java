package org.planetfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.planetfix.cli.Run.planetfix;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class MainTest {

    private static final Map<String, CommandLine> COMMANDS = Main.commandLine().getSubcommands();

    @Test
    void helpAndVersionGoToStandardOutput() {
        assertThat(planetfix("--version").out()).startsWith("planetfix ");
        COMMANDS.keySet().forEach(command -> {
            assertThat(planetfix("--help").out()).contains(command);
            assertThat(planetfix(command, "--help").out()).startsWith("Usage: planetfix " + command);
        });
    }

    @Test
    void noCommandOrAWrongOneIsBadUsage() {
        assertThat(planetfix().status()).isEqualTo(2);
        assertThat(planetfix().err()).startsWith("Usage:");
        assertThat(planetfix("predikt").status()).isEqualTo(2);
        assertThat(planetfix("predikt").err()).hasLineCount(1).contains("did you mean predict");
    }

    @Test
    void aUsersTextCannotBreakTheLineOrDriveTheTerminal(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s"), "time_utc,body,ra_deg,dec_deg\n2021-01-01,\"a\nb\u001B[2J\",1,1");
        assertThat(planetfix("convert", file).err()).hasLineCount(1).contains("line 2: the body 'a b?[2J'");
    }

    @Test
    void aResultThatCannotBePrintedIsAFailure() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), "--version"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("standard output");
    }

    @Test
    void anEmptyNameIsNotTheWorkingFolder() {
        Run run = planetfix("simulate", "--print", "--out", "");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("'--out': the name is empty");
    }
}
