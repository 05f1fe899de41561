package org.planetfix.files.sightings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.astrometry.Astrometry;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.table.HorizonsTable;
import org.planetfix.files.text.FileKind;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.RepeatedWarning;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Provenance;
import org.planetfix.measurements.Sighting;
import org.planetfix.measurements.Sighting.Diameter;
import org.planetfix.measurements.Sighting.Direction;
import org.planetfix.sky.SolarSystem;

/** Sightings from users' files: CSV, CCSDS TDM, ADES, the MPC's 80 columns and Horizons observer tables. */
public final class Sightings {

    /** In rad. The square of a much smaller σ would be lost to rounding, or be zero. */
    private static final double SMALLEST_SIGMA = 1e-15;

    /** Noise can make the diameter of a tiny disc negative, but not by more than so many σ. */
    private static final double NOISE_SIGMAS = 6;

    /** In σ. Two measurements of their own come this close about once in 1,600 times; a rounded copy does. */
    private static final double COPY_SIGMAS = 0.05;

    /** Of two copies the first one's shared errors are kept, so the larger come first. */
    private static final Comparator<Provenance> WIDEST_FIRST = Comparator.comparingDouble(Provenance::alignmentSigma)
            .thenComparingDouble(Provenance::sessionSigma)
            .thenComparingDouble(Provenance::scaleSigma)
            .reversed()
            .thenComparing(known -> String.valueOf(known.lighting()));

    /** The order is total, so that the order of rows and files cannot change a result. */
    private static final Comparator<Sighting> ORDER = Comparator.comparing(Sighting::date)
            .thenComparing(sighting -> sighting.body().name())
            .thenComparing(
                    Sighting::direction,
                    Comparator.comparingDouble(Direction::azimuth)
                            .thenComparingDouble(Direction::elevation)
                            .thenComparingDouble(Direction::sigma))
            .thenComparing(
                    Sighting::diameter,
                    Comparator.nullsFirst(
                            Comparator.comparingDouble(Diameter::angle).thenComparingDouble(Diameter::sigma)))
            .thenComparing(Sighting::light, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Sighting::roll, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Sighting::provenance, WIDEST_FIRST);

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
        all.sort(ORDER);
        return withoutDuplicates(all, Times.of(sky), warn);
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

    private static List<Sighting> withoutDuplicates(List<Sighting> sorted, Times times, Consumer<String> warn) {
        List<Sighting> kept = new ArrayList<>(sorted.size());
        RepeatedWarning duplicates = new RepeatedWarning();
        RepeatedWarning copies = new RepeatedWarning();
        RepeatedWarning rivals = new RepeatedWarning();
        for (Sighting next : sorted) {
            Sighting last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || !last.date().equals(next.date()) || !last.body().equals(next.body())) {
                kept.add(next);
                continue;
            }
            Supplier<String> which = () -> next.body() + " at " + times.format(next.date());
            if (isCopy(last, next)) {
                if (last.light() != null && next.light() != null && last.light() != next.light()) {
                    throw new InputException("the sighting of " + which.get() + " comes twice, in "
                            + Keyword.of(last.light()) + " and in " + Keyword.of(next.light()) + " light; keep one");
                }
                (ORDER.compare(last, next) == 0 ? duplicates : copies).add(which);
                kept.set(kept.size() - 1, merged(last, next));
            } else {
                rivals.add(which);
                kept.add(next);
            }
        }
        duplicates.report(warn, "exact duplicate sightings are counted once");
        copies.report(warn, "sightings that repeat another but for rounding, σ or a missing diameter are counted once");
        rivals.report(warn, "sightings that differ from another of the same body and time are all used");
        return Collections.unmodifiableList(kept);
    }

    /** Whether one picture's values have come twice, as from a CSV and its TDM. Using both would shrink σ. */
    private static boolean isCopy(Sighting one, Sighting other) {
        Direction here = one.direction();
        Direction there = other.direction();
        Diameter first = one.diameter();
        Diameter second = other.diameter();
        return isSlight(Vector3D.angle(here.unitVector(), there.unitVector()), here.sigma(), there.sigma())
                && (first == null
                        || second == null
                        || isSlight(first.angle() - second.angle(), first.sigma(), second.sigma()));
    }

    private static boolean isSlight(double difference, double sigma, double otherSigma) {
        return Math.abs(difference) <= COPY_SIGMAS * Math.min(sigma, otherSigma);
    }

    /** All that two copies of one sighting say. */
    private static Sighting merged(Sighting one, Sighting other) {
        Sighting fuller = one.diameter() == null && other.diameter() != null ? other : one;
        return new Sighting(
                fuller.date(),
                fuller.body(),
                fuller.direction(),
                fuller.diameter(),
                one.light() == null ? other.light() : one.light(),
                one.roll() == null ? other.roll() : one.roll(),
                one.provenance().isEmpty() ? other.provenance() : one.provenance());
    }

    /** Checks a file's direction, in rad. The caller adds the place to the {@link InputException}. */
    static Direction direction(double azimuth, double elevation, double sigma) {
        if (!(Math.abs(azimuth) <= 2 * Math.PI)) {
            throw impossible("an azimuth or right ascension", azimuth, "within ±360°");
        }
        if (!(Math.abs(elevation) <= Math.PI / 2)) {
            throw impossible("an elevation or declination", elevation, "within ±90°");
        }
        return new Direction(azimuth, elevation, checked(sigma, "direction"));
    }

    /** As {@link #direction}, for a diameter. */
    static Diameter diameter(double angle, double sigma) {
        if (!(angle <= Math.PI && angle > -NOISE_SIGMAS * checked(sigma, "diameter"))) {
            throw impossible("a diameter", angle, "between 0° and 180°");
        }
        return new Diameter(angle, sigma);
    }

    private static double checked(double sigma, String of) {
        if (!(sigma >= SMALLEST_SIGMA && sigma <= Math.PI)) {
            throw new InputException("the σ (sigma) of the " + of + " must be above zero and under 180°");
        }
        return sigma;
    }

    private static InputException impossible(String what, double angle, String range) {
        String degrees = Double.isFinite(Math.toDegrees(angle))
                ? Numbers.appendSignificant(new StringBuilder(" of "), Math.toDegrees(angle), 9) + "°"
                : "";
        return new InputException(what + degrees + " is not " + range);
    }
}
