package org.planetfix.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plain CSV with no quoted cells, as a map from column to cell for each row. */
final class Rows {

    private Rows() {}

    static List<Map<String, String>> of(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> {
                    Map<String, String> row = new HashMap<>();
                    for (int i = 0; i < cells.length; i++) {
                        row.put(lines.get(0)[i], cells[i]);
                    }
                    return row;
                })
                .toList();
    }

    static double number(Map<String, String> row, String column) {
        return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
    }
}
