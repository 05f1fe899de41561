package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ANGLE;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.NUMBER;
import static org.planetfix.files.text.Quantity.SPEED;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.files.ccsds.Ecliptic;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Times;
import org.planetfix.sky.Centre;
import org.planetfix.sky.SolarSystem;

/** Reads a state or the elements of an orbit, with their centre, axes and epoch. */
record StateKeys(Settings settings, SolarSystem sky, AbsoluteDate start) {

    /** The orbit about the Sun of a section of {@code planets}. */
    Orbit planet(String section) {
        return sky.sun().orbit(inIcrf(section, elements(section, sky.sun()), sky.sun()));
    }

    /** What the truth's state is about. */
    Centre centre() {
        return settings.get("truth.centre").parse(text -> BodyNames.centre(text, sky));
    }

    /** About its centre, in ICRF axes. */
    TimeStampedPVCoordinates truth() {
        Centre centre = centre();
        return inIcrf("truth", state(centre), centre);
    }

    private static double surface(Centre centre) {
        return centre.body().map(body -> body.shape().polarRadius()).orElse(Constants.SUN_RADIUS);
    }

    private PVCoordinates state(Centre centre) {
        Setting position = settings.get("truth.position");
        Setting velocity = settings.get("truth.velocity");
        if (settings.has("truth.elements")) {
            if (position.isSet() || velocity.isSet()) {
                throw settings.latest(position.key(), velocity.key())
                        .error("cannot go with truth.elements; leave one of the two out, or empty");
            }
            return elements("truth.elements", centre);
        }
        if (!position.isSet()) {
            throw position.error("is missing; the truth needs a position and a velocity, elements or a file");
        }
        PVCoordinates state = new PVCoordinates(position.vector(LENGTH), velocity.vector(SPEED));
        position.require(
                state.getPosition().getNorm() > surface(centre),
                "is inside " + centre.inWords() + ", which is the origin");
        velocity.require(state.getVelocity().getNorm() < 1e6, "must be under 1000 km/s");
        velocity.require(
                centre.gm() == 0 || state.getMomentum().getNorm() > 0,
                "leads straight into " + centre.inWords() + ", or straight away from it");
        return state;
    }

    private PVCoordinates elements(String section, Centre centre) {
        Setting axis = settings.get(section + ".semi_major_axis");
        axis.require(
                centre.gm() > 0, "needs a centre with a mass; about " + centre + ", give a position and a velocity");
        Setting eccentricity = settings.get(section + ".eccentricity");
        double a = axis.value(LENGTH);
        double e = eccentricity.between(NUMBER, "0", "1000");
        settings.latest(axis.key(), eccentricity.key())
                .require(
                        a * (1 - e) > surface(centre),
                        "gives no periapsis above " + centre.inWords()
                                + "; an ellipse has a > 0 and e < 1, a hyperbola a < 0 and e > 1");
        Setting mean = settings.get(section + ".mean_anomaly");
        Setting actual = settings.get(section + ".true_anomaly");
        settings.latest(mean.key(), actual.key())
                .require(!mean.isSet() || !actual.isSet(), "is one too many: give the mean or the true anomaly");
        double anomaly = (actual.isSet() ? actual : mean).value(ANGLE);
        actual.require(!actual.isSet() || 1 + e * Math.cos(anomaly) > 0, "is beyond the hyperbola's asymptote");
        return new KeplerianOrbit(
                        a,
                        e,
                        settings.get(section + ".inclination").between(ANGLE, "0 deg", "180 deg"),
                        settings.get(section + ".argument_of_periapsis").value(ANGLE),
                        settings.get(section + ".ascending_node").value(ANGLE),
                        anomaly,
                        actual.isSet() ? PositionAngleType.TRUE : PositionAngleType.MEAN,
                        centre.frame(),
                        start,
                        centre.gm())
                .getPVCoordinates();
    }

    /** Puts a state at its section's epoch, and turns it from that section's axes to the ICRF's. */
    private TimeStampedPVCoordinates inIcrf(String section, PVCoordinates state, Centre centre) {
        Setting time = settings.get(section + ".epoch");
        AbsoluteDate epoch = time.isSet() ? time.parse(Times.of(sky)::parse) : start;
        // Elements are nearly always ecliptic and vectors often not, so no default would be safe.
        Setting axes = settings.get(section + ".axes");
        if (!axes.isSet()) {
            throw axes.error(
                    "is missing; say whether the state is in icrf or ecliptic axes, or those of a planet's equator");
        }
        Rotation fromIcrf =
                switch (axes.oneOf(List.of("icrf", "ecliptic", "equator"))) {
                    case "icrf" -> Rotation.IDENTITY;
                    case "ecliptic" -> Ecliptic.FROM_ICRF;
                    default ->
                        sky.equator(
                                centre.planet().orElseThrow(() -> axes.error("needs a planet as the centre")), epoch);
                };
        return new TimeStampedPVCoordinates(
                epoch, fromIcrf.applyInverseTo(state.getPosition()), fromIcrf.applyInverseTo(state.getVelocity()));
    }
}
