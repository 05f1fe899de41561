package org.planetfix.files.sightings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.astrometry.Astrometry;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.table.HorizonsTable;
import org.planetfix.files.text.FileKind;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.SolarSystem;

/** Sightings from users' files: CSV, CCSDS TDM, ADES, the MPC's 80 columns and Horizons observer tables. */
public final class Sightings {

    private final Sigmas sigmas;
    private final SolarSystem sky;
    private final Consumer<String> warn;
    private final SoleObserver ofHorizons = new SoleObserver();
    private final SoleObserver ofTdms = new SoleObserver();
    private final AstrometryReader astrometry;

    private Sightings(Sigmas sigmas, @Nullable String station, SolarSystem sky, Consumer<String> warn) {
        this.sigmas = sigmas;
        this.sky = sky;
        this.warn = warn;
        this.astrometry = new AstrometryReader(station, sigmas, sky, warn);
    }

    /**
     * The sightings of all the files in order of time, each once.
     *
     * @param station the code of the one whose rows to take from ADES and MPC files; null if they have one
     * @param mayBeEmpty whether a file may have no sighting, as a batch of a longer flight may
     */
    public static List<Sighting> read(
            List<Path> files,
            Sigmas sigmas,
            @Nullable String station,
            boolean mayBeEmpty,
            SolarSystem sky,
            Consumer<String> warn) {
        Sightings reader = new Sightings(sigmas, station, sky, warn);
        List<Sighting> all = new ArrayList<>();
        requireFewEnough(files);
        for (Path file : files) {

            int before = all.size();
            reader.read(file, sighting -> {
                if (all.size() == Limits.ROWS) {
                    throw new InputException(file, "there are more than the limit of " + Limits.ROWS + " sightings");
                }
                all.add(sighting);
            });
            if (all.size() == before && !mayBeEmpty) {
                throw new InputException(file, "has no sightings");
            }
        }
        reader.astrometry.warnIfStationUnused();
        return Copies.countedOnce(all, Times.of(sky), warn);
    }

    /** Several files may fill the memory together before their sightings reach the limit. */
    private static void requireFewEnough(List<Path> files) {
        long lines = 0;
        for (Path file : files) {
            lines += files.size() == 1 || ImageFile.isPicture(file) ? 0 : TextFile.lines(file) - 1;
            if (lines > Limits.ROWS) {
                throw new InputException(
                        file, "brings the files of sightings over the limit of " + Limits.ROWS + " lines");
            }
        }
    }

    /** Whether a file is a table of pictures to measure, and so no sightings. A pipe is not looked into. */
    public static boolean isFramesList(Path file) {
        return PictureColumn.isIn(file);
    }

    private void read(Path file, Consumer<Sighting> sightings) {
        if (ImageFile.isPicture(file)) {
            throw new InputException(file, "is a picture; give it to measure or navigate");
        }

        try (TextFile text = TextFile.open(file)) {
            FileKind format = FileKind.of(text);
            switch (format) {
                case TDM -> new TdmReader(text, sky, warn).read(sigmas, ofTdms, sightings);
                case HORIZONS -> HorizonsTable.forEach(text, table -> read(table, sightings));
                case OTHER -> {
                    if (isFramesList(file)) {
                        throw new InputException(file, PictureColumn.REFUSAL);
                    } else if (Astrometry.holds(text.head())) {
                        astrometry.read(text, sightings);
                    } else {
                        new SightingsCsvReader(text, sky, sigmas).read(sightings, warn);
                    }
                }
                default ->
                    throw format.refusal(
                            text, "sightings come as CSV, TDM, ADES, MPC 80-column or a Horizons observer table");
            }
        }
    }

    private void read(HorizonsTable table, Consumer<Sighting> sightings) {
        HorizonsSightings rows = new HorizonsSightings(table, sky);
        ofHorizons.conflict(table.text().path(), rows.observer()).ifPresent(cause -> {
            throw table.error("center body name", cause);
        });
        rows.read(sigmas, sightings, warn);
    }
}
