package org.planetfix.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Checkpoint;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Verdict;
import org.planetfix.files.InitialState;
import org.planetfix.files.InputException;
import org.planetfix.files.Readers;
import org.planetfix.files.ccsds.OpmFile;
import org.planetfix.files.output.ResultFolder;
import org.planetfix.files.text.Times;
import org.planetfix.planning.AimPoint;
import org.planetfix.planning.Correction;
import org.planetfix.planning.ExecutionErrors;
import org.planetfix.planning.UnreachableAimException;
import org.planetfix.report.arrival.CorrectionReport;
import org.planetfix.report.arrival.Destination;
import org.planetfix.report.flight.Recorder;
import org.planetfix.report.page.Report;
import org.planetfix.sky.SolarSystem;

/** Finds the least burn that takes an orbit to an aim point, and writes it with its report. */
public final class TargetJob {

    private final Readers read;
    private final Path file;
    private final AbsoluteDate date;
    private InitialState.Uncertainty uncertainty = InitialState.Uncertainty.DEFAULT;
    private ExecutionErrors errors = ExecutionErrors.USUAL;
    private @Nullable AbsoluteDate closestApproach;

    /** For a burn at a date, from a trajectory file or a folder of results. The orbit's own burns are flown too. */
    public TargetJob(Readers read, Path fileOrFolder, AbsoluteDate date) {
        this.read = read;
        this.file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(Recorder.FINAL_STATE) : fileOrFolder;
        this.date = date;
    }

    /** Sets the σ of what the file leaves unsaid. */
    public TargetJob assuming(InitialState.Uncertainty unsaid) {
        uncertainty = unsaid;
        return this;
    }

    /** Sets the errors with which the burn will be flown, in place of the {@linkplain ExecutionErrors#USUAL usual}. */
    public TargetJob flownWith(ExecutionErrors executionErrors) {
        errors = executionErrors;
        return this;
    }

    /** Fixes the time of the closest approach. Null leaves it free, as it is by default. */
    public TargetJob closestAt(@Nullable AbsoluteDate time) {
        closestApproach = time;
        return this;
    }

    /**
     * Designs the burn for an aim in m, and writes the results, which must name the {@linkplain Results#arrivingAt
     * arrival}. Their {@code final.opm} has the orbit, with the burn announced.
     *
     * @throws InputException if the aim cannot be reached
     */
    public Result run(double bDotT, double bDotR, Results results) {
        InitialState start = read.orbit(file, date, uncertainty);
        Optional<Checkpoint> checkpoint = read.checkpointBeside(file);
        Estimate orbit = start.estimate();
        SolarSystem sky = read.sky();
        if (date.isBefore(orbit)) {
            throw new InputException(
                    file,
                    "the burn cannot come before its epoch, " + Times.of(sky).format(orbit.getDate()) + " UTC");
        }
        Destination destination = results.destination(sky);
        if (destination == null || !Double.isFinite(bDotT + bDotR)) {
            throw new InputException("an aim needs the body of an arrival, and a finite B·T and B·R");
        }
        AimPoint aim = new AimPoint(destination.body(), destination.north(date), bDotT, bDotR, closestApproach);
        try {
            return results.write("target", read, folder -> {
                Report report = correct(start, checkpoint, aim, destination, folder);
                return results.finish(folder, report, read, List.of(), null);
            });
        } catch (UnreachableAimException e) {
            throw new InputException("the aim cannot be reached: " + e.getMessage());
        } catch (IllegalArgumentException e) {
            throw new InputException(file, String.valueOf(e.getMessage()));
        }
    }

    private Report correct(
            InitialState start,
            Optional<Checkpoint> checkpoint,
            AimPoint aim,
            Destination destination,
            ResultFolder folder) {
        SolarSystem sky = read.sky();
        Navigation announced = Navigation.in(sky).withBurns(start.burns());
        // An OPM has no place for where the filter found the body to be, and the aim is relative to that.
        Navigation navigation = checkpoint
                .map(whole -> whole.settings(announced))
                .orElseGet(() -> announced
                        .withForcesOf(start.forces())
                        .withMoreBurns(start.forces().drift(start.estimate().getDate())));
        Verdict verdict = checkpoint
                .map(whole -> navigation.resume(whole, update -> {}).finish())
                .orElse(null);
        Estimate orbit = verdict == null ? start.estimate() : verdict.estimate();
        Correction correction = Correction.toward(aim, navigation, orbit, date, errors);
        List<Burn> burns = Stream.concat(start.burns().stream(), Stream.of(correction.burn()))
                .sorted(Comparator.comparing(Burn::date))
                .toList();
        InitialState corrected = new InitialState(start.spacecraft(), start.estimate(), burns, start.forces());
        folder.write(Recorder.FINAL_STATE, out -> OpmFile.write(out, corrected, sky.sun(), sky));
        return new CorrectionReport(destination, correction).write(start.name(), verdict);
    }
}
