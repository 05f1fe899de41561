package org.planetfix.files.checkpoint;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.planetfix.estimation.Checkpoint;
import org.planetfix.files.InputException;
import org.planetfix.files.Spacecraft;
import org.planetfix.files.Spacecraft.Surface;
import org.planetfix.files.text.JsonText;
import org.planetfix.files.text.TextFile;

/** Reads and writes {@code checkpoint.json}, which may be as large as any file that is read whole. */
public final class CheckpointFile {

    public static final String NAME = "checkpoint.json";

    private static final String FINAL_STATE = "final state";

    private static final String SPACECRAFT = "spacecraft";

    private CheckpointFile() {}

    /** The file itself, or the one in a folder of results. */
    public static Path in(Path fileOrFolder) {
        return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(NAME) : fileOrFolder;
    }

    @SuppressWarnings("unchecked") // The keys of JSON are strings.
    public static Checkpoint read(Path file) {
        try {
            return Checkpoint.of(
                    JsonText.read(TextFile.read(file)) instanceof Map<?, ?> data ? (Map<String, ?>) data : Map.of());
        } catch (IOException e) {
            throw new InputException(file, "the checkpoint is damaged: it is cut short, or is no JSON object");
        } catch (IllegalArgumentException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
    }

    public static void write(Writer out, Checkpoint checkpoint) throws IOException {
        JsonText.write(out, checkpoint.data(), false);
        out.write('\n');
    }

    /** A checkpoint that knows its spacecraft, and the text of the OPM which was written with it. */
    public static Checkpoint beside(String opm, Spacecraft craft, Checkpoint checkpoint) {
        Stream<Object> parts = Stream.of(
                craft.name(),
                craft.identifier(),
                craft.mass(),
                craft.sunlit().area(),
                craft.sunlit().coefficient(),
                craft.drag().area(),
                craft.drag().coefficient());
        return checkpoint
                .withNote(FINAL_STATE, fingerprint(opm))
                .withNote(SPACECRAFT, parts.map(String::valueOf).toList());
    }

    /** One with no name, if the checkpoint was made in some other way. */
    public static Spacecraft spacecraft(Checkpoint checkpoint) {
        List<String> parts = checkpoint.note(SPACECRAFT);
        if (parts.size() != 7) {
            return Spacecraft.named("");
        }
        double[] numbers =
                parts.stream().skip(2).mapToDouble(Double::parseDouble).toArray();
        return new Spacecraft(
                parts.get(0),
                parts.get(1),
                numbers[0],
                new Surface(numbers[1], numbers[2]),
                new Surface(numbers[3], numbers[4]));
    }

    /** Whether an OPM is the one that was written with a checkpoint, but for its manoeuvres and comments. */
    public static boolean isBeside(Path opm, Checkpoint checkpoint) {
        return checkpoint.note(FINAL_STATE).equals(fingerprint(TextFile.read(opm)));
    }

    private static List<String> fingerprint(String opm) {
        List<String> lines = opm.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("(MAN_|COMMENT|CREATION_DATE).*"))
                .toList();
        return List.of(Integer.toHexString(lines.hashCode()));
    }
}
