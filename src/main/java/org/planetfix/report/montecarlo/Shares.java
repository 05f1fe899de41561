package org.planetfix.report.montecarlo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planetfix.files.InputException;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.sky.SolarSystem;

/** All the shares of one Monte Carlo, each once. */
public final class Shares {

    private static final int FAULTS_NAMED = 10;

    private record Found(Path folder, Share share) {}

    private final List<Found> inOrder;

    private Shares(Collection<Found> inOrder) {
        this.inOrder = List.copyOf(inOrder);
    }

    /** Reads folders in any order. One {@link InputException} names all that keeps them from being a whole. */
    public static Shares read(List<Path> folders, SolarSystem sky) throws IOException {
        List<String> faults = new ArrayList<>();
        List<Found> found = new ArrayList<>();
        for (Path folder : folders) {
            try {
                found.add(new Found(folder, Share.read(folder, sky)));
            } catch (InputException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        Collection<Found> inOrder = found.isEmpty() ? found : sorted(found, faults);
        if (faults.size() > FAULTS_NAMED) {
            // The last fault stays, since it lists the shares that are missing.
            List<String> middle = faults.subList(FAULTS_NAMED - 1, faults.size() - 1);
            String more = "and " + middle.size() + " more such";
            middle.clear();
            middle.add(more);
        }
        if (!faults.isEmpty()) {
            throw new InputException(String.join("; ", faults));
        }
        return new Shares(inOrder);
    }

    /** The study that most of the shares have is taken for the one that is meant. */
    private static Collection<Found> sorted(List<Found> found, List<String> faults) {
        Map<Study, Long> votes =
                found.stream().collect(Collectors.groupingBy(one -> one.share.study(), Collectors.counting()));
        Found usual = Collections.max(found, Comparator.comparing(one -> votes.get(one.share.study())));
        Study study = usual.share.study();
        Map<Integer, Found> byNumber = new TreeMap<>();
        for (Found one : found) {
            String which = one.folder + ": share " + one.share.part();
            Optional<String> difference = one.share.study().differenceFrom(study);
            if (difference.isPresent()) {
                faults.add(which + " is from another scenario than " + usual.folder + " (" + difference.get() + ")");
            } else {
                Found earlier = byNumber.putIfAbsent(one.share.number(), one);
                if (earlier != null) {
                    faults.add(which + " is repeated: it was given as " + earlier.folder + " already");
                }
            }
        }
        List<Integer> missing = IntStream.rangeClosed(1, study.shares())
                .filter(number -> !byNumber.containsKey(number))
                .boxed()
                .toList();
        if (!missing.isEmpty()) {
            boolean one = missing.size() == 1;
            faults.add((one ? "share " : "shares ") + ranges(missing) + " of " + study.shares() + (one ? " is" : " are")
                    + " missing");
        }
        return byNumber.values();
    }

    /** Rising numbers as in "1-3,7", which is also how Slurm takes them. */
    public static String ranges(List<Integer> numbers) {
        List<String> ranges = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < numbers.size(); i++) {
            if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
                ranges.add(numbers.get(first) + (i == first ? "" : "-" + numbers.get(i)));
                first = i + 1;
            }
        }
        return String.join(",", ranges);
    }

    /** The share with the first run. Its name and its warnings are those of the whole. */
    public Share first() {
        return inOrder.get(0).share;
    }

    /** Where the first share has a file of this name. */
    public Path fileOfFirst(String name) {
        return inOrder.get(0).folder.resolve(name);
    }

    /** The files that a merge must leave as they are. */
    public List<Path> inputs() {
        return inOrder.stream()
                .flatMap(one -> one.share.files().keySet().stream().map(one.folder::resolve))
                .toList();
    }

    /** Copies the scenario and the first run, as one machine would have written them. */
    public void copyFiles(ResultFolder folder) {
        first().files().keySet().forEach(name -> folder.copy(name, fileOfFirst(name)));
    }

    /** The runs of all the shares, as one machine would have flown them. */
    public MonteCarlo joined() {
        return new MonteCarlo(
                first().flown().dates(),
                inOrder.stream()
                        .flatMap(one -> one.share.flown().trials().stream())
                        .toList());
    }
}
