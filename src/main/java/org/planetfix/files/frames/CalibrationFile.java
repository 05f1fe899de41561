package org.planetfix.files.frames;

import static org.planetfix.files.InputException.quote;
import static org.planetfix.files.text.Keyword.letters;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Distortion.Model;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Tree;

/** A calibration as OpenCV, ROS, Kalibr or a script writes it. Keys match in any case, with or without underscores. */
final class CalibrationFile {

    /** OpenCV may store every view's points too. */
    private static final long MOST_BYTES = 16 << 20;

    private static final String MATRIX = "(camera|intrinsic)(matrix|mat|mtx)";
    private static final String COEFFICIENTS = "dist(ortion)?co(ef|eff|efficient)s?";

    private static final Pattern BASE_64 = Pattern.compile("(?:\\$base64\\$)?[A-Za-z][A-Za-z\\d+/=\\s]{31,}+");
    private static final int BASE_64_HEADER_BYTES = 24;

    private CalibrationFile() {}

    static CalibratedLens read(Path file) {
        Tree root = Tree.parse(file, TextFile.read(file, MOST_BYTES));
        return InputException.within(file, () -> lens(root));
    }

    private static CalibratedLens lens(Tree root) {
        Optional<Model> model = model(root);
        Tree matrix =
                one(root, MATRIX).or(() -> one(root, "k|mtx|intrinsics")).orElseThrow(() -> missing("camera_matrix"));
        double[] m = numbers(matrix);
        if (m.length == 4 && letters(matrix.name()).equals("intrinsics")) {
            m = new double[] {m[0], 0, m[2], 0, m[1], m[3], 0, 0, 1};
        }
        if (m.length != 9 || m[1] != 0 || m[3] != 0 || m[6] != 0 || m[7] != 0 || m[8] != 1) {
            throw new InputException(matrix.name() + " must be fx, 0, cx, 0, fy, cy, 0, 0, 1");
        }
        Tree coefficients = one(root, COEFFICIENTS)
                .or(() -> one(root, "d|dist|distortion"))
                .orElseThrow(() -> missing("distortion_coefficients"));
        Distortion distortion = distortion(model, coefficients);
        Tree camera = root.all()
                .filter(part -> part.children().contains(matrix))
                .findFirst()
                .orElse(root);
        int width = size(root, camera, "width");
        int height = size(root, camera, "height");
        CalibratedLens.Doubt error = new CalibratedLens.Doubt(
                sigma(root, "focallengthsigma", m[0]).orElse(CalibratedLens.Doubt.USUAL_SCALE),
                sigma(root, "directionsigma", m[0]).orElse(0.0));
        return inWindow(new CalibratedLens(m[0], m[4], m[2], m[5], distortion, width, height, error), camera);
    }

    /** ROS states a calibration for the whole sensor, and then which of its pixels a picture holds. */
    private static CalibratedLens inWindow(CalibratedLens sensor, Tree camera) {
        // A script's "roi" with no such keys is the valid part of an undistorted picture, and no window.
        Optional<Tree> roi = beside(camera, "roi")
                .filter(entry -> beside(entry, "[xy]offset").isPresent());
        ToIntFunction<String> ofRoi = key -> roi.map(entry -> count(entry, key)).orElse(0);
        int binX = Math.max(1, count(camera, "binningx"));
        int binY = Math.max(1, count(camera, "binningy"));
        int width = ofRoi.applyAsInt("width");
        int height = ofRoi.applyAsInt("height");
        return new CalibratedLens(
                sensor.fx() / binX,
                sensor.fy() / binY,
                (sensor.cx() - ofRoi.applyAsInt("xoffset") - (binX - 1) / 2.0) / binX,
                (sensor.cy() - ofRoi.applyAsInt("yoffset") - (binY - 1) / 2.0) / binY,
                sensor.distortion(),
                (width > 0 ? width : sensor.width()) / binX,
                (height > 0 ? height : sensor.height()) / binY,
                sensor.error());
    }

    /** A σ that the file states in px, divided by the focal length. */
    private static Optional<Double> sigma(Tree root, String key, double focalLength) {
        return one(root, key + "px").map(entry -> {
            double[] sigma = numbers(entry);
            if (sigma.length != 1 || !(sigma[0] >= 0 && sigma[0] < focalLength / 10)) {
                throw new InputException(entry.name() + " must be one number, from 0 to a tenth of the focal length");
            }
            return sigma[0] / focalLength;
        });
    }

    private static int count(Tree parent, String key) {
        return beside(parent, key)
                .filter(entry -> !entry.text().isEmpty())
                .map(entry -> (int) part(entry, 1, 0))
                .orElse(0);
    }

