package org.planetfix.files.shapes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.TextFile;
import org.planetfix.sky.Mesh;

/** The PDS's plate models: a row for each vertex, and a row for each triangle. Rows may start with their own number. */
final class PlateTable {

    private static final Pattern SEPARATOR = Pattern.compile("[ ,]+");

    private final TextFile text;
    private final Polygons polygons = new Polygons();

    /** The number of cells in the first vertex and in the first plate. */
    private final Map<String, Integer> widths = new HashMap<>();

    private PlateTable(TextFile text) {
        this.text = text;
    }

    /** A table whose rows start with v or f. */
    static Mesh readLettered(TextFile text) {
        PlateTable table = new PlateTable(text);
        for (String row = text.nextWords(); row != null; row = text.nextWords()) {
            switch (row.charAt(0)) {
                case 'v', 'V' -> table.addVertex(row.substring(1));
                case 'f', 'F' -> table.addPlate(row.substring(1));
                default -> throw text.error("a row must start with v or f, as the others do");
            }
        }
        return table.polygons.mesh(text.path(), true);
    }

    /** A table that starts with the number of vertices. That of the plates stands beside it, or before the first. */
    static Mesh readCounted(TextFile text) {
        PlateTable table = new PlateTable(text);
        int[] counts = table.counts("the number of vertices");
        for (int left = counts[0]; left > 0; left--) {
            table.addVertex(table.require("a vertex"));
        }
        for (int left = counts.length == 2 ? counts[1] : table.counts("the number of plates")[0]; left > 0; left--) {
            table.addPlate(table.require("a plate"));
        }
        return table.polygons.mesh(text.path(), true);
    }

    private int[] counts(String what) {
        double[] cells = numbers(require(what));
        if (cells.length > 2) {
            throw text.error(what + " should stand here; a grid of latitudes and longitudes is not read");
        }
        return text.onThisLine(() -> Polygons.whole(cells));
    }

    private void addVertex(String row) {
        double[] vertex = lastThree(row, "vertex");
        text.onThisLine(() -> polygons.addVertex(vertex[0], vertex[1], vertex[2]));
    }

    private void addPlate(String row) {
        double[] corners = lastThree(row, "plate");
        text.onThisLine(() -> polygons.addFace(Polygons.whole(corners)));
    }

    private double[] lastThree(String row, String kind) {
        double[] cells = numbers(row);
        if (cells.length != 3 && cells.length != 4) {
            throw text.error("a " + kind + " needs three numbers, perhaps after its own");
        }
        // A row that has lost a cell, or gained one by a decimal comma, would be read with its numbers shifted.
        int width = widths.computeIfAbsent(kind, first -> cells.length);
        if (cells.length != width) {
            throw text.error("this " + kind + " has " + cells.length + " numbers, and the first has " + width);
        }
        return Arrays.copyOfRange(cells, width - 3, width);
    }

    private double[] numbers(String row) {
        return text.onThisLine(() -> SEPARATOR
                .splitAsStream(row)
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Numbers::parse)
                .toArray());
    }

    private String require(String what) {
        String row = text.nextWords();
        if (row == null) {
            throw text.error("the table is cut short: " + what + " should follow");
        }
        return row;
    }
}
