package org.planetfix.camera;

import java.util.List;
import java.util.Optional;

/**
 * Finds a body in a picture, and measures its direction and apparent diameter.
 *
 * <p>It looks for arcs among the picture's edges, follows the most prominent one around the sunlit limb, and fits each
 * stretch of the limb with a blurred reflectance law. The cone through those points gives the result. A disc under 30
 * px wide is also fitted whole, and one under 5 px gets a direction alone.
 *
 * <p>The body must be a spheroid against a dark sky. The limb is the visible one: clouds and haze count, and an
 * overexposed limb reads large. A lone star cannot be told from an unresolved planet.
 */
public final class DiscFinder {

    private static final int MOST_ARCS = 8;

    /** An arc much fainter than the first is no second choice: it would be a moon, or a crater. */
    private static final double LEAST_PROMINENCE = 0.4;

    private final Camera camera;

    /**
     * Makes a finder, which threads may share.
     *
     * @param camera that takes the pictures
     */
    public DiscFinder(Camera camera) {
        this.camera = camera;
    }

    /**
     * Measures the most prominent body in a picture. The same picture always gives the same result.
     *
     * @param picture of the camera's size
     * @param target what is known of the body
     * @return the disc, or why there is none
     */
    public Detection measure(Picture picture, Target target) {
        if (picture.width() != camera.width() || picture.height() != camera.height()) {
            throw new IllegalArgumentException("the picture is not of the camera's size");
        }
        return find(Gaps.mask(picture), target);
    }

    private Detection find(Picture picture, Target target) {
        SmallDisc small = new SmallDisc(picture, camera, target);
        List<Arc> arcs = Arc.findAll(picture, camera);
        boolean shortLimb = false;
        for (Arc arc : arcs.subList(0, Math.min(arcs.size(), MOST_ARCS))) {
            if (arc.prominence() < LEAST_PROMINENCE * arcs.get(0).prominence()) {
                break;
            }
            Optional<LimbFit> fit = Sketch.from(arc, picture, camera, target)
                    .flatMap(sketch -> LimbFit.refine(sketch, picture, camera, target));
            if (fit.isPresent()) {
                Detection detection = LimbCheck.judge(fit.get(), picture, camera);
                if (detection instanceof Disc disc) {
                    return small.improve(fit.get()).orElse(disc);
                }
                shortLimb |= detection == Refusal.SHORT_LIMB;
            }
        }
        Detection detection = small.find();
        return shortLimb && detection instanceof Refusal ? Refusal.SHORT_LIMB : detection;
    }
}
