package org.planetfix.files.beacons;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.Remedy;
import org.planetfix.files.shapes.ShapeSource;
import org.planetfix.files.shapes.TextKernel;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.NaifBody;
import org.planetfix.files.text.Times;
import org.planetfix.sky.Beacons;
import org.planetfix.sky.Body;
import org.planetfix.sky.EphemerisError;
import org.planetfix.sky.Figure;
import org.planetfix.sky.Planet;
import org.planetfix.sky.SolarSystem;
import org.planetfix.spk.Kernels;

/**
 * The bodies of the kernels and the orbit files, by any of their names. The bundled table is read when first needed.
 */
final class BeaconCatalogue implements Beacons {

    /** In m on each axis. A kernel does not state its error; this is usual for moons and numbered asteroids. */
    private static final double KERNEL_SIGMA = 100e3;

    private final BeaconSources sources;
    private final SolarSystem sky;
    private final Consumer<String> warn;
    private final Kernels kernels;
    private final List<SmallBody> usersOrbits;
    private final Map<Designation, InputException> unusable = new LinkedHashMap<>();
    private final Figures figures;
    private final Map<Designation, Body> bodies = new HashMap<>();
    private final AtomicBoolean warnedOfEpoch = new AtomicBoolean();
    private @Nullable OrbitTable table;
    private @Nullable List<Designation> inKernels;

    /** Reads the user's files at once, so that a fault in one is not met halfway through a run. */
    BeaconCatalogue(BeaconSources sources, SolarSystem sky, Consumer<String> warn) {
        this.sources = sources;
        this.sky = sky;
        this.warn = warn;
        kernels = Kernels.open(sources.ephemerides(), warn);
        usersOrbits = sources.orbitFiles().stream()
                .flatMap(file -> OrbitTable.read(file, Times.of(sky), warn, unusable).stream())
                .toList();
        Map<Designation, ShapeSource> shapes = new LinkedHashMap<>();
        sources.shapes().stream()
                .filter(shape -> BodyNames.planet(shape.body()).isEmpty())
                .forEach(shape -> shapes.put(fullest(shape.body()), shape));
        figures = new Figures(
                shapes,
                new TextKernel(
                        sources.kernels().stream().filter(TextKernel::holds).toList()),
                sources.ellipsoidsFitted(),
                sky.context().getTimeScales());
    }

    BeaconSources sources() {
        return sources;
    }

    SolarSystem solarSystem() {
        SolarSystem centred = kernels.centred(sky);
        for (ShapeSource shape : sources.shapes()) {
            Planet planet = BodyNames.planet(shape.body()).orElse(null);
            if (planet != null) {
                centred = centred.withBody(planet, Figures.shaped(planet, centred, shape));
            }
        }
        return centred.withBeacons(this);
    }

    /** The figure of the body of a name, whether or not a trajectory is known for it. */
    synchronized Optional<Figure> figure(String name) {
        Designation body = fullest(name);
        return figures.of(body, physical(body).radius());
    }

    private Designation fullest(String name) {
        return identify(sought(name))
                .filter(known -> !known.contradicts(Designation.parse(name)))
                .orElse(sought(name));
    }

    /** Several asteroids have a moon's name or a comet's. Without a number it means the moon or the comet. */
    private static Designation sought(String name) {
        Designation wanted = Designation.parse(name);
        Optional<NaifBody> listed = wanted.labels().stream().findFirst().flatMap(NaifBody::named);
        return listed.map(body -> wanted.and(Designation.naif(body.id()))).orElse(wanted);
    }

    @Override
    public synchronized Optional<Body> named(String name) {
        Designation sought = sought(name);
        unusable.forEach((designation, fault) -> {
            if (designation.matches(sought)
                    && Stream.concat(inKernels().stream(), usersOrbits.stream().map(SmallBody::designation))
                            .noneMatch(designation::matches)) {
                throw fault;
            }
        });
        // The bare number of a pair's barycentre stays that point, since files have it as their centre.
        if (name.strip().equals(Integer.toString(sought.id()))
                && inKernel(sought).filter(id -> id != sought.id()).isPresent()
                && kernels.holds(sought.id())) {
            return Optional.of(bodies.computeIfAbsent(
                    new Designation(0, List.of(name.strip())),
                    key -> fromKernel(key, sought.id(), PhysicalParameters.UNKNOWN)));
        }
        return identify(sought)
                .filter(known -> !known.contradicts(Designation.parse(name)))
                .map(this::body);
    }

    /** Asteroids with a doubtful orbit make poor beacons, so none is chosen without being asked for. */
    @Override
    public synchronized List<Body> asteroids() {
        return Stream.concat(
                        table().all().stream().map(SmallBody::designation),
                        inKernels().stream().filter(held -> held.number() > 0))
                .flatMap(designation -> identify(designation).stream())
                .filter(designation -> !isDoubtful(designation)
                        && !designation.isComet()
                        && BodyNames.planet(designation.toString()).isEmpty())
                .map(this::body)
                .distinct()
                .toList();
    }

