package org.planetfix.attitude;

import static org.hipparchus.util.FastMath.clamp;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A spacecraft as its attitude controller knows it: an inertia, and a reaction wheel along each body axis.
 *
 * <p>No outside torque acts on it, so the angular momentum of body and wheels together is constant. Instances are
 * immutable.
 */
public final class RigidBody {

    private final double[][] inertia;
    private final double[][] inverse;
    private final double[] principalMoments;
    private final double maxTorque;
    private final double maxMomentum;

    private RigidBody(double[][] inertia, double[] principalMoments, double maxTorque, double maxMomentum) {
        this.inertia = inertia;
        this.inverse =
                MatrixUtils.inverse(MatrixUtils.createRealMatrix(inertia), 0).getData();
        this.principalMoments = principalMoments;
        this.maxTorque = maxTorque;
        this.maxMomentum = maxMomentum;
    }

    /**
     * {@return a body whose principal axes are the body axes, with wheels that have no limits}
     *
     * @param jx the moment of inertia about +X, the camera's axis, in kg·m²
     * @param jy the moment about +Y, in kg·m²
     * @param jz the moment about +Z, in kg·m²
     */
    public static RigidBody of(double jx, double jy, double jz) {
        return of(MatrixUtils.createRealDiagonalMatrix(new double[] {jx, jy, jz}));
    }

    /**
     * {@return a body with wheels that have no limits}
     *
     * @param inertia the 3 × 3 tensor in body axes, symmetric and positive definite, in kg·m²
     */
    public static RigidBody of(RealMatrix inertia) {
        if (inertia.getRowDimension() != 3
                || !Double.isFinite(inertia.getFrobeniusNorm())
                || !MatrixUtils.isSymmetric(inertia, EigenDecompositionSymmetric.DEFAULT_EPSILON)) {
            throw new IllegalArgumentException("an inertia must be a finite, symmetric 3 × 3 matrix");
        }
        double[] moments = new EigenDecompositionSymmetric(inertia).getEigenvalues();
        Arrays.sort(moments);
        if (!(moments[0] > 0)) {
            throw new IllegalArgumentException("the principal moments of inertia must be positive");
        }
        return new RigidBody(inertia.getData(), moments, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * {@return this body with limits on each of its three wheels}
     *
     * @param maxTorque of a wheel's motor, in N·m; may be infinite
     * @param maxMomentum that a wheel can store, in N·m·s; may be infinite
     */
    public RigidBody withWheels(double maxTorque, double maxMomentum) {
        if (!(maxTorque > 0 && maxMomentum > 0)) {
            throw new IllegalArgumentException("a wheel's torque and momentum limits must be positive");
        }
        return new RigidBody(inertia, principalMoments, maxTorque, maxMomentum);
    }

    /**
     * {@return the body's own angular momentum J·ω, without the wheels', in body axes, in N·m·s}
     *
     * @param rate ω, in body axes, in rad/s
     */
    public Vector3D momentum(Vector3D rate) {
        return multiply(inertia, rate);
    }

    Vector3D acceleration(Vector3D torque) {
        return multiply(inverse, torque);
    }

    double leastMoment() {
        return principalMoments[0];
    }

    double greatestMoment() {
        return principalMoments[2];
    }

    /**
     * What the motors make of a wanted torque. A wheel that nears its momentum limit closes the rest of the gap with
     * the time constant {@code taper}, which keeps the equations continuous.
     */
    Vector3D deliver(Vector3D torque, Vector3D wheelMomentum, double taper) {
        return new Vector3D(
                deliver(torque.getX(), wheelMomentum.getX(), taper),
                deliver(torque.getY(), wheelMomentum.getY(), taper),
                deliver(torque.getZ(), wheelMomentum.getZ(), taper));
    }

    private double deliver(double torque, double momentum, double taper) {
        double storable = clamp(torque, (momentum - maxMomentum) / taper, (momentum + maxMomentum) / taper);
        return clamp(storable, -maxTorque, maxTorque);
    }

    private static Vector3D multiply(double[][] m, Vector3D v) {
        return new Vector3D(
                m[0][0] * v.getX() + m[0][1] * v.getY() + m[0][2] * v.getZ(),
                m[1][0] * v.getX() + m[1][1] * v.getY() + m[1][2] * v.getZ(),
                m[2][0] * v.getX() + m[2][1] * v.getY() + m[2][2] * v.getZ());
    }
}
