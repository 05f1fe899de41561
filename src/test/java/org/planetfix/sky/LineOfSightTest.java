package org.planetfix.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.Fixtures.utc;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.bodies.CelestialBodies;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;

class LineOfSightTest {

    private static final AbsoluteDate DATE = utc("2008-05-06T00:00:00");
    private static final TimeStampedPVCoordinates EARTH =
            SKY.body(Planet.EARTH).trajectory().getPVCoordinates(DATE, SKY.frame());

    /** JPL Horizons, Jupiter from the geocentre on 2008-May-06: 19 36 03.67, −21 38 32.4, 41.801″. */
    @Test
    void jupiterIsWhereHorizonsPutsIt() {
        View view = jupiter(LightModel.ASTROMETRIC);
        Vector3D horizons = new Vector3D(
                Math.toRadians(15 * (19 + 36 / 60.0 + 3.67 / 3600)), -Math.toRadians(21 + 38 / 60.0 + 32.4 / 3600));
        assertThat(Vector3D.angle(view.toBody(), horizons)).isLessThan(0.2 * ARCSEC);
        assertThat(Planet.JUPITER.shape().apparentDiameter(view.range()) / ARCSEC)
                .isCloseTo(41.801, within(1e-3));
    }

    @Test
    void theLightTimeIsSolvedAboutTheBarycentre() {
        Frame icrf = SKY.context().getFrames().getICRF();
        CelestialBodies jpl = SKY.context().getCelestialBodies();
        Vector3D path = Vector3D.ZERO;
        for (int i = 0; i < 6; i++) {
            AbsoluteDate left = DATE.shiftedBy(-path.getNorm() / Constants.SPEED_OF_LIGHT);
            path = jpl.getJupiter()
                    .getPosition(left, icrf)
                    .subtract(jpl.getEarth().getPosition(DATE, icrf));
        }
        assertThat(jupiter(LightModel.ASTROMETRIC).toBody().distance(path)).isLessThan(5);
    }

    @Test
    void aberrationIsBradleysTowardTheMotion() {
        Vector3D velocity = SKY.context()
                .getCelestialBodies()
                .getEarth()
                .getVelocity(DATE, SKY.context().getFrames().getICRF());
        Vector3D astrometric = jupiter(LightModel.ASTROMETRIC).toBody();
        double fromApex = Vector3D.angle(astrometric, velocity);
        double shift = fromApex - Vector3D.angle(jupiter(LightModel.APPARENT).toBody(), velocity);
        assertThat(shift)
                .isCloseTo(velocity.getNorm() / Constants.SPEED_OF_LIGHT * Math.sin(fromApex), within(0.002 * ARCSEC));
    }

    @Property(seed = "1", tries = 200)
    void aDiameterGivesItsRangeBack(@ForAll @DoubleRange(min = 0.01, max = 7) double decades) {
        Spheroid shape = Planet.SATURN.shape();
        double range = shape.equatorialRadius() * Math.pow(10, decades);
        assertThat(shape.range(shape.apparentDiameter(range))).isCloseTo(range, withinPercentage(1e-10));
    }

    private static View jupiter(LightModel light) {
        return new LineOfSight(SKY, SKY.body(Planet.JUPITER), light).from(EARTH, SKY.frame());
    }
}
