package org.planetfix.files.sightings;

import static org.planetfix.files.InputException.quote;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.astrometry.Astrometry;
import org.planetfix.files.astrometry.AstrometryRow;
import org.planetfix.files.astrometry.AstrometryRow.Angles;
import org.planetfix.files.astrometry.AstrometryRow.Unusable;
import org.planetfix.files.astrometry.Tracks;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Line;
import org.planetfix.files.text.RepeatedWarning;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Times;
import org.planetfix.measurements.Sighting;
import org.planetfix.sky.Body;
import org.planetfix.sky.LightModel;
import org.planetfix.sky.SolarSystem;
import org.planetfix.sky.Spheroid;

/**
 * Makes sightings of ADES and 80-column files. One reader takes all of a command's files, which must share a station.
 */
final class AstrometryReader {

    private static final String ON_THE_GROUND =
            " is on the ground, where it turns with the Earth and is in no orbit; the orbit found is the observer's, so reduce its directions to the geocentre and give them the code 500";

    private final @Nullable String station;
    private final Sigmas sigmas;
    private final SolarSystem sky;
    private final Consumer<String> warn;
    private final NavigableMap<String, Integer> rowsByStation = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<List<String>, Optional<Body>> known = new HashMap<>();
    private final Map<Body, Body> fromTheGround = new HashMap<>();
    private final Map<String, Body> unknown = new HashMap<>();

    /** The station is the code of the one whose rows to take, or null if there must be only one. */
    AstrometryReader(@Nullable String station, Sigmas sigmas, SolarSystem sky, Consumer<String> warn) {
        this.station = station;
        this.sigmas = sigmas;
        this.sky = sky;
        this.warn = warn;
    }

    void read(TextFile text, Consumer<Sighting> sightings) {
        Path file = text.path();
        Map<Unusable, RepeatedWarning> leftOut = new EnumMap<>(Unusable.class);
        RepeatedWarning orbitless = new RepeatedWarning();
        RepeatedWarning earthbound = new RepeatedWarning();
        RepeatedWarning grounded = new RepeatedWarning();
        List<AstrometryRow> rows = ofOneStation(file, Astrometry.read(text, Times.of(sky)));
        Tracks tracks = new Tracks(rows);
        for (AstrometryRow row : rows) {
            if (row.content() instanceof Unusable kind) {
                leftOut.computeIfAbsent(kind, key -> new RepeatedWarning()).add(() -> "line " + row.line());
            } else if (row.content() instanceof Angles angles) {
                Line place = new Line(file, row.line());
                Body body = known(row.names()).orElseGet(() -> nameOnly(row.names(), place, orbitless));
                if (row.isFromTheGround()) {
                    grounded.add(() -> "line " + row.line());
                    body = fromTheGround.computeIfAbsent(
                            body, seen -> unusable(seen.name(), place, "station " + row.station() + ON_THE_GROUND));
                }

                Sighting.Direction direction = InputException.within(
                        place,
                        () -> Plausible.direction(
                                angles.rightAscension(),
                                angles.declination(),
                                tracks.sigma(row, angles, sigmas.ofDirection(angles.sigma()))));
                sightings.accept(new Sighting(row.date(), body, direction, null).withLight(LightModel.ASTROMETRIC));
            }
            if (row.site() != null && row.site().isHeldByTheEarth() && !row.isFromTheGround()) {
                earthbound.add(() -> "line " + row.line());
            }
        }
        leftOut.forEach((kind, lines) -> lines.report(warn, file + ": " + kind.warning()));
        orbitless.report(warn, file + ": to navigate, " + Remedy.ORBITS + " for the bodies that have no known orbit");
        grounded.report(warn, file + ": rows from a station on the ground can be converted, but give no orbit");
        earthbound.report(
                warn, file + ": rows place the observer around the Earth, so its path is no orbit about the Sun");
    }

    /** Finishes the reading of all the files. */
    void warnIfStationUnused() {
        if (station != null && rowsByStation.isEmpty()) {
            warn.accept("the choice of station is not used: only ADES and 80-column files name a station");
        }
    }

    private List<AstrometryRow> ofOneStation(Path file, List<AstrometryRow> rows) {
        rows.stream()
                .filter(row -> row.content() instanceof Angles)
                .forEach(row -> rowsByStation.merge(row.station(), 1, Integer::sum));
        if (station == null && rowsByStation.size() > 1) {
            throw new InputException(
                    file,
                    "the orbit found is the observer's, but the rows are from several stations: " + stations() + "; "
                            + Remedy.STATION);
        }
        List<AstrometryRow> chosen = rows.stream()
                .filter(row -> station == null || row.station().equalsIgnoreCase(station))
                .toList();
        if (station != null && chosen.isEmpty()) {
            throw new InputException(
                    file, "has no rows from station " + quote(station) + "; the stations are " + stations());
        }
        return chosen;
    }

    private String stations() {
        return rowsByStation.entrySet().stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + (entry.getValue() == 1 ? " row)" : " rows)"))
                .collect(Collectors.joining(", "));
    }

    private Optional<Body> known(List<String> names) {
        return known.computeIfAbsent(
                names,
                key -> names.stream()
                        .flatMap(name -> BodyNames.body(name, sky).stream())
                        .findFirst());
    }

    /** A file may be converted without the orbits of its bodies, so only a use of one is refused. */
    private Body nameOnly(List<String> names, Line place, RepeatedWarning orbitless) {
        if (names.isEmpty()) {
            throw new InputException("the row does not say what was seen").at(place);
        }
        return unknown.computeIfAbsent(names.get(0), first -> {
            String name = first.startsWith("(") ? String.join(" ", names) : first;
            orbitless.add(() -> quote(name));
            return unusable(name, place, "the body " + BodyNames.unknown(name));
        });
    }

    private static Body unusable(String name, Line place, String cause) {
        return new Body(
                name,
                (date, frame) -> {
                    throw new InputException(cause).at(place);
                },
                Spheroid.sphere(1));
    }
}
