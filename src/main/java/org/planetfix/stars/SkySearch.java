package org.planetfix.stars;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.model.Aberration;
import org.planetfix.stars.Verification.Guess;
import org.planetfix.stars.fit.LensPrior;
import org.planetfix.stars.fit.PlateModel;
import org.planetfix.stars.pattern.BrightnessTree;
import org.planetfix.stars.pattern.Triangle;
import org.planetfix.stars.pattern.TriangleIndex;
import org.planetfix.stars.pattern.TriangleSearch;

/** One picture's search: it makes guesses, the likeliest first, until one passes its {@link Verification}. */
final class SkySearch {

    /** The greatest probability of accepting a false guess, for the whole search. */
    private static final double RISK = 1e-6;

    /** Each test of the n-th guess may take 1/n of the risk over this, which is above the sum of 2/n for any search. */
    private static final double SHARES = 40;

    /** How many of the clearest points form triangles, at first and at last. Each step doubles them. */
    private static final int SHALLOWEST = 16;

    private static final int DEEPEST = 128;

    /** In guesses, with a field or a lens given: for points that look like a lit surface, and for a starry sky. */
    private static final long BRIEF_SEARCH = 100_000;

    private static final long LONG_SEARCH = 1_500_000;

    /** The same with neither. The first must reach every field once, and the second every field one step deeper. */
    private static final long BRIEF_BLIND_SEARCH = 400_000;

    private static final long LONG_BLIND_SEARCH = 3_000_000;

    /** A guess that is tested takes as long as so many that are not. */
    private static final long GUESSES_PER_TEST = 200;

    /** A point is sharp if its σ is under this share of its width. */
    private static final double SHARP = 0.04;

    /** The frame is cut into so many cells along each side, to tell how the points are spread. */
    private static final int CELLS = 4;

    /** Sixteen points at random fall in ten cells, and seldom in fewer than this. */
    private static final int STARRY_CELLS = 7;

    /** Of so many matches that each leave most of the clearest points out, the richest is taken. */
    private static final int MOST_STARTS = 4;

    private static final int FEWEST_POINTS = 3;

    /** With fewer points or stars than this, their number is the likely cause of a failure. */
    private static final int ENOUGH = 7;

    /** In rad. No search of the whole sky is made for a frame that is narrower from corner to corner. */
    private static final double NARROWEST_DIAGONAL = Math.toRadians(2);

    /** In rad: the σ of the turns of a plate that is made from a triangle, before its corners are fitted. */
    private static final double ROUGH_TURN = 0.2;

    private final StarField field;
    private final StarHints hints;
    private final ApparentSky sky;
    private final List<TrialLens> lenses;
    private final List<UprightField> sides;
    private final LensPrior prior;

    /** In px: the σ of a star's place that is assumed until a fit shows it. Large pictures have softer stars. */
    private final double scatter;

    private final Map<Camera, Region> regions = new HashMap<>();
    private long guesses;

    /** What is left of the budget, in guesses. */
    private long allowance;

    SkySearch(StarCatalogue catalogue, StarField field, StarHints hints) {
        this.field = field;
        this.hints = hints;
        this.sky = new ApparentSky(catalogue, hints.date, new Aberration(hints.velocity));
        this.lenses = TrialLens.allowedBy(hints, field.width(), field.height());
        this.sides = (hints.mirrored == null ? Stream.of(false, true) : Stream.of(hints.mirrored))
                .map(mirrored -> new UprightField(field, mirrored))
                .toList();
        this.prior = hints.lens == null ? LensPrior.FULL : LensPrior.KNOWN;
        this.scatter = 0.2 + Math.max(field.width(), field.height()) / 5000.0;
    }

    Identification run() {
        if (field.points().size() < FEWEST_POINTS) {
            return Unsolved.FEW_POINTS;
        }
        if (hints.centre == null && 2 * ApparentSky.radius(lenses.get(0).camera()) < NARROWEST_DIAGONAL) {
            return Unsolved.NARROW_FIELD;
        }
        Optional<PlateSolution> solution = fromAttitude().or(this::fromTriangles);
        return solution.isPresent() ? solution.get() : reason();
    }

