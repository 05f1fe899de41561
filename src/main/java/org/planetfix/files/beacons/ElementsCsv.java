package org.planetfix.files.beacons;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.CsvTable.Column;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;

/** Reads a table of orbits with the columns of the bundled one. */
final class ElementsCsv {

    private final CsvTable table;
    private final Column number;
    private final Column name;
    private final Column epoch;
    private final List<Column> elements;
    private final Column absolute;
    private final Column slope;
    private final Column diameter;
    private final Times times;
    private final Map<String, AbsoluteDate> epochs = new HashMap<>();

    ElementsCsv(TextFile text, Times times) {
        String[] names = {"a_au", "e", "i_deg", "node_deg", "peri_deg", "mean_anomaly_deg"};
        table = new CsvTable(text, names);
        number = table.find("number");
        name = table.find("name");
        epoch = table.require("epoch_tdb");
        elements = Stream.of(names).map(table::require).toList();
        absolute = table.find("H");
        slope = table.find("G");
        diameter = table.find("diameter_km");
        this.times = times;
    }

    void read(Consumer<SmallBody> bodies, Consumer<String> warn) {
        table.warnOfUnusedColumns(List.of("albedo"), warn);
        while (table.next()) {
            Designation designation = designation();
            AbsoluteDate date = epochs.computeIfAbsent(table.text(epoch), cell -> table.time(epoch, times));
            double[] v = elements.stream().mapToDouble(table::number).toArray();
            double h = table.numberOr(absolute, Double.NaN);
            double g = table.numberOr(slope, Double.NaN);
            double size = table.numberOr(diameter, Double.NaN);
            bodies.accept(table.inThisRow(() -> new SmallBody(
                    designation,
                    new Elements(date, v[0], v[1], v[2], v[3], v[4], v[5]),
                    new PhysicalParameters(h, g, size),
                    "")));
        }
    }

    private Designation designation() {
        Designation named = Designation.parse(table.has(name) ? table.text(name) : "");
        double value = table.numberOr(number, Double.NaN);
        if (Double.isNaN(value)) {
            if (named.id() == 0 && named.keys().allMatch(String::isEmpty)) {
                throw table.error("the row has neither a number nor a name");
            }
            return named;
        }
        if (!(value >= 1 && value < 1e7 && value == (int) value)) {
            throw table.error("the number must be a whole one, from 1 to 9,999,999");
        }
        return Designation.asteroid((int) value, "").and(named);
    }
}
