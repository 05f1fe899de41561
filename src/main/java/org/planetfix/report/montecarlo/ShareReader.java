package org.planetfix.report.montecarlo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.Burn;
import org.planetfix.files.InputException;
import org.planetfix.simulation.Ending;
import org.planetfix.simulation.Score;
import org.planetfix.simulation.Steering;
import org.planetfix.simulation.montecarlo.FinalState;
import org.planetfix.simulation.montecarlo.Integrity;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.simulation.montecarlo.Part;
import org.planetfix.simulation.montecarlo.Trial;
import org.planetfix.sky.SolarSystem;

/** Reads what {@link ShareWriter} writes, and the shares of earlier releases. Arguments are read from left to right. */
final class ShareReader {

    /** Releases up to 0.2.0 wrote this, in which a run ends with its failure. */
    private static final String FIRST_FORMAT = "Planetfix share, format 1";

    /** The limit once unpacked. The largest Monte Carlo, in one share, takes half of it. */
    private static final int MOST_BYTES = 256 << 20;

    private final ByteBuffer in;
    private final SolarSystem sky;
    private final String format;

    private ShareReader(byte[] bytes, SolarSystem sky) {
        this.in = ByteBuffer.wrap(bytes);
        this.sky = sky;
        this.format = text(in.getChar());
    }

    static Share read(Path file, SolarSystem sky) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed, 1 << 16)) {
            // Unpacking all of it first checks the sum before any number is believed.
            byte[] bytes = in.readNBytes(MOST_BYTES);
            if (in.read() >= 0) {
                throw new InputException(file, "is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
            }
            return new ShareReader(bytes, sky).share(file);
        } catch (EOFException
                | ZipException
                | BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException e) {
            throw new InputException(file, "is unfinished or damaged, so copy or fly this share again");
        }
    }

    private Share share(Path file) {
        if (!format.equals(ShareWriter.FORMAT) && !format.equals(FIRST_FORMAT)) {
            throw new InputException(file, "is not a share that this version of Planetfix can read");
        }
        Study study = new Study(in.getLong(), in.getInt(), in.getInt(), map(this::text));
        Part part = new Part(in.getInt(), study.shares());
        Share share = new Share(
                study,
                part.number(),
                text(),
                list(this::text),
                list(this::text),
                map(this::text),
                new MonteCarlo(list(this::date), list(this::trial)));
        for (String name : share.files().keySet()) {
            Path path = Path.of(name).normalize();
            if (path.getRoot() != null || path.startsWith("..")) {
                throw new InputException(file, "names a file outside its folder");
            }
        }
        return share;
    }

    private Trial trial() {
        boolean current = format.equals(ShareWriter.FORMAT);
        long seed = in.getLong();
        List<Score> history = list(() -> new Score(number(), number(), number(), number(), number()));
        FinalState end = in.get() == 0 ? null : end().with(current ? map(this::end) : Map.of());
        return new Trial(
                seed,
                history,
                end,
                in.getInt(),
                in.getInt(),
                in.getInt(),
                Ending.valueOf(text()),
                failure(),
                current && in.getInt() > 0 ? steering() : null,
                current && in.getInt() > 0 ? new Integrity(number(), number(), in.getInt()) : null);
    }

    private FinalState end() {
        return FinalState.of(sky, date(), state(), covariance(), state());
    }

    private RealMatrix covariance() {
        double[][] rows = new double[6][6];
        for (double[] row : rows) {
            Arrays.setAll(row, column -> number());
        }
        return MatrixUtils.createRealMatrix(rows);
    }

    private Steering steering() {
        Supplier<Steering.Flown> flown = () -> new Steering.Flown(new Burn(date(), vector(), number()), point());
        return new Steering(text(), vector(), point(), list(flown), failure());
    }

    private @Nullable String failure() {
        String why = text();
        return why.isEmpty() ? null : why;
    }

    private PVCoordinates state() {
        return new PVCoordinates(vector(), vector());
    }

    private Vector3D vector() {
        return new Vector3D(number(), number(), number());
    }

    private Vector2D point() {
        return new Vector2D(number(), number());
    }

    private AbsoluteDate date() {
        return new AbsoluteDate(new TimeOffset(in.getLong(), in.getLong()));
    }

    private double number() {
        return in.getDouble();
    }

    private String text() {
        return text(in.getInt());
    }

    private String text(int bytes) {
        String text = new String(in.array(), in.position(), bytes, UTF_8);
        in.position(in.position() + bytes);
        return text;
    }

    private <T> Map<String, T> map(Supplier<T> value) {
        Map<String, T> map = new TreeMap<>();
        list(() -> Map.entry(text(), value.get())).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    private <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(item.get());
        }
        return items;
    }
}
