package org.planetfix.report.flight;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.utils.PVCoordinates;
import org.planetfix.estimation.Estimate;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Report;
import org.planetfix.report.page.Table;
import org.planetfix.report.page.Words;
import org.planetfix.sky.Centre;

/**
 * Six figures of a state along its orbit's radial, transverse and normal axes: of the position in m, then
 * of the velocity in m/s. The velocity is the inertial one: the axes' own turning is not taken off.
 */
public final class Rtn {

    public static final List<String> AXES = List.of("radial", "transverse", "normal");

    private final double[] values;

    private Rtn(IntToDoubleFunction value) {
        values = new double[6];
        Arrays.setAll(values, value);
    }

    /** About the origin of the estimate's own frame. */
    public static Rtn sigmas(Estimate estimate) {
        return sigmas(estimate, estimate.orbit());
    }

    /** Along the axes of an orbit about any centre. */
    public static Rtn sigmas(Estimate estimate, Orbit orbit) {
        Vector3D[] axes = axes(orbit);
        RealMatrix covariance = estimate.covariance();
        return new Rtn(i -> {
            double[] axis = axes[i % 3].toArray();
            int block = i - i % 3;
            double variance = 0;
            for (int entry = 0; entry < 9; entry++) {
                variance +=
                        axis[entry / 3] * covariance.getEntry(block + entry / 3, block + entry % 3) * axis[entry % 3];
            }
            return Math.sqrt(Math.max(0, variance));
        });
    }

    /** The components of an error along the axes of an orbit about any centre. */
    public static Rtn of(PVCoordinates error, Orbit orbit) {
        Vector3D[] axes = axes(orbit);
        return new Rtn(i -> axes[i % 3].dotProduct(i < 3 ? error.getPosition() : error.getVelocity()));
    }

    public static Rtn rms(List<Rtn> runs) {
        return new Rtn(i -> Math.sqrt(runs.stream()
                .mapToDouble(run -> run.get(i) * run.get(i))
                .average()
                .orElse(Double.NaN)));
    }

    private static Vector3D[] axes(Orbit orbit) {
        PVCoordinates state = orbit.getPVCoordinates();
        Vector3D radial = state.getPosition().normalize();
        Vector3D normal =
                state.getMomentum().getNorm() > 0 ? state.getMomentum().normalize() : radial.orthogonal();
        return new Vector3D[] {radial, normal.crossProduct(radial), normal};
    }

    public double get(int component) {
        return values[component];
    }

    /** Adds two keys such as {@code final_position_sigma_rtn_km}, whose prefix is final and whose name is sigma. */
    public void addTo(Report report, String prefix, String name) {
        double[] kilometres =
                Arrays.stream(values, 0, 3).map(metres -> metres / 1e3).toArray();
        report.put(prefix + "_position_" + name + "_rtn_km", kilometres)
                .put(prefix + "_velocity_" + name + "_rtn_m_s", Arrays.copyOfRange(values, 3, 6));
    }

    /** Adds a table with a row for each axis, and two columns for each of these, under names such as "σ". */
    public static void tabulate(Page page, Centre centre, List<Map.Entry<String, Rtn>> columns) {
        Table<Integer> table = new Table<>(List.of(0, 1, 2)).column("Axis", AXES::get);
        columns.forEach(one -> table.column(
                "Position " + one.getKey(), i -> Words.length(one.getValue().get(i))));
        columns.forEach(one -> table.column(
                "Velocity " + one.getKey(), i -> Words.speed(one.getValue().get(i + 3))));
        page.text("At the end, along the axes of the orbit about " + centre.inWords() + ": radial is away from it,"
                        + " normal is along the angular momentum, and transverse is square to both, toward the motion.")
                .table(table);
    }
}
