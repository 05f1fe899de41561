package org.planetfix.camera.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.render.MeshTracer;
import org.planetfix.camera.render.SunlitMesh;
import org.planetfix.camera.spot.Spot;

/** A small rendering of a shape, which is slid and scaled over a picture until it matches, to start the limb's fit. */
final class Template {

    /** In the template's px. */
    private static final int SIDE = 96;

    private static final Vector2D MIDDLE = new Vector2D(SIDE / 2.0, SIDE / 2.0);
    private static final double BOUNDING_RADIUS = 36;
    private static final double BLUR = 1;

    /** The picture is sampled on a square grid of so many points a side, for the search and then for the polish. */
    private static final int FEW_SAMPLES = 20;

    private static final int MANY_SAMPLES = 44;

    /** That grid reaches so many times as far as the spot. */
    private static final double SURROUNDINGS = 1.4;

    /** The scales that are tried, over the one that the spot's area suggests. Of a cut body a little may show. */
    private static final double SMALLEST = 0.75;

    private static final double LARGEST_WHOLE = 1.6;
    private static final double LARGEST_CUT = 4.5;
    private static final double SCALE_STEP = 1.18;

    /** So many of the best scales are polished. */
    private static final int RIVALS = 4;

    /** Most airless surfaces lie nearer to Lommel and Seeliger's law than to Lambert's. */
    static final double USUAL_SHARE = 0.3;

    private final Camera camera;
    private final Pose pose;
    private final double zoom;
    private final Pixels light;

    /** The best place for a template, and the picture's correlation with it there, from −1 to 1. */
    record Match(Pose pose, double correlation) {}

    /** The template's origin at a pixel of the picture, with so many of the picture's px to one of its own. */
    private record Trial(double x, double y, double scale, double correlation) {}

    private record Sample(double x, double y, double value) {}

    /** The shape as this camera would see it in a pose, but at the template's size and whole. */
    Template(Camera camera, SunlitMesh body, Pose pose) {
        this.camera = camera;
        this.pose = pose;
        double radius = body.mesh().boundingRadius();
        double sine = Math.min(0.8, radius / pose.position().getNorm());
        double cosine = pose.position().normalize().getZ();
        zoom = BOUNDING_RADIUS * cosine * Math.sqrt(1 - sine * sine) / (Math.max(camera.fx(), camera.fy()) * sine);
        Vector2D first = camera.project(pose.position()).subtract(1 / zoom, MIDDLE);
        Camera small = camera.resampled(first, 1 / zoom, SIDE, SIDE);
        MeshTracer tracer = new MeshTracer(small, body, pose.position(), pose.axes(), USUAL_SHARE, 0);
        light = tracer.light(BLUR).in(SIDE, SIDE);
    }

    /** The vector in the picture from the shape's origin to its centre of light, in px; NaN if it is all dark. */
    Vector2D lightShift() {
        Vector2D moment = Vector2D.ZERO;
        double sum = 0;
        for (int i = 0; i < SIDE * SIDE; i++) {
            int row = i / SIDE;
            moment = moment.add(light.values()[i], new Vector2D(i % SIDE - SIDE / 2.0, row - SIDE / 2.0));
            sum += light.values()[i];
        }
        return moment.scalarMultiply(1 / (sum * zoom));
    }

