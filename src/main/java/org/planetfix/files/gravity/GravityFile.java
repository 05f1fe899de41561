package org.planetfix.files.gravity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.orekit.data.DataProvidersManager;
import org.orekit.errors.OrekitException;
import org.orekit.forces.gravity.potential.ICGEMFormatReader;
import org.orekit.forces.gravity.potential.LazyLoadedGravityFields;
import org.orekit.forces.gravity.potential.NormalizedSphericalHarmonicsProvider;
import org.orekit.time.TimeScale;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.TextFile;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * A gravity field in ICGEM's format, or in the SHADR table of NASA's Planetary Data System. Orekit's ICGEM reader takes
 * both: its SHA reader knows only a variant without commas, so a table is put into ICGEM's words. The rows are checked
 * here first, since Orekit would take a missing one for zero and names no line for a bad one.
 */
public final class GravityFile {

    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

    /** The first line of a table has a radius and a GM, and then at least a degree and an order. */
    private static final Pattern TABLE_HEADER =
            Pattern.compile("(?:[-+]?[\\d.]+(?:[eEdD][-+]?\\d+)?(?:[\\s,;]+|$)){4,8}");

    private static final Set<String> VALUE_KEYS = Set.of("gfc", "gfct");

    /** Saturn's bulge, the largest, is 0.016. A number that is cut off before its exponent is far above this. */
    private static final double LARGEST_COEFFICIENT = 0.05;

    private final TextFile file;
    private final StringBuilder icgem = new StringBuilder();

    /** Which coefficients have been given, at n·(n + 1)/2 + m. */
    private final BitSet given = new BitSet();

    private int statedDegree;
    private int highestOrder;

    private GravityFile(TextFile file) {
        this.file = file;
    }

    /** A solar system with a file's field for one planet. */
    public static SolarSystem addTo(SolarSystem sky, Planet planet, Path path, Consumer<String> warn) {
        try (TextFile text = TextFile.open(path)) {
            GravityFile field = new GravityFile(text);
            if (text.head().contains("end_of_head")) {
                field.readIcgem();
            } else {
                field.readTable();
            }
            return sky.withGravity(
                    planet, field.harmonics(sky.context().getTimeScales().getTT(), warn));
        } catch (IllegalArgumentException | OrekitException e) {
            throw new InputException(path, String.valueOf(e.getMessage()));
        }
    }

    private void readIcgem() {
        boolean inHead = true;
        for (String line = file.nextWords(); line != null; line = file.nextWords()) {
            List<String> words = words(line);
            if (inHead) {
                inHead = !line.contains("end_of_head");
                if (words.size() == 2 && words.get(0).equals("max_degree")) {
                    state(whole(words.get(1)));
                } else {
                    icgem.append(line).append('\n');
                }
            } else if (!isEmpty(line)) {
                row(words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()));
            }
        }
    }

    /** Any label that is attached comes before the table. */
    private void readTable() {
        String line = file.nextWords();
        while (line != null && !TABLE_HEADER.matcher(line).matches()) {
            line = file.nextWords();
        }
        if (line == null) {
            throw new InputException(file.path(), "is not a gravity field in the ICGEM or SHADR format");
        }
        List<String> header = words(line);
        boolean isShadr = header.size() >= 6;
        if (isShadr && whole(header.get(5)) > 1) {
            throw file.error("the coefficients have a normalisation that the file does not define");
        }
        // SHADR has the radius first and counts in km, but Goddard's own tables have GM first, or count in metres.
        boolean radiusFirst = isShadr && number(header.get(0)) < 1e8;
        double radius = number(header.get(radiusFirst ? 0 : 1));
        double gm = number(header.get(radiusFirst ? 1 : 0));
        double unit = radius < 1e6 ? 1e3 : 1;
        icgem.append("product_type gravity_field\nerrors no\n")
                .append("gravity_constant " + gm * unit * unit * unit + "\nradius " + radius * unit + "\n")
                .append(isShadr && whole(header.get(5)) == 0 ? "norm unnormalized\n" : "");
        state(whole(header.get(isShadr ? 3 : 2)));
        icgem.append("end_of_head\n");
        for (line = file.nextWords(); line != null; line = file.nextWords()) {
            if (!isEmpty(line)) {
                row("gfc", words(line));
            }
        }
    }

    private void state(int degree) {
        statedDegree = Math.min(degree, Limits.GRAVITY_DEGREE);
        icgem.append("max_degree ").append(statedDegree).append('\n');
    }

    /** The values start with the degree, the order, C and S. */
    private void row(String key, List<String> values) {
        if (values.size() < 4) {
            throw file.error("a row needs a degree, an order and two coefficients");
        }
        int degree = whole(values.get(0));
        int order = whole(values.get(1));
        if (order > degree) {
            throw file.error("the order is above the degree");
        }
        if (degree > statedDegree) {
            return;
        }
        double size = Math.hypot(number(values.get(2)), number(values.get(3)));
        if (VALUE_KEYS.contains(key)) {
            if (degree > 0 && size > LARGEST_COEFFICIENT) {
                throw file.error("a coefficient of " + size + " is too large for any planet");
            }
            if (key.equals("gfc") && given.get(index(degree, order))) {
                throw file.error("degree " + degree + " and order " + order + " are given twice");
            }
            given.set(index(degree, order));
            highestOrder = size > 0 ? Math.max(highestOrder, order) : highestOrder;
        }
        icgem.append(key).append(' ').append(String.join(" ", values)).append('\n');
    }

    private NormalizedSphericalHarmonicsProvider harmonics(TimeScale tt, Consumer<String> warn) {
        int degree = 1;
        while (degree < statedDegree
                && given.nextClearBit(index(degree + 1, 0)) > index(degree + 1, Math.min(degree + 1, highestOrder))) {
            degree++;
        }
        if (degree < 2) {
            throw new InputException(file.path(), "lacks the coefficients of degree 2, or the degree in its header");
        }
        if (degree < statedDegree) {
            warn.accept(file.path() + ": some rows of degree " + (degree + 1) + " are missing, so the field is cut at "
                    + degree);
        }
        DataProvidersManager source = new DataProvidersManager();
        source.addProvider((names, loader, manager) -> {
            try {
                loader.loadData(new ByteArrayInputStream(icgem.toString().getBytes(UTF_8)), "the file");
                return true;
            } catch (IOException | ParseException e) {
                throw new InputException(file.path(), String.valueOf(e.getMessage()));
            }
        });
        LazyLoadedGravityFields fields = new LazyLoadedGravityFields(source, tt);
        fields.addPotentialCoefficientsReader(new ICGEMFormatReader(".*", true, tt));
        return fields.getNormalizedProvider(degree, Math.min(degree, highestOrder));
    }

    private static int index(int degree, int order) {
        return degree * (degree + 1) / 2 + order;
    }

    /** A spreadsheet saves an empty row as its separators. */
    private static boolean isEmpty(String line) {
        return SEPARATOR.matcher(line).matches();
    }

    private static List<String> words(String line) {
        return SEPARATOR.splitAsStream(line).toList();
    }

    private double number(String text) {
        return file.onThisLine(() -> Numbers.parse(text));
    }

    private int whole(String text) {
        double value = number(text);
        if (!(value >= 0 && value == (int) value)) {
            throw file.error(InputException.quote(text) + " is not a whole number of zero or more");
        }
        return (int) value;
    }
}
