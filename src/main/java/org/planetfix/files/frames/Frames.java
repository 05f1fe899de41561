package org.planetfix.files.frames;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.planetfix.files.sightings.Sightings;
import org.planetfix.files.text.Times;

/** The pictures that a command is given: by themselves, or listed in tables. */
public final class Frames {

    private Frames() {}

    /** In the order given. The subject and the optics stand in for what a table leaves out. */
    public static List<ImageFrame> read(
            List<Path> files, Subject subject, Optics optics, Supplier<Times> times, Consumer<String> warn) {
        List<ImageFrame> frames = new ArrayList<>();
        for (Path file : files) {
            ImageFrame alone = ImageFrame.of(file, subject, optics);
            frames.addAll(
                    isNamedAsTable(file) || Sightings.isFramesList(file)
                            ? FramesReader.read(alone, times, warn)
                            : List.of(alone));
        }
        return frames;
    }

    private static boolean isNamedAsTable(Path file) {
        return file.toString().matches("(?is).*\\.(csv|tsv|txt)");
    }
}
