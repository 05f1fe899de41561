package org.planetfix.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Checkpoint;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Navigation;
import org.planetfix.estimation.Navigator;
import org.planetfix.estimation.Propagation;
import org.planetfix.estimation.errors.MadeUpCovariance;
import org.planetfix.files.DateGrid;
import org.planetfix.files.InitialState;
import org.planetfix.files.InputException;
import org.planetfix.files.Output;
import org.planetfix.files.Readers;
import org.planetfix.files.ccsds.OemFile;
import org.planetfix.files.ccsds.OpmFile;
import org.planetfix.files.ccsds.SmoothArcs;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.Times;
import org.planetfix.report.flight.Recorder;
import org.planetfix.sky.Centre;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.SolarSystem;

/**
 * Carries a result or any other orbit to a later or an earlier date under the full forces, and writes the prediction as
 * a CCSDS OEM with covariances.
 */
public final class PropagateJob {

    private final Readers read;
    private final Path file;
    private final Optional<Checkpoint> checkpoint;
    private @Nullable Centre centre;
    private @Nullable DateGrid grid;

    /**
     * What came of a prediction.
     *
     * @param end the estimate at the date that was asked for, about the centre
     * @param hasCovariance false if the orbit came with none, or with one that was not to be trusted
     * @param trusted false if drag, which is not modelled, outgrows the covariance
     */
    public record Predicted(Estimate end, boolean hasCovariance, boolean trusted) {}

    private record Start(Navigation navigation, Estimate estimate) {}

    /** From an OPM, or from the last estimate in a results folder. */
    public PropagateJob(Readers read, Path fileOrFolder) {
        this.read = read;
        this.file = Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(Recorder.FINAL_STATE) : fileOrFolder;
        this.checkpoint = read.checkpointBeside(file);
    }

    /** Sets what the states are about. By default that is the body that dominates at the start. */
    public PropagateJob about(@Nullable Centre body) {
        centre = body;
        return this;
    }

    /** Sets the time between states, in s. By default they are as close as interpolation to 10 m needs. */
    public PropagateJob every(@Nullable Double seconds) {
        grid = seconds == null ? null : new DateGrid(seconds, read.timeScale("UTC"));
        return this;
    }

    /** The checkpoint that was written with the OPM, whose run's bodies and gravity fields the readers should have. */
    public Optional<Checkpoint> checkpoint() {
        return checkpoint;
    }

    /** Writes the states from the orbit's epoch to a date. */
    public Predicted run(AbsoluteDate to, Output out) {
        InitialState opm = read.opm(file);
        if (to.isCloseTo(opm.estimate(), DateGrid.SHORTEST_STEP)) {
            throw new InputException(file, "its state is of that very date, so there is nothing to propagate");
        }
        NavigableSet<AbsoluteDate> dates =
                grid == null ? null : new TreeSet<>(grid.dates(opm.estimate().getDate(), to, Limits.PREDICTED_STATES));
        boolean hasCovariance = !(opm.estimate().origin() instanceof MadeUpCovariance);
        Start start = checkpoint
                .filter(whole -> hasCovariance)
                .flatMap(whole -> resumed(whole, opm))
                .orElseGet(() -> alone(opm));
        Navigation navigation = start.navigation.withDynamics(Dynamics.N_BODY);
        SolarSystem sky = navigation.sky();
        Estimate first = start.estimate;
        // Drag is weighed against the noise of the whole way, so short legs would never show it.
        Propagation whole = checked(navigation.propagate(first, to));

        Centre about = centre == null
                ? first.centre(sky)
                : centre.planet().map(sky::centre).orElse(centre);
        SmoothArcs path = new SmoothArcs(navigation);
        List<List<Estimate>> arcs = dates == null ? path.between(first, to) : path.through(first, to, dates);
        String comment = whole.braking() != null
                ? OpmFile.UNTRUSTED
                : "A prediction from the state at " + Times.of(sky).format(first.getDate())
                        + ". Each burn starts a segment.";
        out.text(text -> {
            OemFile oem = new OemFile(text, opm.spacecraft(), first.getDate(), sky, estimate -> about, comment);
            for (List<Estimate> arc : arcs) {
                oem.segment(arc, hasCovariance ? arc : List.of());
            }
        });
        return new Predicted(whole.end().about(about), hasCovariance, whole.braking() == null);
    }

    /**
     * A checkpoint has the correlations of the orbit with the forces and with the bodies' offsets, and an OPM has not.
     */
    private Optional<Start> resumed(Checkpoint whole, InitialState opm) {
        try {
            Navigation navigation = whole.settings(Navigation.in(read.sky()).withBurns(opm.burns()));
            Navigator navigator = whole.resume(navigation, List.of(), update -> {}, update -> {});
            return Optional.of(new Start(navigation, navigator.finish().estimate()));
        } catch (IllegalArgumentException conflict) {
            read.warn(file + ": is used without the checkpoint beside it, since " + conflict.getMessage());
            return Optional.empty();
        }
    }

    private Start alone(InitialState opm) {
        List<Burn> burns = new ArrayList<>(opm.burns());
        burns.addAll(opm.forces().drift(opm.estimate().getDate()));
        return new Start(
                Navigation.in(skyFor(opm.estimate())).withForcesOf(opm.forces()).withBurns(burns), opm.estimate());
    }

    private Propagation checked(Propagation way) {
        Propagation.Impact impact = way.impact();
        if (impact != null) {
            throw new InputException(
                    file,
                    "its path meets the surface of " + impact.planet() + " before "
                            + Times.of(read.sky()).format(impact.date()).substring(0, 19)
                            + " UTC, and has no state beyond that");
        }
        if (way.braking() != null) {
            read.warn("the orbit is so low that the air of " + way.braking()
                    + " drags more than the covariance allows for");
        }
        return way;
    }

    /** An orbit about a planet is relative to it, so that planet's ephemeris error is no part of its covariance. */
    private SolarSystem skyFor(Estimate first) {
        SolarSystem sky = read.sky();
        return first.centre(sky)
                .planet()
                .map(planet -> sky.withBody(planet, sky.body(planet).withEphemerisError(EphemerisError.NONE)))
                .orElse(sky);
    }
}
