package org.planetfix.report.montecarlo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.planetfix.files.InputException;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.simulation.montecarlo.MonteCarlo;
import org.planetfix.simulation.montecarlo.Part;
import org.planetfix.sky.SolarSystem;

/**
 * One finished share of a Monte Carlo.
 *
 * @param number from 1
 * @param name the scenario's
 * @param arrival the options with which it was asked for a B-plane, if any
 * @param files the checksum, by name, of each file in its folder that the whole needs: the scenario as it was run and,
 *     in the first share, the first run in full
 */
public record Share(
        Study study,
        int number,
        String name,
        List<String> arrival,
        List<String> warnings,
        Map<String, String> files,
        MonteCarlo flown) {

    /** A folder has this file once its share is finished. */
    public static final String FILE = "share.bin";

    public Part part() {
        return new Part(number, study.shares());
    }

    /** Writes what a merge reads, and this share's rows of {@code runs.csv} for people. */
    public void write(ResultFolder folder) throws IOException {
        RunsCsv.write(folder, part().runsBefore(study.runs()), flown.trials(), null);
        ShareWriter.write(folder.stream(FILE), this);
    }

    /** Reads the share in a folder. One that is not there whole is an {@link InputException}. */
    public static Share read(Path folder, SolarSystem sky) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, Files.exists(folder) ? "is not a share's folder" : "no such folder");
        }
        if (!Files.isRegularFile(folder.resolve(FILE))) {
            throw new InputException(folder, "is unfinished, or was not flown as a share: it has no " + FILE);
        }
        Share share = ShareReader.read(folder.resolve(FILE), sky);
        for (Map.Entry<String, String> file : share.files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            if (!Files.isRegularFile(path) || !ResultFolder.checksum(path).equals(file.getValue())) {
                throw new InputException(
                        folder,
                        "share " + share.part() + " is unfinished or damaged: its " + file.getKey()
                                + " is missing or changed");
            }
        }
        return share;
    }
}
