package org.planetfix.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.planetfix.camera.Studio.PIXEL;
import static org.planetfix.camera.Studio.ROUND;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.planetfix.camera.limb.CurvedEdge;
import org.planetfix.camera.limb.LimbCheck;
import org.planetfix.camera.limb.LimbFit;
import org.planetfix.camera.limb.Sketch;
import org.planetfix.camera.model.Lighting;
import org.planetfix.camera.model.Prior;
import org.planetfix.camera.pixels.Pixels;

class UnsettledLimbTest {

    private final Random random = new Random(1);

    /** On some of these aliased crescents the fit swings between two answers. */
    @Test
    void aFitThatNeverSettlesSaysSoInItsSigma() {
        Camera camera = Camera.pinhole(88, 88, PIXEL);
        int unsettled = 0;
        for (int i = 0; i < 30; i++) {
            Sphere sphere = new Sphere(43 + random.nextDouble(), 44.2, 50, 2.1, i, Sphere.Law.LOMMEL_SEELIGER);
            Pixels picture = Sphere.expose(sphere.draw(88, 1, 0), 20, random).pixels();
            Prior prior = ROUND.withPhase(sphere.phase()).prior();
            Sketch sketch = Sketch.from(
                            CurvedEdge.search(picture, camera).next(), Lighting.SUNLIT, picture, camera, prior)
                    .orElseThrow();
            LimbFit fit = LimbFit.refine(sketch, picture, camera, prior).orElseThrow();
            LimbCheck check = new LimbCheck(fit, picture, camera);
            if (fit.drift() > 0 && check.isLimb() && check.disc().isPresent()) {
                Disc disc = check.disc().orElseThrow();
                assertThat(disc.sigmaDirection() / PIXEL).isGreaterThan(fit.drift());
                assertThat(disc.diameter().orElseThrow().sigma() / PIXEL).isGreaterThan(2 * fit.drift());
                unsettled++;
            }
        }
        assertThat(unsettled).isPositive();
    }
}