    private Optional<PlateSolution> fromAttitude() {
        if (hints.attitude == null || hints.lens == null) {
            return Optional.empty();
        }
        Guess guess = new Guess(new PlateModel(hints.lens, hints.attitude), hints.attitudeSigma, Map.of());
        guesses += sides.size();
        return sides.stream().flatMap(side -> verified(guess, side).stream()).findFirst();
    }

    /**
     * Takes the most promising step of any attempt, until the likeliest lens has had its last or the budget is spent.
     */
    private Optional<PlateSolution> fromTriangles() {
        Queue<Attempt> attempts = new PriorityQueue<>(
                Comparator.comparingDouble(Attempt::cost).thenComparingInt(attempt -> attempt.order));
        for (TrialLens lens : lenses) {
            sides.forEach(side -> attempts.add(new Attempt(lens, side, attempts.size())));
        }
        boolean blind = hints.field == null && hints.lens == null;
        allowance =
                looksStarry() ? (blind ? LONG_BLIND_SEARCH : LONG_SEARCH) : (blind ? BRIEF_BLIND_SEARCH : BRIEF_SEARCH);
        double dearest = lenses.get(0).penalty() * DEEPEST * DEEPEST * DEEPEST;
        while (allowance > 0 && attempts.element().cost() <= dearest) {
            Attempt next = attempts.remove();
            Optional<PlateSolution> solution = next.deepen();
            if (solution.isPresent()) {
                return solution;
            }
            attempts.add(next);
        }
        return Optional.empty();
    }

    /** Whether the clearest points are sharp and strewn over the frame. A surface has soft ones, close together. */
    private boolean looksStarry() {
        long cells = field.points().stream()
                .limit(SHALLOWEST)
                .filter(point -> point.sigma() < SHARP * point.width())
                .mapToInt(point ->
                        CELLS * (int) (CELLS * point.y() / field.height()) + (int) (CELLS * point.x() / field.width()))
                .distinct()
                .count();
        return cells >= STARRY_CELLS;
    }

    /** The stars among which a frame may lie, by their ranks in the index, and the solid angle that they cover. */
    private record Region(List<Star> stars, TriangleIndex index, double solidAngle) {}

    private Region region(Camera camera) {
        return regions.computeIfAbsent(camera, this::newRegion);
    }

    private Region newRegion(Camera camera) {
        StarCatalogue catalogue = sky.catalogue();
        if (hints.centre == null) {
            return new Region(catalogue.stars(), catalogue.index(), 4 * Math.PI);
        }
        double radius = hints.radius + ApparentSky.radius(camera);
        double frames = ApparentSky.cone(radius) / ApparentSky.solidAngle(camera);
        int most = (int) Math.min(TriangleIndex.MAX_STARS, frames * DEEPEST);
        List<Star> stars = catalogue.brightest(hints.centre, radius, most);
        return new Region(stars, StarCatalogue.indexOf(stars), ApparentSky.cone(radius));
    }

    private Optional<PlateSolution> verified(Guess guess, UprightField side) {
        Verification test = Verification.of(guess, prior, scatter, side, sky);
        if (chance(test) > RISK && chance(test) < 1) {
            // With few stars the case may rest on how closely they fit, which a cautious test cannot see.
            test = Verification.of(guess, prior == LensPrior.KNOWN ? prior : LensPrior.PINHOLE, scatter / 3, side, sky);
        }
        if (chance(test) > RISK) {
            return Optional.empty();
        }
        MatchedField matched = MatchedField.of(side, sky, test.estimate());
        MatchedField fitted = prior == LensPrior.KNOWN
                ? MatchedField.refined(List.of(matched), matched.lens(), prior).get(0)
                : matched.withBestLens();
        return Optional.of(fitted)
                .filter(refined -> refined.matches().size() >= FEWEST_POINTS)
                .map(PlateSolution::new);
    }

    /** A bound on the probability that points strewn at random would have passed any test so far as well. */
    private double chance(Verification test) {
        return SHARES * guesses * Math.exp(-test.logOdds());
    }

