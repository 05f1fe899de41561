package org.planetfix.files.shapes;

import static java.util.Objects.requireNonNull;
import static org.hipparchus.util.FastMath.clamp;
import static org.planetfix.files.InputException.quote;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.TextFile;
import org.planetfix.sky.Spin;

/**
 * The radii, poles and prime meridians of NAIF's text kernels, as its "PCK Required Reading" defines them. A later
 * assignment replaces an earlier one.
 */
public final class TextKernel {

    private static final long MOST_BYTES = 16 << 20;

    private static final Pattern TOKEN = Pattern.compile("'(?:[^']|'')*+'|\\+=|[=()]|(?:[^\\s,=()'+]|\\+(?!=))++|'");
    private static final Pattern BEGIN_DATA = Pattern.compile("(?m)^\\h*+\\\\begindata\\h*+$");

    /** The Julian date of J2000. */
    private static final double J2000 = 2451545;

    private static final double DAYS_PER_CENTURY = 36525;

    /** A variable's numbers, and where it was last assigned. Strings and dates are NaN. */
    private record Variable(List<Double> values, Path file, long line) {}

    private final Map<String, Variable> variables = new HashMap<>();

    /** Reads them in order. */
    public TextKernel(List<Path> files) {
        files.forEach(this::read);
    }

    /** Whether a file is a text kernel, and so no binary one. A pipe is not looked into. */
    public static boolean holds(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (TextFile text = TextFile.open(file)) {
            return text.head().startsWith("KPL/")
                    || BEGIN_DATA.matcher(text.head()).find();
        } catch (InputException leftToTheBinaryReader) {
            return false;
        }
    }

    private void read(Path file) {
        try (TextFile text = TextFile.open(file)) {
            text.requireAtMost(MOST_BYTES);
            Deque<String> tokens = new ArrayDeque<>();
            boolean data = false;
            for (String line = text.nextWords(); line != null; line = text.nextWords()) {
                if (line.equals("\\begindata") || line.equals("\\begintext")) {
                    requireFinished(tokens, text);
                    data = line.contains("data");
                } else if (data) {
                    TOKEN.matcher(line).results().forEach(token -> take(token.group(), tokens, text));
                }
            }
            requireFinished(tokens, text);
        }
        if (variables.entrySet().stream()
                .noneMatch(entry -> entry.getValue().file.equals(file)
                        && entry.getKey().matches("BODY\\d+_(RADII|POLE_RA|POLE_DEC|PM|NUT_PREC_.*)"))) {
            throw new InputException(
                    file,
                    "is a text kernel with no radii, poles or prime meridians; of a meta-kernel, give the files that it lists");
        }
    }

    private static void requireFinished(Deque<String> tokens, TextFile text) {
        if (!tokens.isEmpty()) {
            throw text.error("the assignment to " + quote(tokens.getFirst()) + " is not finished");
        }
    }

    /** Gathers the tokens of one assignment, and makes it at the last. */
    private void take(String token, Deque<String> tokens, TextFile text) {
        tokens.add(token);
        if ((tokens.size() == 2) != token.endsWith("=")) {
            throw text.error(quote(token) + " does not fit an assignment of the form NAME = ( VALUES )");
        }
        if (token.equals(")") ? tokens.size() > 3 : tokens.size() == 3 && !token.equals("(")) {
            String name = tokens.remove();
            Variable earlier = tokens.remove().equals("+=") ? variables.get(name) : null;
            List<Double> values = new ArrayList<>(earlier == null ? List.of() : earlier.values);
            tokens.stream()
                    .filter(value -> !value.equals("(") && !value.equals(")"))
                    .forEach(value -> values.add(
                            value.matches("['@].*") ? Double.NaN : text.onThisLine(() -> Numbers.parse(value))));
            variables.put(name, new Variable(values, text.path(), text.lineNumber()));
            tokens.clear();
        }
    }

    /** The three radii of the body of a NAIF number, in m. */
    public Optional<Vector3D> radii(int body) {
        String name = "BODY" + body + "_RADII";
        double[] radii = numbers(name);
        if (variables.containsKey(name)
                && !(radii.length == 3 && Arrays.stream(radii).allMatch(radius -> radius > 1e-6 && radius < 1e7))) {
            throw error(name, "must be three positive radii in km");
        }
        return radii.length == 0 ? Optional.empty() : Optional.of(new Vector3D(1e3, new Vector3D(radii)));
    }

