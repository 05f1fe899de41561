package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.ANGLE;
import static org.planetfix.files.text.Quantity.FRACTION;
import static org.planetfix.files.text.Quantity.LENGTH;
import static org.planetfix.files.text.Quantity.TIME;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.Well19937a;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.shapes.ShapeFile;
import org.planetfix.files.shapes.ShapeSource;
import org.planetfix.simulation.truth.Hills;
import org.planetfix.sky.Figure;
import org.planetfix.sky.Mesh;
import org.planetfix.sky.SolarSystem;
import org.planetfix.sky.Spin;

/** Reads the {@code shape} section. */
final class ShapeKeys {

    /** A generated shape has 6,240 facets, and its lumps are up to so many mean radii long. */
    private static final int RINGS = 40;

    private static final double LONGEST_LUMP = 3;

    private ShapeKeys() {}

    static Optional<ShapeSource> read(Settings settings, SolarSystem sky) {
        if (!settings.has("shape")) {
            return Optional.empty();
        }
        Setting body = settings.get("shape.body");
        Setting file = settings.get("shape.file");
        Setting radii = settings.get("shape.radii");
        body.require(body.isSet(), "is missing; say whose shape it is");
        settings.latest(radii.key(), file.key())
                .require(file.isSet() != radii.isSet(), "needs either shape.file or shape.radii, and not both");
        Mesh mesh = file.isSet()
                ? file.blamedFor(() -> ShapeFile.read(file.path()))
                : generated(radii, settings.get("shape.lumps"));
        return Optional.of(new ShapeSource(
                body.text(),
                file.isSet() ? file.path() : Path.of("shape.radii"),
                new Figure(mesh, spin(settings, sky))));
    }

    /** The lumps are the same in every run, since the shape is known on board. */
    private static Mesh generated(Setting key, Setting lumps) {
        Vector3D radii = key.vector(LENGTH);
        key.require(
                Arrays.stream(radii.toArray())
                        .allMatch(radius -> radius >= 0.1 && radius <= 1e8 && radius > radii.getNormInf() / 10),
                "must be from 0.1 m to 100,000 km, and within a factor of 10 of each other");
        Mesh ellipsoid =
                Mesh.ofSphere(RINGS, unit -> new Vector3D(MathArrays.ebeMultiply(unit.toArray(), radii.toArray())));
        return Hills.on(ellipsoid, lumps.between(FRACTION, "0 %", "20 %"), LONGEST_LUMP, new Well19937a(0));
    }

    /** With no period there is none, and the kernels give the spin. */
    private static @Nullable Spin spin(Settings settings, SolarSystem sky) {
        Setting period = settings.get("shape.period");
        if (!period.isSet()) {
            Stream.of("shape.pole_ra", "shape.pole_dec", "shape.meridian")
                    .forEach(key -> settings.get(key).require(!settings.has(key), "needs shape.period"));
            return null;
        }
        return Spin.uniform(
                new Vector3D(
                        settings.get("shape.pole_ra").value(ANGLE),
                        settings.get("shape.pole_dec").between(ANGLE, "-90 deg", "90 deg")),
                sky.context().getTimeScales().getJ2000Epoch(),
                settings.get("shape.meridian").value(ANGLE),
                2 * Math.PI / period.positive(TIME));
    }
}