    /** One false pair early on can bend the lens, so that the match holds in only a part of the frame. */
    private boolean explainsTheClearest(PlateSolution solution) {
        List<PointOfLight> clearest = field.points().stream().limit(SHALLOWEST).toList();
        Stream<PointOfLight> matched = solution.matches().stream().map(StarMatch::point);
        return 2 * matched.filter(clearest::contains).count() > clearest.size();
    }

    /** The share of the frame that lies in the box about the clearest points. */
    private double covered() {
        List<PointOfLight> clearest =
                field.points().stream().limit(2 * SHALLOWEST).toList();
        DoubleSummaryStatistics x =
                clearest.stream().mapToDouble(PointOfLight::x).summaryStatistics();
        DoubleSummaryStatistics y =
                clearest.stream().mapToDouble(PointOfLight::y).summaryStatistics();
        return (1 + x.getMax() - x.getMin()) * (1 + y.getMax() - y.getMin()) / field.width() / field.height();
    }

    private Unsolved reason() {
        if (field.points().size() < ENOUGH) {
            return Unsolved.FEW_POINTS;
        }
        Camera widest = lenses.get(0).camera();
        Region region = region(widest);
        return region.stars().size() * ApparentSky.solidAngle(widest) / region.solidAngle() < ENOUGH
                ? Unsolved.FEW_CATALOGUE_STARS
                : Unsolved.NO_MATCH;
    }

    /** The search with one lens and one handedness. */
    private final class Attempt implements TriangleSearch.Judge {

        private final TrialLens trial;
        private final Camera lens;
        private final UprightField side;
        private final int order;
        private final List<PlateSolution> found = new ArrayList<>();
        private @Nullable TriangleSearch search;
        private int depth = SHALLOWEST;
        private long looked;

        Attempt(TrialLens trial, UprightField side, int order) {
            this.trial = trial;
            this.lens = trial.camera();
            this.side = side;
            this.order = order;
        }

        /** The cost of its next step, in no unit. Each doubles the points and the stars. */
        double cost() {
            return trial.penalty() * depth * depth * depth;
        }

        Optional<PlateSolution> deepen() {
            search = search == null ? start() : search;
            search.deepen(depth, this);
            depth *= 2;
            return found.stream()
                    .max(Comparator.comparingInt(solution -> solution.matches().size()));
        }

        /** Most attempts are never begun. */
        private TriangleSearch start() {
            List<Vector3D> rays = IntStream.range(0, Math.min(side.points().size(), 4 * DEEPEST))
                    .mapToObj(rank -> ray(lens, rank))
                    .toList();
            return new TriangleSearch(
                    new BrightnessTree(rays),
                    region(lens).index(),
                    new TriangleSearch.Slack(scatter / lens.focalLength(), trial.shapeError(), trial.sizeError()),
                    ApparentSky.solidAngle(lens),
                    region(lens).solidAngle(),
                    covered());
        }

        private Vector3D ray(Camera camera, int rank) {
            PointOfLight point = side.points().get(rank);
            return camera.lineOfSight(point.x(), side.upright(point.y()));
        }

        @Override
        public long count() {
            guesses++;
            allowance--;
            return ++looked;
        }

        @Override
        public boolean test(Triangle points, Triangle stars) {
            double zoom = prior == LensPrior.KNOWN ? 1 : points.size() / stars.size();
            Camera camera = lens.zoomed(zoom, zoom);
            Region region = region(lens);
            Rotation rotation = new Rotation(
                    region.stars().get(stars.a()).direction(),
                    region.stars().get(stars.b()).direction(),
                    ray(camera, points.a()),
                    ray(camera, points.b()));
            Map<Integer, Star> corners = new HashMap<>();
            for (int corner = 0; corner < 3; corner++) {
                corners.put(points.corner(corner), region.stars().get(stars.corner(corner)));
            }
            Optional<PlateSolution> solution = verified(
                    new Guess(new PlateModel(camera, new CameraAttitude(rotation)), ROUGH_TURN, corners), side);
            solution.ifPresent(found::add);
            allowance -= GUESSES_PER_TEST;
            return allowance <= 0
                    || found.size() == MOST_STARTS
                    || solution.filter(SkySearch.this::explainsTheClearest).isPresent();
        }
    }
}
