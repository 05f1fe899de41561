package org.planetfix.jobs;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Checkpoint;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.EstimatedForces;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Update;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.InitialState;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.Trajectory;
import org.planetfix.files.checkpoint.CheckpointFile;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.images.ImageFile;
import org.planetfix.files.sightings.Sightings;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.jobs.pictures.FlightPictures;
import org.planetfix.jobs.pictures.FrameFigures;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.flight.KnownTrajectory;
import org.planetfix.report.flight.Recorder;
import org.planetfix.report.page.Remark;
import org.planetfix.report.page.Report;
import org.planetfix.sky.Body;
import org.planetfix.sky.Centre;

/**
 * Finds the orbit from sightings and pictures. It writes the estimates, the residuals, an OEM, the final OPM, a
 * checkpoint and the report.
 */
public final class NavigateJob {

    private final Readers read;
    private final List<Sighting> listed;
    private final FlightPictures pictures;
    private final List<AbsoluteDate> dates;
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Map<String, List<String>> notes = new LinkedHashMap<>();
    private final @Nullable Checkpoint earlier;
    private @Nullable InitialState guess;
    private @Nullable Trajectory truth;

    /** For sightings that are in memory, in any order. */
    public NavigateJob(Readers read, List<Sighting> sightings) {
        this(read, sightings, List.of(), null, null);
    }

    private NavigateJob(
            Readers read,
            List<Sighting> sightings,
            List<ImageFrame> frames,
            @Nullable Double attitudeSigma,
            @Nullable Checkpoint earlier) {
        this.read = read;
        this.listed =
                sightings.stream().sorted(Comparator.comparing(Sighting::date)).toList();
        this.pictures = new FlightPictures(read, frames, attitudeSigma);
        this.earlier = earlier;
        this.dates = earlier != null && listed.isEmpty() && frames.isEmpty()
                ? List.of(earlier.date())
                : pictures.dates(listed);
    }

    /** For files of sightings, pictures, and tables that list pictures, in any mix. */
    public static NavigateJob of(Readers read, Path... files) {
        return of(new Pictures(read, List.of(files)));
    }

    /** The same, with what is known of the pictures. Files of sightings may be among them. */
    public static NavigateJob of(Pictures given) {
        return of(given, null);
    }

    /**
     * For the next batch of a flight, with that flight's settings. The batch may be empty, or repeat sightings. The
     * tables and the OEM then cover the new sightings, and the verdict the whole flight.
     */
    public static NavigateJob resuming(Checkpoint earlier, Pictures batch) {
        return of(batch, earlier);
    }

    private static NavigateJob of(Pictures given, @Nullable Checkpoint earlier) {
        Readers read = given.read;
        Map<Boolean, List<Path>> showPictures = given.files.stream()
                .filter(file -> earlier == null || !hasNoRows(file))
                .collect(Collectors.partitioningBy(file -> ImageFile.isPicture(file) || Sightings.isFramesList(file)));
        List<ImageFrame> frames =
                new FrameFigures(read).announced(given.frames(requireNonNull(showPictures.get(true))));
        Path[] tables = requireNonNull(showPictures.get(false)).toArray(Path[]::new);
        if (tables.length == 0) {
            read.fittingEllipsoids();
        }
        NavigateJob job = new NavigateJob(
                read,
                earlier == null ? read.sightings(tables) : read.batch(tables),
                frames,
                given.attitudeSigma,
                earlier);
        job.sources.put("Sightings", names(given.files));
        return job;
    }

    /** A table's reader would refuse a header alone, which may be all that a day's batch has. */
    private static boolean hasNoRows(Path file) {
        long size = Files.isRegularFile(file) ? file.toFile().length() : Long.MAX_VALUE;
        return size == 0
                || (size < Limits.LINE_CHARS
                        && file.toString().endsWith(".csv")
                        && TextFile.read(file).strip().matches("[^\\n\\r]*,[^\\n\\r]*"));
    }

    /** The date of the first sighting or picture, or else one just after those of the flight that is resumed. */
    public AbsoluteDate start() {
        return earlier == null ? dates.get(0) : earlier.date().shiftedBy(1);
    }

    /** The time from the first guess, or else from the start, to the last sighting or picture, in s. */
    public double duration() {
        if (earlier != null) {
            return Math.max(
                    dates.get(dates.size() - 1).durationFrom(earlier.start()),
                    earlier.date().durationFrom(earlier.start()));
        }
        return Math.abs(dates.get(dates.size() - 1).durationFrom(guess == null ? start() : guess.estimate()));
    }

    /**
     * Starts from a first guess, and flies the burns that it announces. Without one, the sightings give a first fix.
     * A flight that is resumed takes only the burns from it.
     */
    public NavigateJob from(InitialState firstGuess) {
        guess = firstGuess;
        return this;
    }

    /** Keeps some words in the checkpoint, as by {@link Checkpoint#withNote}. */
    public NavigateJob noting(String key, List<String> words) {
        notes.put(key, words);
        return this;
    }

    /** Holds the estimates against the trajectory in a file, which the filter does not see. */
    public NavigateJob against(Path file) {
        sources.put("Truth", file.toString());
        return against(read.trajectory(file));
    }

    /** Holds the estimates against a trajectory, which the filter does not see. */
    public NavigateJob against(Trajectory trajectory) {
        truth = trajectory;
        return this;
    }

