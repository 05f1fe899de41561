package org.planetfix.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.attitude.PointingState;
import org.planetfix.simulation.sensor.PictureStatus;

/** Finds by how much the best candidate failed, over the pictures in which the limits left nothing to see. */
final class NearMiss {

    /** A flight is looked into at most so many times. */
    private static final int SAMPLES = 100;

    private final Scenario scenario;
    private AbsoluteDate sampled = AbsoluteDate.PAST_INFINITY;
    private final List<Shortfall> ofTheBest = new ArrayList<>();

    NearMiss(Scenario scenario) {
        this.scenario = scenario;
    }

    /** Takes in a picture, with the means to find where it was really taken. */
    void add(PointingState pointing, PictureStatus status, Function<AbsoluteDate, TimeStampedPVCoordinates> truth) {
        AbsoluteDate date = pointing.getDate();
        boolean limited = status == PictureStatus.NO_TARGET
                || status == PictureStatus.NEAR_SUN
                || status == PictureStatus.TOO_FAINT;
        if (limited && date.durationFrom(sampled) >= scenario.schedule().duration() / SAMPLES) {
            sampled = date;
            Targets targets = scenario.pointing().targetsAt(date);
            Stream<Shortfall> now = Shortfall.of(
                    pointing.target().map(List::of).orElse(targets.candidates()),
                    scenario.sensor().sunExclusion(),
                    status == PictureStatus.NO_TARGET
                            ? targets.faintest()
                            : scenario.sensor().faintest(),
                    scenario.navigation().sky(),
                    truth.apply(date));
            now.min(Comparator.comparingDouble(Shortfall::size)).ifPresent(ofTheBest::add);
        }
    }

    /** What it would take to see something at all, or else to see something in every picture. */
    @Nullable
    Shortfall shortfall(boolean anySeen) {
        Comparator<Shortfall> bySize = Comparator.comparingDouble(Shortfall::size);
        return ofTheBest.stream().min(anySeen ? bySize.reversed() : bySize).orElse(null);
    }
}
