package org.planetfix.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.beacons.BeaconSources;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.arrival.RunArrivals;
import org.planetfix.report.montecarlo.MonteCarloReport;
import org.planetfix.report.montecarlo.Share;
import org.planetfix.report.montecarlo.Study;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Words;
import org.planetfix.report.simulation.FlightLog;
import org.planetfix.report.simulation.SavedFrames;
import org.planetfix.simulation.Ending;
import org.planetfix.simulation.Scenario;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.simulation.montecarlo.Part;
import org.planetfix.simulation.sensor.ImageModel;
import org.planetfix.simulation.sensor.Look;
import org.planetfix.sky.SolarSystem;

/** Flies a mission with the loop closed: once, as a Monte Carlo, or as one share of a Monte Carlo. */
public final class SimulateJob {

    private static final int MOST_RUNS = 100_000;
    private static final int MOST_THREADS = 1024;
    private static final long MOST_PICTURES_IN_ALL = 1_000_000_000;

    /** A run with more pictures than this, or with rendered ones, takes long enough to report its progress. */
    private static final int MANY_PICTURES = 20_000;

    private final Mission mission;
    private final Readers read;
    private final Scenario scenario;
    private final SolarSystem sky;
    private long seed = 1;
    private int runs = 1;
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    private boolean savesFrames;

    /** Checks every value of the scenario. */
    public SimulateJob(Mission mission) {
        this.mission = mission;
        this.read = mission.read;
        this.scenario = mission.scenario();
        this.sky = scenario.navigation().sky();
    }

    /** Sets the seed of the random numbers, which is 1 by default. */
    public SimulateJob seed(long number) {
        seed = number;
        return this;
    }

    /** More than one run makes a Monte Carlo. */
    public SimulateJob runs(int count) {
        runs = within(count, MOST_RUNS, "runs");
        if (runs * scenario.schedule().size() > MOST_PICTURES_IN_ALL) {
            throw new InputException(runs + " runs would take more than the limit of "
                    + Words.count(MOST_PICTURES_IN_ALL) + " pictures in all");
        }
        return this;
    }

    /** Flies a Monte Carlo on so many threads, in place of one for each core. The results are the same. */
    public SimulateJob threads(int count) {
        threads = within(count, MOST_THREADS, "threads");
        return this;
    }

    private static int within(int count, int most, String what) {
        if (count < 1 || count > most) {
            throw new InputException("the number of " + what + " must be from 1 to " + Words.count(most));
        }
        return count;
    }

    /** Saves every rendered picture of the first run, and the {@code frames.csv} that lists them. */
    public SimulateJob savingFrames() {
        if (!(scenario.sensor().model() instanceof ImageModel)) {
            throw new InputException("there are no pictures to save, unless the scenario has sensor.model=images");
        }
        savesFrames = true;
        return this;
    }

    /** Whether the pictures show stars that give their attitude. */
    public boolean rendersStars() {
        return scenario.sensor().model() instanceof ImageModel images && images.stars() != null;
    }

    /**
     * Flies all the runs, and writes the results.
     *
     * @throws NavigationException if there is no result at all
     */
    public Result run(Results asked) {
        Results results = asked.arrivingAsIn(mission);
        return fly(results, folder -> {
            if (runs == 1) {
                FlightLog.Flown flown = flyOnce(folder, results);
                Report report = flown.report().put("scenario", mission.name()).put("seed", seed);
                report.put("runs", 1).put("runs_failed", report.trusted() ? 0 : 1);
                return results.finish(folder, report, read, inputs(seed, mission.textAsRun()), flown.verdict());
            }
            MonteCarlo flown = flyMany(Part.WHOLE, folder, results);
            if (flown.atTheEnd().isEmpty()) {
                // Every run broke off, so there is nothing to report, and the first says why as a single run would.
                flyOnce(folder, results);
            }
            Destination destination = results.destination(sky);
            RunArrivals arrivals = destination == null
                    ? null
                    : new RunArrivals(destination, scenario.navigation(), scenario.world(), flown.trials());
            Report report = MonteCarloReport.write(folder, mission.name(), seed, flown, arrivals, sky);
            return results.finish(folder, report, read, inputs(seed, mission.textAsRun()), null);
        });
    }

