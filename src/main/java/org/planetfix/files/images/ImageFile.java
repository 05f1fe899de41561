package org.planetfix.files.images;

import java.io.EOFException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.planetfix.camera.Picture;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Gzip;
import org.planetfix.files.text.Times;
import org.planetfix.stars.StarHints;

/** Reads a picture in any supported format, which it tells from the content and not from the name. */
public final class ImageFile {

    static final int MAX_BYTES = 512 << 20;
    static final int MAX_PIXELS = 8192 * 8192;

    private static final int START_BYTES = 200;

    /** Three bands are a colour picture; more are a spectrum or a film, whose mean would mislead. */
    private static final int MAX_BANDS = 3;

    private ImageFile() {}

    /**
     * The pixels in file order.
     *
     * @throws InputException if the file is missing, damaged, too large or of another format
     */
    public static Picture read(Path file) {
        try {
            return open(file).picture();
        } catch (OutOfMemoryError e) {
            // A damaged tile size asks a library for one huge array, and the other pictures can still be read.
            throw new InputException(file, "needs more memory than Java has: it is damaged, or needs JAVA_OPTS=-Xmx4g");
        }
    }

    /**
     * The middle of the exposure, from the header of a FITS, PDS3 or VICAR file or its detached label, or from a
     * photograph's Exif if that has the time's zone too. No pixel is decoded.
     *
     * @return empty if the file does not say
     * @throws InputException if the file cannot be read, or its time is faulty or in an unknown time system
     */
    public static Optional<AbsoluteDate> middleOfExposure(Path file, Times times, Consumer<String> warn) {
        return parts(file).stream()
                .flatMap(part -> new Exposure(open(part).header(), times).middle(warn).stream())
                .findFirst();
    }

    /** Hints with what a file says of its camera: Exif's field of view, and the shape of FITS's pixels. */
    public static StarHints hints(Path file, Picture picture) {
        ImageFormat format = open(file);
        Keywords header = format.header();
        double aspect = header.number("YPIXSZ", header.number("YBINNING", Double.NaN))
                / header.number(header.has("YPIXSZ") ? "XPIXSZ" : "XBINNING", Double.NaN);
        StarHints hints = aspect > 0.1 && aspect < 10 ? StarHints.NONE.withPixelAspect(aspect) : StarHints.NONE;
        return format.focalLength(picture.width(), picture.height())
                .map(focal ->
                        hints.withField(Math.min(2 * Math.atan(picture.width() / 2.0 / focal), StarHints.WIDEST_FIELD)))
                .orElse(hints);
    }

    /** Whether a file starts as a picture does, or has a detached label. A pipe is not looked into. */
    public static boolean isPicture(Path file) {
        // A table beside a picture may share its stem, or have a label of its own.
        return format(Gzip.start(file, START_BYTES)).isPresent()
                || detachedLabel(file)
                        .flatMap(Pds3::dataFile)
                        .filter(file::equals)
                        .isPresent();
    }

    private static ImageFormat open(Path file) {
        byte[] bytes = bytes(file);
        return format(Gzip.start(file, START_BYTES))
                .map(format -> format.apply(file, bytes))
                .or(() -> detachedLabel(file).map(label -> new Pds3(label, bytes(label))))
                .orElseThrow(() -> new InputException(file, "not a FITS, VICAR, PDS3, PNG, JPEG or TIFF picture"));
    }

    private static Optional<BiFunction<Path, byte[], ImageFormat>> format(String start) {
        if (start.startsWith("SIMPLE  =")) {
            return Optional.of(Fits::new);
        }
        if (start.startsWith("LBLSIZE")) {
            return Optional.of(Vicar::new);
        }
        if (Pds3.isLabel(start)) {
            return Optional.of(Pds3::new);
        }
        return Photo.isPhoto(start) ? Optional.of(Photo::new) : Optional.empty();
    }

    /** The files that {@link #read} may open for this one: itself, and its detached label or its label's data. */
    public static List<Path> parts(Path file) {
        Optional<Path> other = file.toString().matches("(?i).*\\.lbl") ? Pds3.dataFile(file) : detachedLabel(file);
        return Stream.concat(Stream.of(file), other.stream()).toList();
    }

    private static Optional<Path> detachedLabel(Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(".LBL", ".lbl")
                .map(ending -> file.resolveSibling(stem + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** A file in the same folder. Archives change the letter case of names, and leave their labels as they were. */
    static Optional<Path> beside(Path file, String name) {
        String[] names = file.toAbsolutePath().resolveSibling(".").toFile().list();
        List<String> matches = Stream.of(names == null ? new String[0] : names)
                .filter(name::equalsIgnoreCase)
                .toList();
        return matches.stream()
                .filter(match -> matches.size() == 1 || match.equals(name))
                .findFirst()
                .map(file::resolveSibling);
    }

    /** A file's content, unpacked if it is gzipped. */
    static byte[] bytes(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, Files.exists(file) ? "not a plain file" : "no such file");
        }
        return Gzip.whole(file, MAX_BYTES);
    }

    /** Refuses an absurd size before anything of that size is made. */
    static void checkSize(Path file, long width, long height, long bands) {
        if (width < 1 || height < 1 || (double) width * height > MAX_PIXELS) {
            throw new InputException(
                    file, "the header claims " + width + " × " + height + " pixels; the limit is 1 to " + MAX_PIXELS);
        }
        if (bands < 1 || bands > MAX_BANDS) {
            throw new InputException(file, "the header claims " + bands + " bands; a picture has 1 to " + MAX_BANDS);
        }
    }

    static void checkLength(Path file, long needed, long present) {
        if (needed < 0 || needed > present) {
            throw new InputException(
                    file, "truncated: the header needs " + needed + " bytes, and there are " + present);
        }
    }

    /** A library's complaint, as one line. */
    static InputException damaged(Path file, String what, Exception cause) {
        if (cause instanceof EOFException || cause.getCause() instanceof EOFException) {
            return new InputException(file, "truncated: the " + what + " ends early");
        }
        String detail = cause.getMessage() == null ? "" : ": " + printable(cause.getMessage());
        return new InputException(file, "the " + what + " is damaged or unreadable" + detail);
    }

    /** Text from a file that may be binary, fit for a message. */
    static String printable(String text) {
        return text.substring(0, Math.min(text.length(), 100)).replaceAll("[^ -~]", "?");
    }
}
