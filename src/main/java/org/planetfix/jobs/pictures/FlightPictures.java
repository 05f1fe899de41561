package org.planetfix.jobs.pictures;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.Remedy;
import org.planetfix.files.frames.ImageFrame;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.sightings.SightingsCsv;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.pictures.PictureOutcome;
import org.planetfix.report.pictures.PictureReport;
import org.planetfix.sighting.SightingFinder;
import org.planetfix.sky.SolarSystem;

/** The pictures of a flight, of which there may be none, and what comes of them. */
public final class FlightPictures {

    private final Readers read;
    private final @Nullable Double sigmaAttitude;
    private final FrameFigures figures;
    private final Times times;
    private final Consumer<String> warn;

    private final List<ImageFrame> dated = new ArrayList<>();
    private final List<PictureOutcome> outcomes = new ArrayList<>();

    /** Reads the pictures' times. The σ is in rad, of attitudes that state none. */
    public FlightPictures(Readers read, List<ImageFrame> frames, @Nullable Double sigmaAttitude) {
        figures = new FrameFigures(read);

        this.read = read;
        this.sigmaAttitude = sigmaAttitude;
        this.times = new Times(read.context().getTimeScales());
        this.warn = read::warn;
        Set<List<Object>> seen = new HashSet<>();
        frames.stream()
                .filter(frame -> seen.add(List.of(
                        frame.file().toAbsolutePath().normalize(),
                        frame.subject().name())))
                .forEach(this::date);
        if (seen.size() < frames.size()) {
            warn.accept("pictures that are given again count once (" + (frames.size() - seen.size()) + " left out)");
        }

        dated.sort(Comparator.comparing(frame -> requireNonNull(frame.date())));
    }

    private void date(ImageFrame listed) {
        try {
            ImageFrame frame = listed.dated(times, warn);
            if (frame.date() == null) {
                warn.accept(frame.file()
                        + ": its header has no time, or none with a zone; list it in a frames CSV with time_utc");
                outcomes.add(PictureOutcome.failed(frame, PictureOutcome.NO_TIME));
            } else {
                dated.add(frame);
            }
        } catch (InputException e) {
            warn.accept(String.valueOf(e.getMessage()));
            outcomes.add(PictureOutcome.failed(listed, PictureOutcome.UNREADABLE));
        }
    }

    /** The dates of the pictures and of the other files' sightings, in order. There is at least one. */
    public List<AbsoluteDate> dates(List<Sighting> others) {
        if (dated.isEmpty() && others.isEmpty()) {
            throw new InputException(
                    outcomes.isEmpty()
                            ? "there are no sightings"
                            : "no picture can be used (" + report().tally() + ")");
        }
        return Stream.concat(
                        dated.stream().map(frame -> requireNonNull(frame.date())),
                        others.stream().map(Sighting::date))
                .sorted()
                .toList();
    }

    /**
     * Finds the pictures' sightings, and writes them and the pictures' outcomes.
     *
     * @return those and the others, in order of time
     * @throws NavigationException if there is none at all
     */
    public List<Sighting> sight(
            List<Sighting> others, @Nullable Estimate guess, Navigation navigation, ResultFolder folder) {
        if (dated.isEmpty() && outcomes.isEmpty()) {
            return others;
        }
        if (guess == null) {
            throw new InputException(
                    "planets are told from stars by where they should be, so pictures need " + Remedy.FIRST_GUESS);
        }
        outcomes.addAll(
                0,
                new ImageNavigator(sighter(navigation), guess, dated, others)
                        .run(read.progress("Pictures", dated.size()), warn));
        if (outcomes.stream().allMatch(outcome -> outcome.status().equals(PictureOutcome.UNREADABLE))
                && others.isEmpty()) {
            throw new InputException("none of the " + outcomes.size() + " pictures could be read");
        }
        List<Sighting> made = outcomes.stream()
                .flatMap(outcome -> outcome.sightings().stream())
                .toList();
        if (made.isEmpty() && others.isEmpty()) {
            throw new NavigationException("no picture gave a sighting (" + report().tally() + ")");
        }
        if (outcomes.stream().anyMatch(outcome -> outcome.sightings().isEmpty())) {
            warn.accept("not every picture gave a sighting (" + report().tally() + "); pictures.csv says which");
        }
        folder.write("sightings.csv", out -> SightingsCsv.write(out, made, times));
        folder.write("pictures.csv", report()::writeCsv);
        return joined(others, made);
    }

    /** The sightings that an earlier run made of the same pictures must not count twice. */
    private List<Sighting> joined(List<Sighting> others, List<Sighting> made) {
        Function<Sighting, String> key =
                sighting -> times.format(sighting.date()) + sighting.body().name();
        Set<String> taken = made.stream().map(key).collect(toSet());
        List<Sighting> fresh = others.stream()
                .filter(other -> !taken.contains(key.apply(other)))
                .toList();
        if (fresh.size() < others.size()) {
            warn.accept("sightings of the same body at the same time as a picture's are left out ("
                    + (others.size() - fresh.size()) + ")");
        }
        return Stream.concat(fresh.stream(), made.stream())
                .sorted(Comparator.comparing(Sighting::date))
                .toList();
    }

    private FrameSighter sighter(Navigation navigation) {
        SolarSystem sky = navigation.sky();
        for (String name : dated.stream().map(frame -> frame.subject().name()).collect(toSet())) {
            if (!name.isEmpty() && BodyNames.body(name, sky).isEmpty()) {
                throw new InputException("a frames CSV's body " + BodyNames.unknown(name));
            }
        }
        dated.forEach(frame -> figures.body(frame, sky));
        if (sigmaAttitude == null
                && dated.stream()
                        .anyMatch(frame -> frame.hasAttitude()
                                && requireNonNull(frame.pointing()).sigma() == null)) {
            warn.accept("attitudes with no σ are taken to be good to 10″;  " + Remedy.ATTITUDE_SIGMA);
        }
        return new FrameSighter(SightingFinder.in(sky).withStars(read.stars()), figures, navigation, sigmaAttitude);
    }

    /** What became of the pictures so far. */
    public PictureReport report() {
        return new PictureReport(outcomes, times);
    }
}
