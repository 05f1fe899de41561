package org.planetfix.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.NavigationException;
import org.planetfix.files.Notation;
import org.planetfix.files.Readers;
import org.planetfix.files.scenario.ScenarioFile;
import org.planetfix.planning.Pole;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.arrival.RunArrivals;
import org.planetfix.report.montecarlo.MonteCarloReport;
import org.planetfix.report.montecarlo.Share;
import org.planetfix.report.montecarlo.Shares;
import org.planetfix.report.page.Report;
import org.planetfix.simulation.montecarlo.MonteCarlo;

/** Joins the shares of a Monte Carlo into the results that one machine would have given. */
public final class MergeJob {

    private final Readers read;
    private final List<Path> folders;

    /** The folders are those that {@link SimulateJob#runShare} wrote, in any order. */
    public MergeJob(Readers read, List<Path> folders) {
        this.read = read;
        this.folders = List.copyOf(folders);
    }

    /** Rising numbers of shares as in {@code 1-3,7}, which is how messages name them and how schedulers take them. */
    public static String ranges(List<Integer> numbers) {
        return Shares.ranges(numbers);
    }

    /**
     * Merges, and writes the results. Unless they ask for an arrival, the one that the shares asked for is reported.
     *
     * @throws NavigationException if no run came to its end
     */
    public Result run(Results results) {
        try {
            Shares shares = Shares.read(folders, read.sky());
            Share first = shares.first();
            first.warnings().forEach(read::warn);
            read.protect(shares.inputs());
            MonteCarlo whole = shares.joined();
            if (whole.atTheEnd().isEmpty()) {
                throw new NavigationException("no run came to its end, and in the first "
                        + whole.trials().get(0).failure());
            }
            Path asRun = shares.fileOfFirst(Mission.AS_RUN);
            List<String> arrival = results.arrivalWords().isEmpty() ? first.arrival() : results.arrivalWords();
            long seed = first.study().seed();
            List<List<String>> inputs = SimulateJob.inputs(seed, Files.readString(asRun));
            return results.write("simulate", read, folder -> {
                shares.copyFiles(folder);
                RunArrivals arrivals = stored("arrival=", arrival)
                        .map(body -> arrivals(whole, body, arrival, asRun))
                        .orElse(null);
                Report report = MonteCarloReport.write(folder, first.name(), seed, whole, arrivals, read.sky());
                return results.finish(folder, report, read, inputs, null);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Only a B-plane needs the scenario, for its dynamics. Its warnings are in the shares already. */
    private RunArrivals arrivals(MonteCarlo whole, String body, List<String> arrival, Path scenario) {
        ScenarioFile file = ScenarioFile.open(scenario.toString(), List.of());
        Navigation navigation = file.navigation(read.sky(), warning -> {});
        Pole pole = stored("arrival-pole=", arrival)
                .map(word -> Notation.choice(word, Pole.class))
                .orElse(Pole.ECLIPTIC);
        Destination destination = Destination.named(body, pole, navigation.sky());
        return new RunArrivals(destination, navigation, file.world(read.sky()), whole.trials());
    }

    /** Shares of format 2 have hyphens before each key. */
    private static Optional<String> stored(String key, List<String> words) {
        return words.stream()
                .map(word -> word.replaceFirst("^-+", ""))
                .filter(word -> word.startsWith(key))
                .map(word -> word.substring(key.length()))
                .findFirst();
    }
}
