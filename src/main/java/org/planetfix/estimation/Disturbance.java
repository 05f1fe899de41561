package org.planetfix.estimation;

import java.util.Comparator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/**
 * What the dynamics leave out, as white acceleration noise and the execution errors of burns. All is heliocentric ICRF.
 *
 * @param start of the filter: no pull has acted for longer than since then
 * @param noise the part that is not the planets'
 * @param dynamics Keplerian motion leaves out a planet's whole pull, and n-body motion that of its equatorial bulge
 * @param unmodelled the planets that add to the density
 */
record Disturbance(
        SolarSystem sky,
        AbsoluteDate start,
        Noise noise,
        Dynamics dynamics,
        List<Planet> unmodelled,
        List<Burn> burns) {

    private static final double LONGEST_PART = 2 * Constants.JULIAN_DAY;
    private static final double SHORTEST_PART = 60;

    /** A part lasts at most this fraction of the time in which a planet's pull changes, so no flyby is stepped over. */
    private static final double PART_OF_A_PASS = 0.2;

    /** The density stays steady for this share of the longest part. */
    private static final double STEADY_SHARE = 0.01;

    /** In s. */
    static final double LONGEST_STEADY = STEADY_SHARE * LONGEST_PART;

    /** The covariance gained from a state to a date, earlier or later, with some density added to this one's own. */
    RealMatrix covariance(TimeStampedPVCoordinates from, AbsoluteDate to, double addedDensity) {
        RealMatrix sum = null;
        PVCoordinates state = from;
        AbsoluteDate date = from.getDate();
        boolean forward = to.isAfter(date);
        for (Burn burn : burnsBetween(date, to)) {
            Coast coast = coast(state, date, burn.date(), sum, addedDensity);
            sum = coast.covariance;
            for (int i = 3; i < 6; i++) {
                sum.addToEntry(i, i, burn.sigma() * burn.sigma());
            }
            state = new PVCoordinates(
                    coast.end.getPosition(), coast.end.getVelocity().add(forward ? 1 : -1, burn.deltaV()));
            date = burn.date();
        }
        return noise.addStep(coast(state, date, to, sum, addedDensity).covariance, to.durationFrom(from.getDate()));
    }

    List<Burn> burnsBetween(AbsoluteDate from, AbsoluteDate to) {
        if (burns.isEmpty()) {
            return burns;
        }
        Comparator<Burn> byDate = Comparator.comparing(Burn::date);
        return burns.stream()
                .filter(burn -> burn.date().isBefore(from) != burn.date().isBefore(to))
                .sorted(to.isAfter(from) ? byDate : byDate.reversed())
                .toList();
    }

    private record Coast(PVCoordinates end, RealMatrix covariance) {}

    private Coast coast(
            PVCoordinates from, AbsoluteDate date, AbsoluteDate to, @Nullable RealMatrix before, double addedDensity) {
        PVCoordinates state = from;
        RealMatrix sum = before;
        double left = to.durationFrom(date);
        do {
            double part = Math.abs(left) <= SHORTEST_PART
                    ? left
                    : Math.copySign(Math.min(Math.abs(left), level(state, to.shiftedBy(-left)).longestPart), left);
            KeplerArc arc = new KeplerArc(state, sky.sunGm(), part);
            PVCoordinates middle = new KeplerArc(state, sky.sunGm(), part / 2).end();
            double density = addedDensity + level(middle, to.shiftedBy(part / 2 - left)).density;
            RealMatrix gained = whiteAcceleration(density, part);
            sum = sum == null ? gained : Matrices.mapped(arc.transition(), sum).add(gained);
            state = arc.end();
            left -= part;
        } while (left != 0);
        return new Coast(state, sum);
    }

    /**
     * The noise at one place and date.
     *
     * @param density q₀ + Σ 2·|a|²·min(ρ/|v|, time since the start), in m²/s³
     * @param longestPart over which one density may stand for all, in s
     * @param steadyUntil the date up to which the density changes by a percent or so
     */
    record Level(double density, double longestPart, AbsoluteDate steadyUntil) {}

    Level level(PVCoordinates state, AbsoluteDate date) {
        double elapsed = Math.abs(date.durationFrom(start));
        double density = noise.density();
        double longest = LONGEST_PART;
        for (Planet planet : unmodelled) {
            PVCoordinates body = sky.body(planet).trajectory().getPVCoordinates(date, sky.frame());
            Vector3D toBody = body.getPosition().subtract(state.getPosition());
            double rho = Math.max(toBody.getNorm(), planet.shape().equatorialRadius());
            double passTime = rho / body.getVelocity().distance(state.getVelocity());
            double pull = dynamics == Dynamics.KEPLERIAN
                    ? thirdBodyPull(planet, body.getPosition(), toBody, rho)
                    : bulgePull(planet, rho);
            density += 2 * pull * pull * Math.min(passTime, elapsed);
            longest = Math.min(longest, PART_OF_A_PASS * passTime);
        }
        return new Level(
                density,
                longest > SHORTEST_PART ? longest : SHORTEST_PART,
                date.shiftedBy(STEADY_SHARE * Math.min(longest, elapsed)));
    }

    private double thirdBodyPull(Planet planet, Vector3D sunToBody, Vector3D toBody, double rho) {
        double r = sunToBody.getNorm();
        return sky.gm(planet) * new Vector3D(1 / (rho * rho * rho), toBody, -1 / (r * r * r), sunToBody).getNorm();
    }

    /** At most 3·J₂·μ·a²/ρ⁴, and 3·J₂ is about the flattening. */
    private double bulgePull(Planet planet, double rho) {
        double a = planet.shape().equatorialRadius();
        return (a - planet.shape().polarRadius()) * a * sky.gm(planet) / (rho * rho * rho * rho);
    }

    /** The covariance that white acceleration noise gives a free particle, forward or backward in time. */
    static RealMatrix whiteAcceleration(double density, double duration) {
        double velocity = density * Math.abs(duration);
        double[][] q = new double[6][6];
        for (int i = 0; i < 3; i++) {
            q[i][i] = velocity * duration * duration / 3;
            q[i][i + 3] = velocity * duration / 2;
            q[i + 3][i] = q[i][i + 3];
            q[i + 3][i + 3] = velocity;
        }
        return new Array2DRowRealMatrix(q, false);
    }
}
