package org.planetfix.stars;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.planetfix.camera.Camera;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Distortion.Model;
import org.planetfix.stars.ApparentSky.Placed;
import org.planetfix.stars.UprightField.Candidates;
import org.planetfix.stars.fit.Correspondence;
import org.planetfix.stars.fit.LensPrior;
import org.planetfix.stars.fit.PlateEstimate;
import org.planetfix.stars.fit.PlateFit;

/** An identified picture: a plate, and its points paired with stars. */
record MatchedField(UprightField field, ApparentSky sky, PlateEstimate estimate, List<Match> matches) {

    /** A star, its point as the picture is stored, and the two as a fit takes them. */
    record Match(Star star, PointOfLight point, Correspondence pair) {}

    private static final int MAX_ROUNDS = 8;
    private static final int MOST_STARS = 1500;

    /** A point is paired with a star only if it is that star with this probability. */
    private static final double SURE = 0.9;

    /** A point that ranks so many times higher than its star, about 2.5 magnitudes, may be a planet in front of it. */
    private static final int TOO_BRIGHT = 15;

    /** The share of stars that is taken to be seen starts at a half, and follows about so many of the latest. */
    private static final int MEMORY = 20;

    /** A lens may be a fisheye if its k1 is below this, and its field above this, in rad. */
    private static final double BARREL = -0.1;

    private static final double FISHEYE_FIELD = 0.5;

    /** A lens is clearly better if it finds so many times the stars, or the other scatters so much more. */
    private static final double CLEARLY = 1.15;

    /** Pairs the points with the stars where a plate puts them. */
    static MatchedField of(UprightField field, ApparentSky sky, PlateEstimate estimate) {
        List<Match> matches = new ArrayList<>();
        BitSet taken = new BitSet();
        double seen = 0.5;
        for (Placed placed : sky.inFrame(
                estimate, Math.min(MOST_STARS, 10 + 2 * field.points().size()))) {
            Candidates candidates = field.candidates(placed.star(), placed.forecast(), estimate.scatter(), taken);
            double certainty = candidates.certainty(seen);
            seen += (Math.min(certainty, SURE) - seen) / MEMORY;
            if (certainty > SURE && placed.star().rank() < TOO_BRIGHT * (candidates.best() + 5)) {
                int best = candidates.best();
                taken.set(best);
                matches.add(new Match(placed.star().star(), field.points().get(best), field.pair(placed.star(), best)));
            }
        }
        return new MatchedField(field, sky, estimate, matches);
    }

    Camera lens() {
        return estimate.plate().camera();
    }

    /** Fits one lens to pictures, from a rough one, and pairs their stars again until that finds no more. */
    static List<MatchedField> refined(List<MatchedField> pictures, Camera start, LensPrior prior) {
        List<MatchedField> current = pictures;
        for (int round = 1; ; round++) {
            List<PlateEstimate> fit = PlateFit.of(
                    prior,
                    round == 1 ? start : current.get(0).lens(),
                    current.stream().map(p -> p.estimate.plate()).toList(),
                    current.stream()
                            .map(p -> p.matches.stream().map(Match::pair).toList())
                            .toList());
            List<MatchedField> fitted = new ArrayList<>();
            List<MatchedField> next = new ArrayList<>();
            for (MatchedField p : current) {
                PlateEstimate estimate = fit.get(next.size());
                fitted.add(new MatchedField(p.field, p.sky, estimate, p.matches));
                next.add(of(p.field, p.sky, estimate));
            }
            if (round == MAX_ROUNDS || Math.abs(count(next) - count(current)) <= count(current) / 100) {
                return fitted;
            }
            current = next;
        }
    }

    /** Fits all the terms of a model, which need not be the one that the first picture has. */
    static List<MatchedField> refined(List<MatchedField> pictures, Model model) {
        Camera lens = pictures.get(0).lens();
        Distortion now = lens.distortion();
        if (now.model() == model) {
            return refined(pictures, lens, LensPrior.FULL);
        }
        // A lens with no distortion in the one model has it to the first order in the other.
        double k1 = now.k1() + (model == Model.FISHEYE ? 1 / 3.0 : 0) - (now.model() == Model.FISHEYE ? 1 / 3.0 : 0);
        // This second term keeps the polynomial from folding back.
        return refined(pictures, lens.with(Distortion.of(model, k1, k1 * k1)), LensPrior.FULL);
    }

    /** Fits Brown and Conrady's lens, which most programs expect, unless a fisheye fits clearly better. */
    MatchedField withBestLens() {
        MatchedField usual = refined(List.of(this), Model.BROWN_CONRADY).get(0);
        if (usual.lens().distortion().k1() > BARREL || lens().width() < FISHEYE_FIELD * lens().fx()) {
            return usual;
        }
        MatchedField fisheye = refined(List.of(this), Model.FISHEYE).get(0);
        return fisheye.matches.size() > CLEARLY * usual.matches.size()
                        || usual.estimate.scatter() > CLEARLY * fisheye.estimate.scatter()
                ? fisheye
                : usual;
    }

    private static int count(List<MatchedField> pictures) {
        return pictures.stream().mapToInt(picture -> picture.matches.size()).sum();
    }
}