    private static Distortion distortion(Optional<Model> named, Tree coefficients) {
        double[] d = numbers(coefficients);
        // Scripts for OpenCV's fisheye module save a bare D, and its pinhole tool spells the key out.
        if (named.isEmpty() && d.length == 4 && !letters(coefficients.name()).matches(COEFFICIENTS)) {
            throw new InputException(
                    "the four numbers of " + coefficients.name() + " may be a fisheye's or a pinhole's;"
                            + " add the line 'distortion_model: equidistant' or 'distortion_model: plumb_bob'");
        }
        Model model = named.filter(Model.FISHEYE::equals)
                .orElse(Arrays.stream(d).skip(5).anyMatch(k -> k != 0) ? Model.RATIONAL : Model.BROWN_CONRADY);
        int terms = model.terms().size();
        if ((d.length < 4 && !(d.length == 0 && named.isPresent()))
                || Arrays.stream(d).skip(terms).anyMatch(k -> k != 0)) {
            throw new InputException(coefficients.name() + " must be at least four of "
                    + String.join(", ", model.terms()) + ", and no others");
        }
        return Distortion.of(model, Arrays.copyOf(d, terms));
    }

    /** The model that any entry names. Kalibr calls a fisheye's camera a pinhole, so a fisheye comes first. */
    private static Optional<Model> model(Tree root) {
        return root.all()
                .filter(entry -> !entry.name().isEmpty())
                .flatMap(entry -> modelIn(entry).stream())
                .max(Comparator.naturalOrder());
    }

    private static Optional<Model> modelIn(Tree entry) {
        String key = letters(entry.name());
        String value = letters(entry.text());
        if (key.contains("fisheye")) {
            return Optional.of(Model.FISHEYE).filter(flagged -> value.matches("1|true|yes|on"));
        }
        // A camera may be called "fisheye" and still have been calibrated as a pinhole.
        boolean names = key.matches(".*(model|type|lens|projection|distortion).*")
                ? LensModels.isModel(value) || (key.matches("distortion(model|type)") && !value.isEmpty())
                : value.matches("fisheye|equidistant") && !key.matches(".*(name|id)");
        return names ? Optional.of(LensModels.named(entry.name(), entry.text())) : Optional.empty();
    }

    /** A side in px, or 0. A plain "width" or "size" counts only beside the matrix: a chessboard has them too. */
    private static int size(Tree root, Tree camera, String side) {
        Optional<Tree> pair =
                one(root, "(camera|image|img|frame)(resolution|size)").or(() -> beside(camera, "resolution|size|dim"));
        Optional<Double> size = one(root, "(image|img|frame)" + side)
                .or(() -> beside(camera, side))
                .or(() -> pair.flatMap(both -> beside(both, side)))
                .map(entry -> part(entry, 1, 0))
                .or(() -> pair.map(both -> part(both, 2, side.equals("width") ? 0 : 1)));
        return size.orElse(0.0).intValue();
    }

    private static double part(Tree entry, int count, int index) {
        double[] numbers = numbers(entry);
        if (numbers.length != count || numbers[index] < 0) {
            throw new InputException(entry.name() + " is not a picture's size");
        }
        return numbers[index];
    }

    private static Optional<Tree> beside(Tree parent, String key) {
        return parent.children().stream()
                .filter(entry -> letters(entry.name()).matches(key))
                .findFirst();
    }

    /** The entry with such a key, at any depth. A stereo pair's file has two, and either may be meant. */
    private static Optional<Tree> one(Tree root, String key) {
        Pattern pattern = Pattern.compile(key);
        List<Tree> found = root.all()
                .filter(entry -> !entry.name().isEmpty()
                        && pattern.matcher(letters(entry.name())).matches())
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new InputException("there is more than one " + found.get(0).name() + "; keep one camera's");
        }
        return found.stream().findFirst();
    }

    private static InputException missing(String key) {
        return new InputException("there is no " + key);
    }

    /** The numbers of a matrix's "data" or, where it has none, of lists of any depth. */
    private static double[] numbers(Tree entry) {
        try {
            return entry.child("data")
                    .orElse(entry)
                    .all()
                    .map(Tree::text)
                    .flatMapToDouble(text -> BASE_64.matcher(text).matches()
                            ? binary(text)
                            : Stream.of(text.split("[\\s,\\[\\]]+|(?<=\\d) ?[x×] ?"))
                                    .filter(word -> !word.isEmpty())
                                    .mapToDouble(Numbers::parse))
                    .toArray();
        } catch (InputException e) {
            throw e.at(entry.name());
        }
    }

    /** OpenCV's BASE64: a header that names the type, such as "1d", and then the numbers, little-endian. */
    private static DoubleStream binary(String text) {
        try {
            ByteBuffer data = ByteBuffer.wrap(Base64.getMimeDecoder().decode(text.replace("$base64$", "")));
            byte[] header = new byte[BASE_64_HEADER_BYTES];
            data.order(ByteOrder.LITTLE_ENDIAN).get(header);
            String type = new String(header, StandardCharsets.ISO_8859_1).replaceAll("[\\d\\s\\x00]", "");
            DoubleStream.Builder numbers = DoubleStream.builder();
            while (data.hasRemaining()) {
                double number =
                        switch (type) {
                            case "d" -> data.getDouble();
                            case "f" -> data.getFloat();
                            case "i" -> data.getInt();
                            default -> Double.NaN;
                        };
                if (!Double.isFinite(number)) {
                    throw new IllegalArgumentException();
                }
                numbers.add(number);
            }
            return numbers.build();
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw new InputException(quote(text.replaceAll("\\s", "")) + " is not numbers in OpenCV's base 64");
        }
    }
}
