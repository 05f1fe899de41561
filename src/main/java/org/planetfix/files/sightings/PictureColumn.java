package org.planetfix.files.sightings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.planetfix.files.InputException;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.CsvTable.Column;

/** The column by which a frames list is told from sightings. Both may have a time, a body, ra_deg and dec_deg. */
record PictureColumn(Path file, CsvTable table, Column column) {

    static final String REFUSAL = "lists pictures, so its directions are a camera's and no body's;"
            + " give it to measure or navigate, or name the column azimuth_deg if it holds sightings";

    private static final Pattern PICTURE_NAME =
            Pattern.compile("(?i).*\\.(fits?|fts|fz|img|vic|lbl|png|jpe?g|tiff?)(\\.gz)?");

    private static final int ROWS_SEARCHED = 100;

    /** There is none in a table that has azimuth_deg or a direction's σ, as the output of {@code measure} has. */
    static Optional<PictureColumn> of(Path file, CsvTable table) {
        Column column = table.find("file");
        return column.exists()
                        && !table.find("azimuth_deg").exists()
                        && !table.find("sigma_direction_arcsec").exists()
                ? Optional.of(new PictureColumn(file, table, column))
                : Optional.empty();
    }

    /** False for a file that cannot be read, and for a pipe, whose start this would use up. */
    static boolean isIn(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (CsvTable table = CsvTable.open(file, "file", "time_utc", "body", "ra_deg", "dec_deg")) {
            Optional<PictureColumn> column = of(file, table);
            for (int row = 0; column.isPresent() && row < ROWS_SEARCHED && table.next(); row++) {
                if (column.get().namesAPicture()) {
                    return true;
                }
            }
            return false;
        } catch (InputException leftToTheReader) {
            return false;
        }
    }

    /** In the table's present row. */
    boolean namesAPicture() {
        String name = table.text(column);
        try {
            return PICTURE_NAME.matcher(name).matches() || ImageFile.isPicture(file.resolveSibling(name));
        } catch (InvalidPathException noFile) {
            return false;
        }
    }
}
