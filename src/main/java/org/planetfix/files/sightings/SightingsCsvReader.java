package org.planetfix.files.sightings;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.table.CsvTable;
import org.planetfix.files.table.CsvTable.Column;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.RepeatedWarning;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.SolarSystem;

/** Reads a sightings CSV, which may be what {@code measure} wrote. */
final class SightingsCsvReader {

    private final Path file;
    private final SolarSystem sky;
    private final Sigmas sigmas;
    private final Times times;
    private final CsvTable table;
    private final Column time;
    private final Column body;
    private final Column azimuth;
    private final Column elevation;
    private final Column diameter;
    private final Column directionSigma;
    private final Column diameterSigma;
    private final Column status;
    private final Column light;
    private final Column roll;
    private final List<Column> shared;
    private final boolean hasProvenance;
    private final RepeatedWarning zeros = new RepeatedWarning();
    private final Map<String, Body> bodies = new HashMap<>();

    SightingsCsvReader(TextFile text, SolarSystem sky, Sigmas sigmas) {
        this.file = text.path();
        this.sky = sky;
        this.sigmas = sigmas;
        times = Times.of(sky);
        table = new CsvTable(
                text,
                Stream.concat(SightingsCsv.COLUMNS.stream(), Stream.of("ra_deg", "dec_deg"))
                        .toArray(String[]::new));
        time = table.require("time_utc");
        body = table.require("body");
        azimuth = table.require("azimuth_deg", "ra_deg", "right_ascension_deg");
        elevation = table.require("elevation_deg", "dec_deg", "declination_deg");
        diameter = table.find("diameter_arcsec");
        directionSigma = table.find("sigma_direction_arcsec");
        diameterSigma = table.find("sigma_diameter_arcsec");
        status = table.find("status");
        light = table.find("light");
        roll = table.find("camera_roll_deg");
        shared = SightingsCsv.PROVENANCE_COLUMNS.stream().map(table::find).toList();
        hasProvenance = shared.stream().anyMatch(Column::exists);
    }

    void read(Consumer<Sighting> sightings, Consumer<String> warn) {
        Optional<PictureColumn> pictures = PictureColumn.of(file, table);
        table.warnOfUnusedColumns(SightingsCsv.PICTURE_COLUMNS, warn);
        RepeatedWarning failed = new RepeatedWarning();
        RepeatedWarning unpointed = new RepeatedWarning();
        while (table.next()) {
            if (pictures.isPresent() && pictures.get().namesAPicture()) {
                throw new InputException(file, PictureColumn.REFUSAL);
            }
            String reason = table.has(status) ? table.text(status) : "ok";
            if (!reason.equalsIgnoreCase("ok")) {
                failed.add(() -> "line " + table.line() + ", " + quote(reason));
            } else if (status.exists() && !table.has(azimuth) && !table.has(elevation)) {
                unpointed.add(() -> "line " + table.line());
            } else {
                sightings.accept(new Sighting(
                        table.time(time, times),
                        body(),
                        direction(),
                        diameter(),
                        table.constant(light, LightModel.class),
                        table.numberOrNull(roll),
                        provenance()));
            }
        }
        zeros.report(warn, file + ": diameters of exactly 0 are taken as not measured");
        failed.report(warn, file + ": rows whose status is not ok are skipped");
        unpointed.report(warn, file + ": rows with no direction are skipped");
    }

    private Body body() {
        return bodies.computeIfAbsent(
                table.text(body),
                name -> BodyNames.body(name, sky)
                        .orElseThrow(() -> table.error("the body " + BodyNames.unknown(name))));
    }

    private Provenance provenance() {
        if (!hasProvenance) {
            return Provenance.NONE;
        }
        double[] cells =
                shared.stream().mapToDouble(column -> table.numberOr(column, 0)).toArray();
        boolean lit = table.has(shared.get(3)) && table.has(shared.get(4));
        try {
            return new Provenance(
                    cells[0], cells[1], cells[2] / 100, lit ? new Provenance.Lighting(cells[3], cells[4]) : null);
        } catch (IllegalArgumentException e) {
            throw table.error(String.valueOf(e.getMessage()));
        }
    }

    private Sighting.Direction direction() {
        double along = table.number(azimuth);
        double up = table.number(elevation);
        double stated = table.numberOr(directionSigma, Double.NaN);
        return table.inThisRow(() -> Plausible.direction(along, up, sigmas.ofDirection(stated)));
    }

    private Sighting.@Nullable Diameter diameter() {
        double angle = table.numberOr(diameter, Double.NaN);
        if (angle == 0) {
            zeros.add(() -> "line " + table.line());
        }
        if (angle == 0 || Double.isNaN(angle)) {
            return null;
        }
        double stated = table.numberOr(diameterSigma, Double.NaN);
        return table.inThisRow(() -> Plausible.diameter(angle, sigmas.ofDiameter(stated)));
    }
}