    /** Nothing if the shape shows no lit part. */
    Optional<Match> match(Pixels picture, Spot spot) {
        Spot own = Spot.ofBody(light).orElse(null);
        if (own == null) {
            return Optional.empty();
        }
        List<Sample> few = samples(picture, spot, FEW_SAMPLES);
        List<Sample> many = samples(picture, spot, MANY_SAMPLES);
        double byArea = Math.sqrt(spot.area() / own.area());
        double step = 2 * SURROUNDINGS * spot.reach() / FEW_SAMPLES;
        List<Trial> bests = new ArrayList<>();
        for (double ratio = SMALLEST; ratio < (spot.isCut() ? LARGEST_CUT : LARGEST_WHOLE); ratio *= SCALE_STEP) {
            double scale = ratio * byArea;
            Vector2D middle = spot.centre().subtract(scale, own.centre().subtract(MIDDLE));
            // The spot is the whole of what is lit, or any part of it.
            double stride = Math.max(step, 2 * scale);
            int steps = spot.isCut() ? (int) (own.reach() * scale / stride) + 1 : 2;
            Trial best = trial(few, middle.getX(), middle.getY(), scale);
            for (int i = -steps; i <= steps; i++) {
                for (int j = -steps; j <= steps; j++) {
                    best = better(best, trial(few, middle.getX() + i * stride, middle.getY() + j * stride, scale));
                }
            }
            bests.add(climb(few, best, spot, step / 2, step / 4));
        }
        bests.sort(Comparator.comparingDouble(Trial::correlation).reversed());
        return bests.stream()
                .limit(spot.isCut() ? RIVALS : 1)
                .map(trial -> climb(many, trial(many, trial.x, trial.y, trial.scale), spot, step / 2, step / 32))
                .reduce(Template::better)
                .map(best -> new Match(posed(best), best.correlation));
    }

    private static List<Sample> samples(Pixels picture, Spot spot, int side) {
        double step = 2 * SURROUNDINGS * spot.reach() / side;
        Pixels binned = picture.binned(step);
        int bin = binned.bin();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            double x = spot.centre().getX() + step * (i % side - (side - 1) / 2.0);
            double y = spot.centre().getY() + step * (row - (side - 1) / 2.0);
            double value = binned.between((x + 0.5) / bin - 0.5, (y + 0.5) / bin - 0.5);
            if (!Double.isNaN(value)) {
                samples.add(new Sample(x, y, value));
            }
        }
        return samples;
    }

    /** A pattern search, with steps from the first length down to the last, in px. It scales about the spot. */
    private Trial climb(List<Sample> samples, Trial start, Spot spot, double first, double last) {
        Trial best = start;
        double step = first;
        for (int tries = 0; step >= last && tries < 60; tries++) {
            Trial from = best;
            for (double move : new double[] {-step, step}) {
                double growth = Math.exp(move / spot.reach());
                Vector2D grown = spot.centre().add(growth, new Vector2D(best.x, best.y).subtract(spot.centre()));
                best = better(best, trial(samples, grown.getX(), grown.getY(), growth * best.scale));
                best = better(best, trial(samples, best.x + move, best.y, best.scale));
                best = better(best, trial(samples, best.x, best.y + move, best.scale));
            }
            step = best.equals(from) ? step / 2 : step;
        }
        return best;
    }

    private static Trial better(Trial one, Trial other) {
        return other.correlation > one.correlation ? other : one;
    }

    private Trial trial(List<Sample> samples, double x, double y, double scale) {
        double seen = 0;
        double drawn = 0;
        double seenSq = 0;
        double drawnSq = 0;
        double product = 0;
        double perScale = 1 / scale;
        for (Sample sample : samples) {
            double within =
                    light.between(SIDE / 2.0 + (sample.x - x) * perScale, SIDE / 2.0 + (sample.y - y) * perScale);
            double value = within > 0 ? within : 0;
            seen += sample.value;
            drawn += value;
            seenSq += sample.value * sample.value;
            drawnSq += value * value;
            product += sample.value * value;
        }
        int n = samples.size();
        double spread = Math.sqrt((n * seenSq - seen * seen) * (n * drawnSq - drawn * drawn));
        return new Trial(x, y, scale, spread > 0 ? (n * product - seen * drawn) / spread : -1);
    }

    private Pose posed(Trial trial) {
        double range = pose.position().getNorm() / (zoom * trial.scale);
        return new Pose(camera.lineOfSight(trial.x, trial.y).scalarMultiply(range), pose.given(), pose.roll());
    }
}
