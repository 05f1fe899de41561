package org.planetfix.planning;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.estimation.motion.Matrices;

/**
 * Where a hyperbola about a body is aimed, and how well that is known.
 *
 * <p>The B-plane goes through the body's centre, square to the incoming asymptote S. The vector B leads from the centre
 * to the point where that asymptote pierces the plane. The axis T is along S × pole, and R is S × T: seen from the
 * arriving spacecraft with the pole up, T points to the right and R down. Instances are immutable.
 */
public final class BPlane {

    private final double gm;
    private final double excessSpeed;
    private final double bDotT;
    private final double bDotR;
    private final AbsoluteDate closestApproach;
    private final RealMatrix covariance;

    private BPlane(double gm, double excessSpeed, Vector2D point, AbsoluteDate closestApproach, RealMatrix covariance) {
        this.gm = gm;
        this.excessSpeed = excessSpeed;
        this.bDotT = point.getX();
        this.bDotR = point.getY();
        this.closestApproach = closestApproach;
        this.covariance = covariance;
    }

    /** B·T, B·R, the time to the closest approach and the excess speed, each with its derivatives by the state. */
    private static List<Gradient> coordinates(PVCoordinates state, double gm, Vector3D pole) {
        FieldVector3D<Gradient> r = variables(state.getPosition(), 0);
        FieldVector3D<Gradient> v = variables(state.getVelocity(), 3);
        Gradient speedSquared = v.getNormSq().subtract(r.getNorm().reciprocal().multiply(2 * gm));
        if (!(speedSquared.getValue() > 0)) {
            throw new NoEncounterException("the orbit is bound to the body, so it has no asymptote");
        }
        Gradient speed = speedSquared.sqrt();
        FieldVector3D<Gradient> h = r.crossProduct(v);

        // The eccentricity vector times μ, with which the same formulas hold for a body that has no mass.
        FieldVector3D<Gradient> laplace = v.crossProduct(h).subtract(gm, r.normalize());
        FieldVector3D<Gradient> s =
                laplace.scalarMultiply(gm).add(speed, h.crossProduct(laplace)).normalize();
        FieldVector3D<Gradient> across = s.crossProduct(pole.normalize());
        if (!(across.getNorm().getValue() > 1e-9)) {
            throw new NoEncounterException("the asymptote lies along the reference pole, which then defines no axes");
        }
        FieldVector3D<Gradient> t = across.normalize();
        FieldVector3D<Gradient> b = s.crossProduct(h).scalarMultiply(speed.reciprocal());
        Gradient alongT = b.dotProduct(t);
        Gradient alongR = b.dotProduct(s.crossProduct(t));

        Gradient radial = r.dotProduct(v);
        Gradient anomaly = radial.multiply(speed).divide(laplace.getNorm()).asinh();
        Gradient timeToGo = anomaly.multiply(gm).divide(speed).subtract(radial).divide(speedSquared);

        return List.of(alongT, alongR, timeToGo, speed);
    }

    /** The 3 × 6 derivatives of B·T, B·R and the time of closest approach by a state, which is as for {@link #of}. */
    static RealMatrix jacobian(PVCoordinates state, double gm, Vector3D pole) {
        return MatrixUtils.createRealMatrix(coordinates(state, gm, pole).stream()
                .limit(3)
                .map(Gradient::getGradient)
                .toArray(double[][]::new));
    }

    /**
     * {@return the B-plane of the hyperbola that osculates a state} The covariance is mapped to first order.
     *
     * @param state relative to the body's centre, in inertial axes, before or after the closest approach
     * @param covariance 6 × 6, of that position (m) and velocity (m/s)
     * @param gm the body's gravitational parameter, in m³/s²; zero makes the path a straight line
     * @param pole the reference pole, in the same axes
     * @throws NoEncounterException if the state is bound to the body, or arrives along the pole
     */
    public static BPlane of(TimeStampedPVCoordinates state, RealMatrix covariance, double gm, Vector3D pole) {
        double[] values = coordinates(state, gm, pole).stream()
                .mapToDouble(Gradient::getValue)
                .toArray();
        return new BPlane(
                gm,
                values[3],
                new Vector2D(values[0], values[1]),
                state.getDate().shiftedBy(values[2]),
                Matrices.mapped(jacobian(state, gm, pole), covariance));
    }