    private boolean isDoubtful(Designation designation) {
        return sources.sigma() == null
                && !inKernels().contains(designation)
                && orbit(designation).filter(SmallBody::isDoubtful).isPresent();
    }

    /** The one full designation of a body that is known. */
    private Optional<Designation> identify(Designation wanted) {
        Optional<Designation> orbit = orbit(wanted).map(SmallBody::designation);
        Designation sought = orbit.map(wanted::and).orElse(wanted);
        List<Designation> held = inKernels().stream()
                .filter(known -> sought.id() != 0 ? known.id() == sought.id() : known.sharesLabel(sought))
                .toList();
        return held.size() == 1 ? Optional.of(held.get(0)) : orbit;
    }

    private Optional<Integer> inKernel(Designation designation) {
        return designation.naifIds().filter(kernels::holds).findFirst();
    }

    private Optional<SmallBody> orbit(Designation wanted) {
        // A moon is in no table, and need not pay for reading one.
        return wanted.id() != 0 && wanted.id() < 1000 ? Optional.empty() : table().find(wanted);
    }

    private OrbitTable table() {
        if (table == null) {
            table = new OrbitTable(usersOrbits, Times.of(sky), warn);
        }
        return table;
    }

    /** The kernels' bodies but for the Sun, the planets and their barycentres, with all the names that they have. */
    private List<Designation> inKernels() {
        if (inKernels == null) {
            Map<Integer, String> names = kernels.names();
            inKernels = kernels.bodies().stream()
                    .filter(id -> (id < 0 || id > 10)
                            && BodyNames.planet(id.toString()).isEmpty())
                    .map(id -> withNames(Designation.naif(id), names))
                    .distinct()
                    .toList();
        }
        return inKernels;
    }

    private Designation withNames(Designation bare, Map<Integer, String> inComments) {
        Optional<String> commented =
                bare.naifIds().filter(inComments::containsKey).findFirst().map(inComments::get);
        return Stream.of(
                        orbit(bare).map(SmallBody::designation),
                        listed(bare).map(NaifBody::name).map(Designation::parse),
                        commented.map(Designation::parse))
                .flatMap(Optional::stream)
                .reduce(bare, Designation::and);
    }

    private static Optional<NaifBody> listed(Designation designation) {
        return designation
                .naifIds()
                .flatMap(id -> NaifBody.numbered(id).stream())
                .findFirst();
    }

    private PhysicalParameters physical(Designation key) {
        return orbit(key)
                .map(SmallBody::physical)
                .orElse(PhysicalParameters.UNKNOWN)
                .or(listed(key)
                        .map(body -> new PhysicalParameters(body.absoluteMagnitude(), Double.NaN, 2 * body.radius()))
                        .orElse(PhysicalParameters.UNKNOWN));
    }

    private Body body(Designation designation) {
        return bodies.computeIfAbsent(designation, key -> {
            PhysicalParameters physical = physical(key);
            Body body = inKernel(key)
                    .map(id -> fromKernel(key, id, physical))
                    .orElseGet(() -> integrated(orbit(key).orElseThrow(), physical));
            body = figures.shaped(key, body, physical.radius());
            return sources.sigma() == null
                    ? body
                    : body.withEphemerisError(EphemerisError.changing(
                            sources.sigma(), body.ephemerisError().correlationTime()));
        });
    }

    private Body fromKernel(Designation designation, int id, PhysicalParameters physical) {
        return new Body(
                designation.toString(),
                kernels.trajectory(id, sky.context()),
                physical.shape(),
                kernelError(id),
                physical.sizeError(designation.toString()),
                physical.photometry(),
                null);
    }

    /** A moon's own error turns with it. But where its planet's orbit is worse known, that error rules, and lasts. */
    private EphemerisError kernelError(int id) {
        Optional<Planet> planet = id > 0 && id < 1000 ? BodyNames.planet(Integer.toString(id / 100)) : Optional.empty();
        if (planet.isEmpty()) {
            return EphemerisError.constant(KERNEL_SIGMA);
        }
        if (planet.get().orbitSigma() > KERNEL_SIGMA) {
            return EphemerisError.constant(planet.get().orbitSigma());
        }
        return EphemerisError.changing(KERNEL_SIGMA, kernels.timeToTurn(id));
    }

    private Body integrated(SmallBody row, PhysicalParameters physical) {
        Body body = sky.asteroid(
                        row.designation().toString(),
                        row.elements().orbit(sky),
                        physical.shape(),
                        physical.photometry(),
                        this::warnOfEpoch)
                .withSizeError(physical.sizeError(row.designation().toString()));
        return row.isDoubtful() ? body.withEphemerisError(new OrbitError(row, body.ephemerisError())) : body;
    }

    /** One body speaks for all: there may be thousands. */
    private void warnOfEpoch(String far) {
        if (!warnedOfEpoch.getAndSet(true)) {
            warn.accept(far + "; for nearer elements, " + Remedy.ORBITS);
        }
    }
}
