package org.planetfix.sky;

import static org.orekit.utils.Constants.SPEED_OF_LIGHT;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A {@link LineOfSight} at one instant, and how it changes with the observer's state. */
public final class View {

    private final Vector3D path;
    private final Vector3D bodyVelocity;
    private final @Nullable Vector3D beta;
    private final Rotation toIcrf;

    /** The light's path, reversed; barycentric velocities, the observer's over c; the observer's axes to the ICRF's. */
    View(Vector3D path, Vector3D bodyVelocity, @Nullable Vector3D beta, Rotation toIcrf) {
        this.path = path;
        this.bodyVelocity = bodyVelocity;
        this.beta = beta;
        this.toIcrf = toIcrf;
    }

    /** {@return the vector from the observer to where the body's centre is seen, in ICRF axes, in m} */
    public Vector3D toBody() {
        return beta == null ? path : path.normalize().add(beta).normalize().scalarMultiply(range());
    }

    /** {@return the length of the light's path, in m} */
    public double range() {
        return path.getNorm();
    }

    /**
     * The chain rule from {@link #toBody} to the observer's state, light time and aberration included.
     *
     * @param gradient of some quantity with respect to {@link #toBody}, in ICRF axes
     * @return its six derivatives with respect to the observer's position and velocity, in the observer's own frame
     */
    public double[] stateDerivatives(Vector3D gradient) {
        Vector3D u = path.normalize();
        Vector3D byPath = gradient;
        Vector3D byVelocity = Vector3D.ZERO;
        if (beta != null) {
            Vector3D sum = u.add(beta);
            Vector3D seen = sum.normalize();
            Vector3D bySum = across(seen, gradient).scalarMultiply(1 / sum.getNorm());
            byPath = across(u, bySum).add(gradient.dotProduct(seen), u);
            byVelocity = toIcrf.applyInverseTo(bySum.scalarMultiply(range() / SPEED_OF_LIGHT));
        }
        double byLightTime = byPath.dotProduct(bodyVelocity) / (SPEED_OF_LIGHT + u.dotProduct(bodyVelocity));
        Vector3D byPosition = toIcrf.applyInverseTo(new Vector3D(byLightTime, u, -1, byPath));
        return new double[] {
            byPosition.getX(),
            byPosition.getY(),
            byPosition.getZ(),
            byVelocity.getX(),
            byVelocity.getY(),
            byVelocity.getZ()
        };
    }

    private static Vector3D across(Vector3D unit, Vector3D vector) {
        return vector.subtract(vector.dotProduct(unit), unit);
    }
}
