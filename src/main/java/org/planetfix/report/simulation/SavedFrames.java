package org.planetfix.report.simulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.planetfix.camera.Picture;
import org.planetfix.files.frames.FramesWriter;
import org.planetfix.files.images.Png;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.simulation.sensor.ImageModel;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.simulation.sensor.RenderedFrame;
import org.planetfix.simulation.sensor.Sensor;

/** Saves a flight's rendered pictures in {@code frames/}, with the {@code frames.csv} that lists them. */
public final class SavedFrames implements AutoCloseable {

    private final ResultFolder folder;
    private final Writer file;
    private final FramesWriter table;
    private int step;

    public SavedFrames(ResultFolder folder, Sensor sensor, Times times) throws IOException {
        this.folder = folder;
        file = folder.writer("frames.csv");
        boolean stars = sensor.model() instanceof ImageModel images && images.stars() != null;
        table = new FramesWriter(
                file, times, sensor.camera(), stars ? null : sensor.tracker().sigma());
    }

    /** Saves the next scheduled picture, if it was rendered, under its number in the schedule. */
    public void add(Look look) throws IOException {
        step++;
        RenderedFrame frame = look.exposure();
        if (frame == null) {
            return;
        }
        Picture stars = frame.stars();
        if (stars == null) {
            table.add(save(frame.picture(), ""), frame.date(), frame.body(), requireNonNull(frame.tracking()));
        } else {
            table.add(save(stars, ""), frame.date(), frame.body(), save(frame.picture(), "-short"));
        }
    }

    private String save(Picture picture, String ending) {
        String name = String.format(Locale.ROOT, "frames/%06d%s.png", step, ending);
        folder.write(name, Png.of(picture));
        return name;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
