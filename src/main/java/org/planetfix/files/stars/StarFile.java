package org.planetfix.files.stars;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.orekit.utils.Constants.JULIAN_YEAR;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.CsvTable.Column;
import org.planetfix.files.text.Bundled;
import org.planetfix.stars.Star;
import org.planetfix.stars.StarCatalogue;

/** Reads a star catalogue: a table, gzipped or not, of places in the ICRS at J2000.0. */
public final class StarFile {

    /** Rows in one file. All of Tycho-2 has 2.6 million. */
    static final int MAX_STARS = 3_000_000;

    private static final double MAS_A_YEAR = ARC_SECONDS_TO_RADIANS / 1000 / JULIAN_YEAR;

    /** In mas a year, twice that of Barnard's star. A larger motion is in another unit. */
    private static final double FASTEST = 20_000;

    /** A magnitude beyond this, either way, is a flux or stands for a missing one. */
    private static final double FAINTEST = 35;

    private static @Nullable StarCatalogue bundled;

    private final CsvTable table;
    private final Column rightAscension;
    private final Column declination;
    private final Column magnitude;
    private final Column name;
    private final Column eastward;
    private final Column northward;
    private final Column flag;

    private StarFile(CsvTable table) {
        this.table = table;
        rightAscension = table.require("ra_deg");
        declination = table.require("dec_deg");
        magnitude = table.require("v_mag", "mag");
        name = table.find(table.find("tyc").exists() ? "tyc" : "name");
        eastward = table.find("pm_ra_mas_yr");
        northward = table.find("pm_dec_mas_yr");
        flag = table.find("flag");
        if (eastward.exists() != northward.exists()) {
            throw table.headerError("give both pm_ra_mas_yr and pm_dec_mas_yr, or neither");
        }
    }

    /** The stars that come with the command line, which take half a second to read the first time. */
    public static synchronized StarCatalogue bundled() {
        if (bundled == null) {
            bundled = StarCatalogue.of(read(Bundled.file("stars/tycho2-v9.csv.gz"), warning -> {}));
        }
        return bundled;
    }

    /** The stars in file order. */
    public static List<Star> read(Path file, Consumer<String> warn) {
        try (CsvTable table = CsvTable.open(file, "ra_deg", "dec_deg", "v_mag")) {
            StarFile reader = new StarFile(table);
            table.warnOfUnusedColumns(List.of("hip", "name"), warn);
            List<Star> stars = new ArrayList<>();
            while (table.next()) {
                if (stars.size() == MAX_STARS) {
                    throw table.error("the catalogue has more than the limit of " + MAX_STARS + " stars");
                }
                stars.add(reader.star());
            }
            if (stars.isEmpty()) {
                throw new InputException(file, "lists no stars");
            }
            return stars;
        }
    }

    private Star star() {
        SinCos ra = FastMath.sinCos(within(rightAscension, 2 * Math.PI, "from -360° to 360°"));
        SinCos dec = FastMath.sinCos(within(declination, Math.PI / 2, "from -90° to 90°"));
        return new Star(
                table.text(name),
                new Vector3D(ra.cos() * dec.cos(), ra.sin() * dec.cos(), dec.sin()),
                properMotion(ra, dec),
                within(magnitude, FAINTEST, "a magnitude"));
    }

    private @Nullable Vector3D properMotion(SinCos ra, SinCos dec) {
        if (!(table.has(eastward) || table.has(northward)) || table.text(flag).equalsIgnoreCase("no_pm")) {
            return null;
        }
        double east = within(eastward, FASTEST, "in milliarcseconds a year") * MAS_A_YEAR;
        double north = within(northward, FASTEST, "in milliarcseconds a year") * MAS_A_YEAR;
        return new Vector3D(
                -east * ra.sin() - north * dec.sin() * ra.cos(),
                east * ra.cos() - north * dec.sin() * ra.sin(),
                north * dec.cos());
    }

    private double within(Column column, double limit, String rule) {
        double value = table.number(column);
        if (Math.abs(value) > limit) {
            throw table.error(column.heading() + " must be " + rule + ", and is " + table.text(column));
        }
        return value;
    }
}