    /** {@return the mean of some arrivals at one body, with the mean of their covariances} */
    public static BPlane mean(List<BPlane> planes) {
        BPlane first = planes.get(0);
        ToDoubleFunction<ToDoubleFunction<BPlane>> mean =
                figure -> planes.stream().mapToDouble(figure).sum() / planes.size();
        return new BPlane(
                first.gm,
                mean.applyAsDouble(BPlane::excessSpeed),
                new Vector2D(mean.applyAsDouble(BPlane::bDotT), mean.applyAsDouble(BPlane::bDotR)),
                first.closestApproach.shiftedBy(
                        mean.applyAsDouble(plane -> plane.closestApproach.durationFrom(first.closestApproach))),
                planes.stream()
                        .map(BPlane::covariance)
                        .reduce(RealMatrix::add)
                        .orElseThrow()
                        .scalarMultiply(1.0 / planes.size()));
    }

    private static FieldVector3D<Gradient> variables(Vector3D vector, int first) {
        return new FieldVector3D<>(
                Gradient.variable(6, first, vector.getX()),
                Gradient.variable(6, first + 1, vector.getY()),
                Gradient.variable(6, first + 2, vector.getZ()));
    }

    /** {@return B·T, in m} */
    public double bDotT() {
        return bDotT;
    }

    /** {@return B·R, in m} */
    public double bDotR() {
        return bDotR;
    }

    /** {@return B·T and B·R, in m} */
    public Vector2D point() {
        return new Vector2D(bDotT, bDotR);
    }

    /** {@return the date of the hyperbola's periapsis, even if that is under the body's surface} */
    public AbsoluteDate closestApproach() {
        return closestApproach;
    }

    /** {@return the distance of the periapsis from the body's centre, in m} */
    public double closestDistance() {
        double semiAxis = gm / (excessSpeed * excessSpeed);
        return Math.hypot(semiAxis, Math.hypot(bDotT, bDotR)) - semiAxis;
    }

    /** {@return the hyperbolic excess speed, in m/s} */
    public double excessSpeed() {
        return excessSpeed;
    }

    /**
     * {@return the length of B, in m, within which the hyperbola hits a sphere about the body's centre}
     *
     * @param radius of the sphere, in m
     */
    public double impactRadius(double radius) {
        return Math.sqrt(radius * (radius + 2 * gm / (excessSpeed * excessSpeed)));
    }

    /** {@return the 3 × 3 covariance of B·T (m), B·R (m) and the time of closest approach (s)} */
    public RealMatrix covariance() {
        return covariance.copy();
    }

    /**
     * {@return the standard deviation of one component, in m or s}
     *
     * @param component 0 for B·T, 1 for B·R and 2 for the time of closest approach
     */
    public double sigma(int component) {
        return Math.sqrt(covariance.getEntry(component, component));
    }

    /** {@return the 1σ ellipse of B} Three times as large, it holds 98.9% of arrivals. */
    public ErrorEllipse ellipse() {
        return ErrorEllipse.of(covariance);
    }

    /**
     * An ellipse of errors on the B-plane.
     *
     * @param semiMajor in m
     * @param semiMinor in m
     * @param angle of the major axis from T toward R, within ±π/2, in rad
     */
    public record ErrorEllipse(double semiMajor, double semiMinor, double angle) {

        /** The ellipse of a covariance whose first two rows are for B·T and B·R. */
        static ErrorEllipse of(RealMatrix covariance) {
            double mean = (covariance.getEntry(0, 0) + covariance.getEntry(1, 1)) / 2;
            double half = (covariance.getEntry(0, 0) - covariance.getEntry(1, 1)) / 2;
            double spread = Math.hypot(half, covariance.getEntry(0, 1));
            return new ErrorEllipse(
                    Math.sqrt(mean + spread),
                    Math.sqrt(Math.max(0, mean - spread)),
                    Math.atan2(covariance.getEntry(0, 1), half) / 2);
        }

        /** {@return the offset from the centre along T and R, in m, of a point so many σ along each of the axes} */
        public Vector2D at(double major, double minor) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            return new Vector2D(major * semiMajor, new Vector2D(cos, sin), minor * semiMinor, new Vector2D(-sin, cos));
        }

        /**
         * {@return by how much the ellipse must be scaled to pass through a point}
         *
         * @param alongT from the ellipse's centre, in m
         * @param alongR from the ellipse's centre, in m
         */
        public double sigmasTo(double alongT, double alongR) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            return Math.hypot((alongT * cos + alongR * sin) / semiMajor, (alongR * cos - alongT * sin) / semiMinor);
        }
    }
}
