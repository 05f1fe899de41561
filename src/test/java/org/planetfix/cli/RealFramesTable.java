package org.planetfix.cli;

import static org.planetfix.cli.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the table of real frames in docs/pictures.md, from a frames CSV with true_diameter_px and truth_grade. */
public final class RealFramesTable {

    private RealFramesTable() {}

    public static void main(String[] args) throws IOException {
        List<Map<String, String>> truths = Rows.of(Files.readString(Path.of(args[0])));
        List<Map<String, String>> rows =
                Rows.of(Run.planetfix("measure", args[0]).out());
        for (int i = 0; i < rows.size(); i++) {
            Map<String, String> row = rows.get(i);
            Map<String, String> truth = truths.get(i);
            double error = number(row, "diameter_px") / number(truth, "true_diameter_px") - 1;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %.2f ± %.2f | %s | %s |%n",
                    row.get("file"),
                    truth.get("body"),
                    truth.get("truth_grade"),
                    row.get("status"),
                    number(row, "diameter_px"),
                    number(row, "sigma_diameter_px"),
                    truth.get("true_diameter_px"),
                    Double.isNaN(error) ? "" : String.format(Locale.ROOT, "%+.2f%%", 100 * error));
        }
    }
}