    /**
     * Navigates, and writes the results.
     *
     * @throws NavigationException if there is no result at all
     */
    public Result run(Navigation settings, Results results) {
        Destination destination = results.destination(settings.sky());
        Centre centre = results.centre(settings.sky());
        Navigation navigation = navigation(settings);
        InitialState given = earlier == null
                ? guess
                : new InitialState(
                        CheckpointFile.spacecraft(earlier),
                        earlier.estimate(settings.sky()),
                        List.of(),
                        EstimatedForces.NONE);
        return results.write("navigate", read, folder -> {
            folder.check(CheckpointFile.NAME);
            List<Sighting> sightings =
                    pictures.sight(listed, given == null ? null : given.estimate(), navigation, folder);
            KnownTrajectory known = truth == null ? null : covering(truth, sightings);
            InitialState start =
                    given != null ? given : new InitialState("", firstFix(navigation, sightings), List.of());
            try (Recorder recorder = new Recorder(
                    folder,
                    start.spacecraft(),
                    navigation,
                    start.estimate(),
                    known,
                    centre,
                    listener -> navigator(navigation, start, sightings, listener))) {
                List<Remark> remarks = feed(recorder.navigator(), sightings);
                Verdict verdict = recorder.navigator().finish();
                verdict.findings().forEach(finding -> remarks.add(Remark.of(finding, results.reader())));
                Report report = recorder.finish(title(start.name()), verdict, remarks, destination);
                pictures.report().addTo(report);
                Checkpoint checkpoint = CheckpointFile.beside(
                        recorder.finalState(),
                        start.spacecraft(),
                        recorder.navigator().checkpoint());
                folder.write(CheckpointFile.NAME, out -> CheckpointFile.write(out, noted(checkpoint)));
                return results.finish(folder, report, read, inputs(navigation), verdict);
            }
        });
    }

    private Navigation navigation(Navigation settings) {
        if (earlier == null) {
            return guess == null ? settings : guess.toldTo(settings);
        }
        Navigation told = guess == null || guess.burns().isEmpty() ? settings : settings.withBurns(guess.burns());
        return unlessInConflict(() -> earlier.settings(told));
    }

    private Navigator navigator(
            Navigation navigation, InitialState start, List<Sighting> sightings, Consumer<Update> listener) {
        if (earlier == null) {
            return navigation.start(start.estimate(), listener);
        }
        List<Body> bodies = sightings.stream().map(Sighting::body).distinct().toList();
        return unlessInConflict(() -> earlier.resume(navigation, bodies, listener, update -> {}));
    }

    private static <T> T unlessInConflict(Supplier<T> resuming) {
        try {
            return resuming.get();
        } catch (IllegalArgumentException e) {
            throw new InputException("the flight cannot be resumed: " + e.getMessage());
        }
    }

    /** Returns what is to be said of a run that stops early. */
    private List<Remark> feed(Navigator navigator, List<Sighting> sightings) {
        List<Remark> remarks = new ArrayList<>();
        try {
            int held = earlier == null
                    ? navigator.addAll(sightings, List.of())
                    : unlessInConflict(() -> navigator.addAll(sightings, List.of()));
            if (held > 0) {
                read.warn(
                        held
                                + " sightings are left out, since the checkpoint holds them or they are too early for it to take");
            }
        } catch (NavigationException e) {
            remarks.add(new Remark("diverged", true, "The run stopped early: " + e.getMessage() + "."));
        }
        return remarks;
    }

    private Checkpoint noted(Checkpoint checkpoint) {
        Checkpoint noted = checkpoint;
        for (Map.Entry<String, List<String>> note : notes.entrySet()) {
            noted = noted.withNote(note.getKey(), note.getValue());
        }
        return noted;
    }

    private Estimate firstFix(Navigation settings, List<Sighting> sightings) {
        try {
            return settings.firstFix(sightings);
        } catch (NavigationException e) {
            throw new InputException(sources.getOrDefault("Sightings", "the sightings") + ": " + e.getMessage());
        }
    }

    private KnownTrajectory covering(Trajectory trajectory, List<Sighting> sightings) {
        long covered = sightings.stream()
                .map(Sighting::date)
                .filter(trajectory::covers)
                .count();
        if (covered < sightings.size()) {
            Times times = Times.of(read.sky());
            String spans = sources.getOrDefault("Truth", "the truth") + ": runs from "
                    + times.format(trajectory.start()) + " to " + times.format(trajectory.stop())
                    + " UTC, and covers " + (covered == 0 ? "none" : "only " + covered) + " of the "
                    + sightings.size() + " sightings, which run from "
                    + times.format(sightings.get(0).date()) + " to "
                    + times.format(sightings.get(sightings.size() - 1).date());
            if (covered == 0) {
                throw new InputException(spans);
            }
            read.warn(spans);
        }
        return new KnownTrajectory(trajectory, trajectory::covers);
    }

    private static String title(String spacecraft) {
        boolean named = !spacecraft.isBlank() && !spacecraft.equalsIgnoreCase("UNKNOWN");
        return named ? "Orbit of " + spacecraft : "Orbit from planet sightings";
    }

    private List<List<String>> inputs(Navigation navigation) {
        Map<String, String> rows = new LinkedHashMap<>(sources);
        if (earlier != null) {
            rows.put("Resumed at", Times.of(read.sky()).format(earlier.date()) + " UTC");
        } else if (guess == null) {
            rows.put("First guess", "found from the sightings");
        }
        if (!read.skyFiles().isEmpty()) {
            rows.put("Kernels and orbits", names(read.skyFiles()));
        }
        rows.put("Dynamics", Keyword.of(navigation.dynamics()));
        rows.put("Light", Keyword.of(navigation.light()));
        return rows.entrySet().stream()
                .map(row -> List.of(row.getKey(), row.getValue()))
                .toList();
    }

    private static String names(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(joining(", "));
    }
}
