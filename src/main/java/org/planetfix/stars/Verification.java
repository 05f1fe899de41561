package org.planetfix.stars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.planetfix.camera.model.ErrorEllipse;
import org.planetfix.stars.ApparentSky.ExpectedStar;
import org.planetfix.stars.ApparentSky.Placed;
import org.planetfix.stars.UprightField.Candidates;
import org.planetfix.stars.fit.LensPrior;
import org.planetfix.stars.fit.PlateEstimate;
import org.planetfix.stars.fit.PlateModel;

/**
 * Tests a guess on stars that had no part in it. Star by star, the surest first, it forecasts a place and multiplies
 * the odds by how much better that explains the points than chance does. Each star that is found sharpens the estimate,
 * so the test grows outward through a distorted field. The odds are the highest on the way.
 *
 * <p>Each forecast is made before its points are looked at, so for a false guess the odds are a martingale of mean 1.
 * By Ville's inequality they then ever reach N with a probability of at most 1/N.
 */
record Verification(PlateEstimate estimate, double logOdds) {

    private static final int MOST_STARS = 100;

    /** A guess is dropped when the logarithm of its odds is this far below the highest. */
    private static final double HOPELESS = 6;

    /** A point moves the plate only if it is the star with this probability. */
    private static final double LIKELY = 0.7;

    /** A rough plate, the σ of its turn about each axis in rad, and the stars that made it, by their points' ranks. */
    record Guess(PlateModel plate, double turnSigma, Map<Integer, Star> stars) {}

    /** Tests a guess, if the lens has this prior and a star's place has this σ, in px. */
    static Verification of(Guess guess, LensPrior prior, double scatter, UprightField field, ApparentSky sky) {
        PlateEstimate estimate = PlateEstimate.guess(guess.plate(), guess.turnSigma(), prior, scatter);
        BitSet taken = new BitSet();
        for (Map.Entry<Integer, Star> pair : guess.stars().entrySet()) {
            estimate = estimate.with(
                    field.pair(sky.expected(pair.getValue(), 0, guess.plate().camera()), pair.getKey()));
            taken.set(pair.getKey());
        }
        List<Placed> stars = new ArrayList<>(sky.inFrame(
                estimate, Math.min(MOST_STARS, 10 + 2 * field.points().size())));
        // Those that made the guess prove nothing, and their absence from the other points disproves nothing.
        stars.removeIf(placed -> guess.stars().containsValue(placed.star().star()));
        // The order is by how many chance points, as bright as the star, are expected where it may be.
        stars.sort(Comparator.comparingDouble(placed -> (placed.star().rank() + 5)
                * placed.forecast().widened(scatter * scatter).area()));

        double logOdds = 0;
        double highest = 0;
        double found = 0;
        for (int tried = 0; tried < stars.size() && logOdds > highest - HOPELESS; tried++) {
            ExpectedStar star = stars.get(tried).star();
            ErrorEllipse forecast = estimate.forecast(star.direction());
            Candidates candidates = field.candidates(star, forecast, scatter, taken);
            double seen = (found + 1) / (tried + 2);
            logOdds += Math.log(1 - seen + seen * candidates.odds());
            highest = Math.max(highest, logOdds);
            if (candidates.certainty(seen) > LIKELY) {
                found++;
                taken.set(candidates.best());
                estimate = estimate.with(field.pair(star, candidates.best()));
            }
        }
        return new Verification(estimate, highest);
    }
}
