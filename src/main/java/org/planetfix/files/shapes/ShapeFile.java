package org.planetfix.files.shapes;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Gzip;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.TextFile;
import org.planetfix.sky.Mesh;

/** Reads a shape model in km: OBJ, PLY or a PDS plate table. */
public final class ShapeFile {

    private static final Pattern PLY = Pattern.compile(".{0,3}ply\\s");
    private static final Pattern STARTS_WITH_A_NUMBER = Pattern.compile("(?:\\s|#.*+)*+[-+.\\d]");
    private static final Pattern VERTEX = Pattern.compile("(?m)^[ \\t]*+[vV][ \\t]");

    private static final Pattern TABLE = Pattern.compile("(?i)\\.(tab|plt|txt|dat)(\\.gz)?$");

    /** A mesh is in other units if its mean radius is off by this factor from a body's stated one. */
    private static final double MOST_RATIO = 4;

    /** In m. Gravity rounds a body that is larger than this, to within the ratio of its radii below. */
    private static final double LARGEST_LUMP = 350e3;

    private static final double ROUND = 1.1;

    private ShapeFile() {}

    /** The mesh, in m. */
    public static Mesh read(Path file) {
        if (PLY.matcher(Gzip.start(file, 8)).lookingAt()) {
            return PlyFile.read(file, Gzip.whole(file, Limits.WHOLE_FILE_BYTES));
        }
        try (TextFile text = TextFile.open(file)) {
            text.requireAtMost(Limits.WHOLE_FILE_BYTES);
            if (VERTEX.matcher(text.head()).find()) {
                // The PDS's tables in this style may count from 0, which OBJ forbids.
                return TABLE.matcher(file.toString()).find() ? PlateTable.readLettered(text) : ObjFile.read(text);
            }
            if (STARTS_WITH_A_NUMBER.matcher(text.head()).lookingAt()) {
                return PlateTable.readCounted(text);
            }
            throw new InputException(file, "is no shape model in OBJ, PLY or a PDS plate table");
        }
    }

    /**
     * Refuses a mesh that is plainly not in km.
     *
     * @param radius of the body in m, if that is known from elsewhere
     */
    public static void requireKilometres(Path file, Mesh mesh, @Nullable Double radius) {
        double mean = mesh.meanRadius();
        String found = String.format(Locale.ROOT, "is not in km: its mean radius would be %.4g km", mean / 1e3);
        if (radius != null && !(mean < MOST_RATIO * radius && mean > radius / MOST_RATIO)) {
            throw new InputException(
                    file, found + String.format(Locale.ROOT, ", and the body's is %.4g km", radius / 1e3));
        }
        if (radius == null && mean > LARGEST_LUMP && mesh.boundingRadius() > ROUND * mean) {
            throw new InputException(
                    file, found + ", and so large a body is round; if it is right, give the body's radius too");
        }
    }
}
