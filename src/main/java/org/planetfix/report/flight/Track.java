package org.planetfix.report.flight;

import static org.orekit.utils.Constants.ARC_SECONDS_TO_RADIANS;
import static org.orekit.utils.Constants.IAU_2012_ASTRONOMICAL_UNIT;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.files.ccsds.Ecliptic;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Plot.Style;
import org.planetfix.report.page.Trace;
import org.planetfix.sky.Body;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** The spacecraft's estimated path among the planets, as evenly spread states, and the plots of it. */
final class Track {

    private static final int MOST_STATES = 1024;

    /** Within this of a planet, in m, the map of the solar system shows the two as one dot. */
    private static final double NEAR = 0.05 * IAU_2012_ASTRONOMICAL_UNIT;

    private final SolarSystem sky;
    private final Sampled<Orbit> states = new Sampled<>(MOST_STATES);

    Track(SolarSystem sky) {
        this.sky = sky;
    }

    void add(Orbit state) {
        states.add(state);
    }

    Orbit first() {
        return states.first();
    }

    private Orbit last() {
        return states.last();
    }

    /** The planet nearest to the last state. */
    Body nearest() {
        return planets().stream()
                .min(Comparator.comparingDouble(body -> range(body, last())))
                .orElseThrow();
    }

    private List<Body> planets() {
        return Arrays.stream(Planet.values())
                .filter(planet -> planet != Planet.MOON)
                .map(sky::body)
                .toList();
    }

    double range(Body body, Orbit state) {
        return position(body, state).distance(state.getPosition());
    }

    private Vector3D position(Body body, Orbit state) {
        return body.trajectory().getPosition(state.getDate(), sky.frame());
    }

    /** The apparent diameters, the ranges, and maps of the solar system or of the body that the flight ends near. */
    List<Plot> plots(Map<Body, Residuals.OfBody> sighted, LocalOrbit end) {
        double unit = end.isNearABody() ? 1e3 : 1e9;
        Plot ranges = Plot.overTime("Distance to the bodies sighted", end.isNearABody() ? "km" : "million km")
                .logarithmic();
        Plot diameters = Plot.overTime("Apparent diameters", "arcsec")
                .logarithmic()
                .caption("Lines are from the estimated trajectory; dots are measured.");
        sighted.forEach((body, seen) -> {
            ranges.add(body.name(), Style.LINE, overTime(state -> range(body, state) / unit));
            diameters.add(body.name(), Style.DOTS, seen.measuredDiameter);
            diameters.add(
                    body.name(),
                    Style.LINE,
                    overTime(state -> body.shape().apparentDiameter(range(body, state)) / ARC_SECONDS_TO_RADIANS));
        });
        List<Plot> maps = end.isNearABody()
                ? new Surroundings(end, states.items(), sky).plots()
                : List.of(solarSystem(sighted.keySet()), surroundings());
        return Stream.concat(Stream.of(diameters, ranges), maps.stream()).toList();
    }

    private Trace overTime(ToDoubleFunction<Orbit> value) {
        return Trace.overTime(states.items(), sky, value);
    }

    private Plot solarSystem(Collection<Body> sighted) {
        double reach = 1.6
                * states.items().stream()
                        .mapToDouble(s -> s.getPosition().getNorm())
                        .max()
                        .orElseThrow();
        Set<Body> shown = new LinkedHashSet<>(planets());
        shown.removeIf(planet -> position(planet, last()).getNorm() < reach / 12);
        shown.addAll(sighted);
        shown.remove(sky.body(Planet.MOON));
        double au = IAU_2012_ASTRONOMICAL_UNIT;
        Plot map = Plot.map("Among the planets", "au")
                .caption("Seen from the north of the ecliptic, with the equinox to the right. Bold lines are the paths"
                        + " during the sightings, and dots the places at the last one. A dashed line points to a planet that"
                        + " was sighted and is off the map.");
        for (Body body : shown) {
            Vector3D place = position(body, last());
            if (place.getNorm() < reach) {
                map.add(body.name(), Style.FAINT, wholeOrbit(body));
                draw(map, body.name(), state -> position(body, state), au);
            } else if (sighted.contains(body)) {
                Vector3D from = last().getPosition();
                Vector3D toward = from.add(reach / 4, place.subtract(from).normalize());
                map.add(body.name(), Style.DASHED, flat(Stream.of(from, toward), au));
            }
        }
        map.mark("Sun", 0, 0);
        return draw(map, "Spacecraft", Orbit::getPosition, au);
    }

    /** Empty unless the flight passes near a planet. */
    private Plot surroundings() {
        ToDoubleFunction<Body> closest = body -> states.items().stream()
                .mapToDouble(state -> range(body, state))
                .min()
                .orElseThrow();
        Body planet = range(nearest(), last()) < NEAR
                ? nearest()
                : planets().stream().min(Comparator.comparingDouble(closest)).orElseThrow();
        Plot map = Plot.map("Relative to " + planet.name(), "million km")
                .caption("The same view, with the planet held still.");
        // An observer within the planet's radius is the planet itself.
        if (closest.applyAsDouble(planet) > NEAR
                || range(planet, last()) < planet.shape().equatorialRadius()) {
            return map;
        }
        map.mark(planet.name(), 0, 0);
        return draw(map, "Spacecraft", state -> state.getPosition().subtract(position(planet, state)), 1e9);
    }

    private Plot draw(Plot map, String name, Function<Orbit, Vector3D> place, double unit) {
        return map.add(name, Style.LINE, flat(states.items().stream().map(place), unit))
                .add(name, Style.MARKER, flat(Stream.of(place.apply(last())), unit));
    }

    /** The osculating ellipse, since one period may reach beyond the ephemeris. */
    private Trace wholeOrbit(Body body) {
        PVCoordinates state = body.trajectory().getPVCoordinates(last().getDate(), sky.frame());
        Orbit orbit = sky.sun().orbit(new TimeStampedPVCoordinates(last().getDate(), state));
        int points = orbit.isElliptical() ? 180 : -1;
        Stream<Orbit> round = IntStream.rangeClosed(0, points)
                .mapToObj(i -> orbit.shiftedBy(orbit.getKeplerianPeriod() * i / points));
        return flat(round.map(Orbit::getPosition), IAU_2012_ASTRONOMICAL_UNIT);
    }

    private static Trace flat(Stream<Vector3D> positions, double unit) {
        return Trace.through(
                positions.map(Ecliptic.FROM_ICRF::applyTo).map(p -> new Vector2D(p.getX(), p.getY())), unit);
    }
}