    /** Its rotation, with the periodic terms. */
    public Optional<Spin> spin(int body, TimeScales scales) {
        String prefix = "BODY" + body + "_";
        List<String> parts = List.of(prefix + "POLE_RA", prefix + "POLE_DEC", prefix + "PM");
        Optional<String> given = parts.stream().filter(variables::containsKey).findFirst();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        if (parts.stream().anyMatch(part -> numbers(part).length == 0)) {
            throw error(given.get(), "needs all of " + String.join(", ", parts));
        }
        // The moons of a planet share their barycentre's angles, epoch and frame.
        String system = "BODY" + (body > 100 && body < 1000 ? body / 100 : body) + "_";
        if (first(system + "CONSTANTS_REF_FRAME", 1) != 1) {
            throw error(system + "CONSTANTS_REF_FRAME", "must be 1: only poles in the J2000 frame are read");
        }
        double epoch = first(system + "CONSTANTS_JED_EPOCH", J2000) - J2000;
        List<PolynomialFunction> phases = phases(system);
        DoubleUnaryOperator ra = angle(parts.get(0), prefix + "NUT_PREC_RA", DAYS_PER_CENTURY, phases, Math::sin);
        DoubleUnaryOperator dec = angle(parts.get(1), prefix + "NUT_PREC_DEC", DAYS_PER_CENTURY, phases, Math::cos);
        DoubleUnaryOperator w = angle(parts.get(2), prefix + "NUT_PREC_PM", 1, phases, Math::sin);
        // TDB is within 2 ms of TT, in which no body turns by a thousandth of a degree.
        AbsoluteDate j2000 = scales.getJ2000Epoch();
        return Optional.of(date -> {
            double days = date.durationFrom(j2000) / Constants.JULIAN_DAY - epoch;
            return Spin.axes(ra.applyAsDouble(days), dec.applyAsDouble(days), w.applyAsDouble(days));
        });
    }

    /** The arguments of the periodic terms, in degrees, by centuries. */
    private List<PolynomialFunction> phases(String system) {
        double[] angles = numbers(system + "NUT_PREC_ANGLES");
        int each = 1 + (int) clamp(first(system + "MAX_PHASE_DEGREE", 1), 1, 3);
        return IntStream.range(0, angles.length / each)
                .mapToObj(i -> new PolynomialFunction(Arrays.copyOfRange(angles, i * each, (i + 1) * each)))
                .toList();
    }

    /** An angle in rad by days, from a polynomial in a unit of so many days, and periodic terms. */
    private DoubleUnaryOperator angle(
            String secular, String periodic, double unit, List<PolynomialFunction> phases, DoubleUnaryOperator wave) {
        PolynomialFunction trend = new PolynomialFunction(numbers(secular));
        if (numbers(secular).length > 3) {
            throw error(secular, "has more than three terms; a comma parts two numbers, so write decimal points");
        }
        double[] amplitudes = numbers(periodic);
        if (amplitudes.length > phases.size()) {
            throw error(periodic, "has more terms than there are NUT_PREC_ANGLES");
        }
        return days -> {
            double degrees = trend.value(days / unit);
            for (int i = 0; i < amplitudes.length; i++) {
                degrees += amplitudes[i]
                        * wave.applyAsDouble(Math.toRadians(phases.get(i).value(days / DAYS_PER_CENTURY)));
            }
            return Math.toRadians(degrees);
        };
    }

    /** A variable that is not set has no numbers. */
    private double[] numbers(String name) {
        Variable variable = variables.get(name);
        if (variable != null && variable.values.contains(Double.NaN)) {
            throw error(name, "must hold numbers");
        }
        return variable == null
                ? new double[0]
                : variable.values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double first(String name, double fallback) {
        return Arrays.stream(numbers(name)).findFirst().orElse(fallback);
    }

    private InputException error(String name, String cause) {
        Variable variable = requireNonNull(variables.get(name));
        return new InputException(variable.file, variable.line, name + " " + cause);
    }
}
