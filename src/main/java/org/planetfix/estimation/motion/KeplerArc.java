package org.planetfix.estimation.motion;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import org.orekit.utils.PVCoordinates;

/**
 * Two-body motion over one span of time, with its transition matrix in closed form. Universal variables make one set of
 * formulas serve ellipses, parabolas and hyperbolas (Battin, "An Introduction to the Mathematics and Methods of
 * Astrodynamics", sections 4.5 and 9.7).
 */
public final class KeplerArc {

    private static final int MAX_ITERATIONS = 100;

    private final Vector3D r0;
    private final Vector3D v0;
    private final Vector3D r;
    private final Vector3D v;
    private final double mu;
    private final double f;
    private final double g;
    private final double fDot;
    private final double gDot;

    /** Battin's C, which carries the part of the matrix that grows with time. */
    private final double secular;

    public KeplerArc(PVCoordinates start, double mu, double duration) {
        this.r0 = start.getPosition();
        this.v0 = start.getVelocity();
        this.mu = mu;
        double rootMu = Math.sqrt(mu);
        double radius0 = r0.getNorm();
        double sigma0 = r0.dotProduct(v0) / rootMu;
        double alpha = 2 / radius0 - v0.getNormSq() / mu;

        double chi = solveKepler(radius0, sigma0, alpha, rootMu * duration);
        double[] u = universalFunctions(chi, alpha);
        double radius = radius0 * u[0] + sigma0 * u[1] + u[2];
        f = 1 - u[2] / radius0;
        g = (radius0 * u[1] + sigma0 * u[2]) / rootMu;
        fDot = -rootMu * u[1] / (radius * radius0);
        gDot = 1 - u[2] / radius;
        secular = (3 * u[5] - chi * u[4]) / rootMu - duration * u[2];
        r = new Vector3D(f, r0, g, v0);
        v = new Vector3D(fDot, r0, gDot, v0);
    }

    public PVCoordinates end() {
        return new PVCoordinates(r, v);
    }

    /** The derivative of the end's position and velocity with respect to the start's. */
    public PackedMatrix transition() {
        double n0 = r0.getNorm();
        double n = r.getNorm();
        double n03 = n0 * n0 * n0;
        double n3 = n * n * n;
        double sag = n0 * (1 - f);
        Vector3D dr = r.subtract(r0);
        Vector3D dv = v.subtract(v0);
        Vector3D swing = new Vector3D(r.dotProduct(v), r, -n * n, v);

        double[] phi = new double[36];
        new Block(phi, 0, 0)
                .identity(f)
                .outer(n / mu, dv, dv)
                .outer(sag / n03, r, r0)
                .outer(secular / n03, v, r0);
        new Block(phi, 0, 3)
                .identity(g)
                .outer(sag / mu, dr, v0)
                .outer(-sag / mu, dv, r0)
                .outer(secular / mu, v, v0);
        new Block(phi, 3, 0)
                .identity(fDot)
                .outer(-1 / (n0 * n0), dv, r0)
                .outer(-1 / (n * n), r, dv)
                .outer(-fDot / (n * n), r, r)
                .outer(fDot / (mu * n), swing, dv)
                .outer(-mu * secular / (n3 * n03), r, r0);
        new Block(phi, 3, 3)
                .identity(gDot)
                .outer(n0 / mu, dv, dv)
                .outer(sag / n3, r, r0)
                .outer(-secular / n3, r, v0);
        return new PackedMatrix(6, 6, phi);
    }

    /** Solves r₀·U₁ + σ₀·U₂ + U₃ = √μ·t for the universal anomaly χ, by Laguerre's method as Conway applied it. */
    private static double solveKepler(double radius0, double sigma0, double alpha, double rootMuT) {
        double chi = rootMuT / radius0;
        if (alpha * chi * chi > 1) {
            chi = rootMuT * alpha;
        } else if (alpha * chi * chi < -1) {
            chi = FastMath.asinh(chi * Math.sqrt(-alpha)) / Math.sqrt(-alpha);
        }
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double[] u = universalFunctions(chi, alpha);
            double miss = radius0 * u[1] + sigma0 * u[2] + u[3] - rootMuT;
            double slope = radius0 * u[0] + sigma0 * u[1] + u[2];
            double bend = sigma0 * u[0] + (1 - alpha * radius0) * u[1];
            double step = 5 * miss / (slope + Math.sqrt(Math.abs(16 * slope * slope - 20 * miss * bend)));
            chi -= step;
            // Convergence is cubic, so after a step this small the error is below rounding.
            if (!(Math.abs(step) > 1e-9 * Math.abs(chi))) {
                break;
            }
        }
        return chi;
    }

    /** U₀ to U₅, where Uₙ = χⁿ·Σ (−αχ²)ᵏ / (n + 2k)!. */
    private static double[] universalFunctions(double chi, double alpha) {
        double z = alpha * chi * chi;
        double[] u = new double[6];
        if (Math.abs(z) < 4) {
            double chi4 = chi * chi * chi * chi;
            u[5] = chi4 * chi / 120 * series(z, 5);
            u[4] = chi4 / 24 * series(z, 4);
            u[3] = chi * chi * chi / 6 - alpha * u[5];
            u[2] = chi * chi / 2 - alpha * u[4];
            u[1] = chi - alpha * u[3];
            u[0] = 1 - alpha * u[2];
        } else {
            double root = Math.sqrt(Math.abs(alpha));
            u[0] = z > 0 ? Math.cos(root * chi) : Math.cosh(root * chi);
            u[1] = (z > 0 ? Math.sin(root * chi) : Math.sinh(root * chi)) / root;
            u[2] = (1 - u[0]) / alpha;
            u[3] = (chi - u[1]) / alpha;
            u[4] = (chi * chi / 2 - u[2]) / alpha;
            u[5] = (chi * chi * chi / 6 - u[3]) / alpha;
        }
        return u;
    }

    private static double series(double z, int n) {
        double sum = 1;
        double term = 1;
        for (int k = n + 2; Math.abs(term) > 1e-17; k += 2) {
            term *= -z / (k * (k - 1));
            sum += term;
        }
        return sum;
    }

    /** A 3 × 3 block of a packed 6 × 6 matrix, to which terms are added. */
    private static final class Block {
        private final double[] entries;
        private final int first;

        Block(double[] entries, int row, int column) {
            this.entries = entries;
            this.first = 6 * row + column;
        }

        Block identity(double scale) {
            for (int i = 0; i < 3; i++) {
                entries[first + 7 * i] += scale;
            }
            return this;
        }

        Block outer(double scale, Vector3D left, Vector3D right) {
            add(0, scale * left.getX(), right);
            add(1, scale * left.getY(), right);
            add(2, scale * left.getZ(), right);
            return this;
        }

        private void add(int i, double scale, Vector3D vector) {
            entries[first + 6 * i] += scale * vector.getX();
            entries[first + 6 * i + 1] += scale * vector.getY();
            entries[first + 6 * i + 2] += scale * vector.getZ();
        }
    }
}
