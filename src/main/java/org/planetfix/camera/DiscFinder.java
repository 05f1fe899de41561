package org.planetfix.camera;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.limb.CurvedEdge;
import org.planetfix.camera.limb.LimbCheck;
import org.planetfix.camera.limb.LimbFit;
import org.planetfix.camera.limb.Sketch;
import org.planetfix.camera.model.Lighting;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.pixels.Gaps;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.shape.Lump;
import org.planetfix.camera.shape.ShapeFit;
import org.planetfix.camera.spot.SmallDisc;
import org.planetfix.camera.spot.Spot;

/**
 * Finds a body in a picture, and measures its direction and apparent diameter.
 *
 * <p>It looks for arcs among the picture's edges, follows the most prominent one around the sunlit limb, and fits each
 * stretch of the limb with a blurred reflectance law. The cone through those points gives the result. A disc under 30
 * px wide is also fitted whole, and one under 5 px gets a direction alone.
 *
 * <p>A spheroid over 32 px wide is also found by its night side, be that dark against a glow or faintly lit. Any other
 * body must be sunlit against a dark sky, and be a spheroid or have a {@linkplain Target#withMesh shape model}. The
 * limb is the visible one: clouds and haze count, and an overexposed limb reads large. A lone star cannot be told from
 * an unresolved planet.
 */
public final class DiscFinder {

    /** A spot is the body only if it is this many times brighter than the next; a mere point, than all together. */
    private static final double DOMINANCE = 2;

    private final Camera camera;

    /** Makes a finder, which threads may share. */
    public DiscFinder(Camera camera) {
        this.camera = camera;
    }

    /**
     * {@return the most prominent body in a picture, or why there is none} The same picture always gives the same.
     *
     * @throws IllegalArgumentException if the target has a shape model and no Sun
     */
    public Detection measure(Picture picture, Target target) {
        if (picture.width() != camera.width() || picture.height() != camera.height()) {
            throw new IllegalArgumentException("the picture is not of the camera's size");
        }
        Pixels pixels = Gaps.mask(picture.pixels());
        Target.Model model = target.model();
        if (model != null) {
            return find(pixels, target.prior(), model);
        }
        Detection detection = find(pixels, target.prior());
        return detection instanceof Disc disc && target.relief() >= Lump.LEAST_RELIEF
                ? Lump.of(disc, target.relief(), pixels, camera)
                : detection;
    }

    private Detection find(Pixels picture, Prior prior, Target.Model model) {
        Vector3D toSun = prior.toSun();
        if (toSun == null) {
            throw new IllegalArgumentException("a shape model needs the direction of the Sun");
        }
        ShapeFit fit = new ShapeFit(picture, camera, model.mesh(), model.axes(), toSun);
        Optional<Detection> limb = fit.limb(prior.expectedDiameter());
        if (limb.isPresent()) {
            return limb.get();
        }
        // A sphere that is taken to be fully lit is fitted to the centre of light.
        Prior full = new Prior(prior.shape(), null, null, 0.0, prior.expectedDiameter(), 0);
        SmallDisc small = new SmallDisc(picture, camera, full);
        Detection light = brightest(
                Spot.findAll(picture), spot -> small.measure(spot).or(() -> Optional.of(spot.asDisc(camera))));
        return light instanceof Disc disc ? fit.behind(disc, prior.expectedDiameter()) : light;
    }

    private Detection find(Pixels picture, Prior prior) {
        SmallDisc small = new SmallDisc(picture, camera, prior);
        boolean shortLimb = false;
        for (Iterator<CurvedEdge> arcs = CurvedEdge.search(picture, camera); arcs.hasNext(); ) {
            CurvedEdge arc = arcs.next();
            for (Lighting lighting : Sketch.lightings(arc, picture, camera, prior)) {
                LimbFit limb = Sketch.from(arc, lighting, picture, camera, prior)
                        .flatMap(sketch -> LimbFit.refine(sketch, picture, camera, prior))
                        .orElse(null);
                if (limb == null) {
                    continue;
                }
                LimbCheck check = new LimbCheck(limb, picture, camera);
                if (check.isLimb()) {
                    Optional<Disc> disc = check.disc();
                    if (disc.isPresent()) {
                        return small.improve(limb.outline(), limb.appearance()).orElse(disc.get());
                    }
                    shortLimb = true;
                }
            }
        }
        Detection detection = brightest(Spot.findAll(picture), small::measure);
        return shortLimb && detection instanceof Refusal ? Refusal.SHORT_LIMB : detection;
    }

    /** Measures the spot that outshines all the others. */
    private Detection brightest(List<Spot> spots, Function<Spot, Optional<Disc>> fitter) {
        if (spots.isEmpty()) {
            return Refusal.NO_BODY;
        }
        Spot spot = spots.get(0);
        if (spot.reach() > SmallDisc.LARGEST_RADIUS) {
            return Refusal.NO_LIMB;
        }
        double rivals = spots.stream().skip(1).mapToDouble(Spot::flux).sum();
        if (rivals > 0 && spot.flux() < DOMINANCE * spots.get(1).flux()) {
            return Refusal.SEVERAL_POINTS;
        }
        double x = spot.centre().getX();
        double y = spot.centre().getY();
        double edge = Math.min(Math.min(x, camera.width() - 1 - x), Math.min(y, camera.height() - 1 - y));
        Detection detection = edge < spot.reach()
                ? Refusal.SHORT_LIMB
                : fitter.apply(spot).map(Detection.class::cast).orElse(Refusal.NO_LIMB);
        boolean resolved = detection instanceof Disc disc && disc.diameter().isPresent();
        return resolved || spot.flux() > DOMINANCE * rivals ? detection : Refusal.SEVERAL_POINTS;
    }
}