    static List<List<String>> inputs(long seed, String asRun) {
        return Mission.rows("Seed: " + seed + "\n" + asRun);
    }

    /**
     * Flies one of some equal shares of the runs, for a {@link MergeJob} to join and to judge.
     *
     * @param number from 1 to {@code shares}
     * @return which runs it holds, in words
     */
    public String runShare(int number, int shares, Results asked) {
        Results results = asked.arrivingAsIn(mission);
        Part part = new Part(number, shares);
        Study study = study(shares);
        return fly(results, folder -> {
            MonteCarlo flown = flyMany(part, folder, results);
            new Share(study, number, mission.name(), results.arrivalWords(), read.warnings(), folder.checksums(), flown)
                    .write(folder);
            folder.commit().ifPresent(read::warn);
            int before = part.runsBefore(runs);
            return "runs " + (before + 1) + " to " + (before + part.size(runs)) + " of " + runs;
        });
    }

    /** A test of whether a folder holds a given share of this job, whole. */
    public BiPredicate<Path, Integer> finishedShares(int shares) {
        Study study = study(shares);
        return (folder, number) -> {
            try {
                Share share = Share.read(folder, read.sky());
                return share.study().equals(study) && share.number() == number;
            } catch (IOException | InputException notYet) {
                return false;
            }
        };
    }

    /** One line that is the same for two jobs only if their shares belong together. */
    public String signature(int shares) {
        CRC32 sum = new CRC32();
        sum.update(new TreeMap<>(study(shares).settings()).toString().getBytes(UTF_8));
        return runs + " runs in " + shares + ", from seed " + seed + ", of scenario "
                + Long.toHexString(sum.getValue());
    }

    /** Refuses now what a run would refuse, for a caller who has the shares flown elsewhere. */
    public void check(Results results) {
        results.arrivingAsIn(mission).destination(sky);
        results.centre(sky);
    }

    private Study study(int shares) {
        if (runs < Math.max(2, shares)) {
            throw new InputException("a Monte Carlo in " + Words.count(shares, "share") + " needs "
                    + Math.max(2, shares) + " runs or more");
        }
        try {
            Map<String, String> settings =
                    Study.settings(mission.file, read.sky(), scenario.schedule().start());
            BeaconSources beacons = BeaconSources.of(read.sky());
            if (beacons.sigma() != null) {
                settings.put("the σ of the ephemerides", beacons.sigma() + " m");
            }
            if (beacons.spacecraft() != null) {
                settings.put("the spacecraft's number", beacons.spacecraft().toString());
            }
            settings.put("the list of kernels and orbit files", Study.contents(read.skyFiles()));
            return new Study(seed, runs, shares, settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <R> R fly(Results results, IOFunction<ResultFolder, R> flying) {
        check(results);
        return mission.fly("simulate", results, folder -> {
            folder.write(Mission.AS_RUN, text -> text.write(mission.textAsRun()));
            return flying.apply(folder);
        });
    }

    /** A Monte Carlo also leaves its first run in full, as a sample, unless that one broke off. */
    private MonteCarlo flyMany(Part part, ResultFolder folder, Results results) throws IOException {
        MonteCarlo flown = MonteCarlo.run(scenario, seed, runs, part, threads, read.progress("Runs", part.size(runs)));
        if (part.number() == 1 && flown.trials().get(0).ending() != Ending.BROKE_OFF) {
            String firstRun = flyOnce(folder, results).report().page().html();
            folder.write("first-run.html", html -> html.write(firstRun));
        }
        return flown;
    }

    private FlightLog.Flown flyOnce(ResultFolder folder, Results results) throws IOException {
        long pictures = (long) scenario.schedule().size();
        boolean slow = scenario.sensor().model() instanceof ImageModel || pictures > MANY_PICTURES;
        Runnable step = slow ? read.progress("Pictures", pictures) : () -> {};
        try (SavedFrames frames =
                savesFrames ? new SavedFrames(folder, scenario.sensor(), Times.of(read.sky())) : null) {
            Consumer<Look> onPicture = look -> {
                if (frames != null) {
                    Uncheck.run(() -> frames.add(look));
                }
                step.run();
            };
            return FlightLog.write(
                    folder, mission.name(), scenario, seed, onPicture, results.destination(sky), results.centre(sky));
        }
    }
}
