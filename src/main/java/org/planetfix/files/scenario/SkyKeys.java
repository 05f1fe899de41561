package org.planetfix.files.scenario;

import static org.planetfix.files.text.Quantity.LENGTH;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.planetfix.files.beacons.BeaconSources;
import org.planetfix.files.gravity.GravityFile;
import org.planetfix.files.trajectory.TrajectoryFile;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;

/** Reads the keys that name a scenario's own data, so that it runs without options. */
final class SkyKeys {

    private SkyKeys() {}

    /** The solar system with the scenario's fields and bodies. Where the caller's own bodies differ, those win. */
    static SolarSystem addTo(SolarSystem sky, Settings settings, Consumer<String> warn) {
        SolarSystem pulling = sky;
        for (Setting file : settings.within("gravity").toList()) {
            SolarSystem before = pulling;
            Planet planet =
                    Planet.named(file.key().substring("gravity.".length())).orElseThrow();
            Path path = file.path();
            pulling = file.blamedFor(() -> GravityFile.addTo(before, planet, path, warn));
        }
        return withBodies(pulling, settings, warn);
    }

    private static SolarSystem withBodies(SolarSystem sky, Settings settings, Consumer<String> warn) {
        // A truth's kernel may hold the bodies that it flies by, and must keep its place beside them.
        List<Path> beside = settings.get("truth.file").paths().stream()
                .filter(TrajectoryFile::holdsBodies)
                .toList();
        if (beside.isEmpty()
                && Stream.of("kernels", "beacons", "beacon_sigma", "shape", "truth.naif_id")
                        .noneMatch(settings::has)) {
            return sky;
        }
        BeaconSources given = BeaconSources.of(sky);
        Double sigma = settings.get("beacon_sigma").ifSet(key -> key.between(LENGTH, "0", "1e8 km"));
        Integer spacecraft =
                settings.get("truth.naif_id").ifSet(key -> key.whole(Integer.MIN_VALUE, Integer.MAX_VALUE));
        BeaconSources all = new BeaconSources(
                joined(settings.get("beacons"), given.orbitFiles()),
                Stream.concat(beside.stream(), joined(settings.get("kernels"), given.kernels()).stream())
                        .toList(),
                given.sigma() != null ? given.sigma() : sigma,
                given.spacecraft() != null ? given.spacecraft() : spacecraft,
                Stream.concat(ShapeKeys.read(settings, sky).stream(), given.shapes().stream())
                        .toList(),
                given.ellipsoidsFitted());
        return all.addTo(sky, warn);
    }

    private static List<Path> joined(Setting own, List<Path> given) {
        own.paths().forEach(path -> own.require(Files.exists(path), "names a file that is not there: " + path));
        return Stream.concat(own.paths().stream(), given.stream()).toList();
    }
}
