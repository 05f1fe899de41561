package org.planetfix.files.beacons;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.InputException;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.Fields;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.files.text.Tree;

/** Reads answers of JPL's Small-Body Database: of its API for one object, or of its query for many, as JSON or CSV. */
record SbdbAnswer(Path file, Times times) {

    /** Unless asked for all the digits, the database rounds each element to three or four. */
    private static final int ROUNDED_DIGITS = 5;

    private static final Pattern JSON = Pattern.compile("(?m)^\\h*+\\[?\\h*+\\{\\s*+\"");

    private static final Pattern CSV =
            Pattern.compile("(?im)^(?=.*\\b(spkid|full_name|pdes)\\b)(?=.*\\bom\\b).*\\bw\\b");

    private static final List<String> WORDS = List.of("spkid", "full_name", "pdes", "name", "condition_code");
    private static final List<String> NUMBERS =
            List.of("epoch", "epoch_mjd", "a", "q", "e", "i", "om", "w", "ma", "tp", "H", "G", "diameter");

    static boolean holds(String head) {
        return JSON.matcher(head).find()
                || (head.contains("om")
                        && CSV.matcher(StringUtils.left(head, 4000)).find());
    }

    /** Hands on each body, or else the fault that makes its row of no use. */
    void read(TextFile text, Consumer<SmallBody> bodies, BiConsumer<Designation, InputException> faults) {
        Consumer<Fields> rows = fields -> {
            Designation designation = designation(fields);
            try {
                bodies.accept(body(designation, fields));
            } catch (InputException e) {
                faults.accept(designation, e.at(designation).at(file));
            }
        };
        if (!JSON.matcher(text.head()).find()) {
            CsvTable.forEachRow(text, WORDS, NUMBERS, (fields, line) -> rows.accept(fields));
            return;
        }
        // Several answers may stand in a list.
        boolean several = text.head().stripLeading().startsWith("[");
        Tree.parse(file, text.rest()).children().stream()
                .flatMap(document -> several ? document.children().stream() : Stream.of(document))
                .flatMap(this::objects)
                .forEach(rows);
    }

    /** Each object's fields, by the query API's names for them. */
    private Stream<Fields> objects(Tree answer) {
        if (answer.child("orbit").isPresent()) {
            Fields fields = new Fields();
            Stream.concat(answer.under("orbit").stream(), answer.under("object").stream())
                    .forEach(field -> fields.put(field.name(), field.text()));
            // The elements beside the covariance are of another epoch.
            Stream.concat(answer.child("orbit").get().under("elements").stream(), answer.under("phys_par").stream())
                    .forEach(item -> fields.put(item.textOf("name"), item.textOf("value")));
            return Stream.of(fields);
        }
        List<String> names = answer.under("fields").stream()
                .map(name -> name.text().replace('.', '_'))
                .toList();
        if (names.isEmpty()) {
            throw new InputException(
                    file,
                    answer.child("message").isPresent()
                            ? "holds no orbit, but the database's message " + quote(answer.textOf("message"))
                            : "is JSON, but not an answer of JPL's Small-Body Database with an orbit in it");
        }
        return answer.under("data").stream().map(Tree::children).map(row -> {
            if (row.size() != names.size()) {
                throw new InputException(file, "a row has " + row.size() + " values for " + names.size() + " fields");
            }
            return Fields.of(names, row.stream().map(Tree::text).toList());
        });
    }

    private SmallBody body(Designation designation, Fields fields) {
        PhysicalParameters physical = new PhysicalParameters(
                fields.numberOr("H", Double.NaN),
                fields.numberOr("G", Double.NaN),
                fields.numberOr("diameter", Double.NaN) * 1e3);
        return new SmallBody(designation, elements(fields), physical, SmallBody.doubt(fields.text("condition_code")));
    }

    private Elements elements(Fields fields) {
        boolean byPerihelion = (!fields.has("a") || !fields.has("ma")) && fields.has("tp");
        if ((byPerihelion ? Stream.of("q", "om", "w") : Stream.of("a", "om", "w", "ma"))
                .allMatch(name -> significantDigits(fields.required(name)) <= ROUNDED_DIGITS)) {
            throw new InputException("its elements are rounded to a few digits; ask again with full-prec=true");
        }
        String modified = fields.text("epoch_mjd");
        AbsoluteDate epoch = date(modified.isEmpty() ? "JD " + fields.required("epoch") : "MJD " + modified);
        double e = fields.number("e");
        double i = fields.angle("i");
        double node = fields.angle("om");
        double perihelion = fields.angle("w");
        return byPerihelion
                ? Elements.ofPerihelion(
                        epoch, fields.number("q"), e, i, node, perihelion, date("JD " + fields.text("tp")))
                : new Elements(epoch, fields.number("a"), e, i, node, perihelion, fields.angle("ma"));
    }

    private static int significantDigits(String number) {
        return number.replaceAll("[eE].*|\\D", "").replaceFirst("^0+", "").length();
    }

    private AbsoluteDate date(String day) {
        return times.parse(day, times.scale("TDB"));
    }

    private Designation designation(Fields fields) {
        String primary = fields.text(fields.has("pdes") ? "pdes" : "des");
        // A fragment's row has its parent's name.
        String name = primary.matches(".*\\d[PDI]?-[A-Z]+") ? "" : fields.text("name");
        Designation all = Stream.of(
                        fields.text("fullname"),
                        fields.text("full_name"),
                        name,
                        primary.matches("\\d+") ? "(" + primary + ")" : primary,
                        fields.text("spkid"))
                .map(Designation::parse)
                .reduce(Designation::and)
                .orElseThrow();
        if (all.id() == 0 && all.labels().isEmpty()) {
            throw new InputException(file, "an object has no name; ask again with the field full_name");
        }
        return all;
    }
}
