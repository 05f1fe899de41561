package org.planetfix.spk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.utils.PVCoordinates;
import org.planetfix.sky.SolarSystem;

/**
 * A set of SPK kernels. Segments of types 1, 2, 3, 8, 9, 12, 13, 17, 18 and 21 are read, in either byte order and in
 * any of SPICE's built-in inertial frames. Bodies go by their NAIF numbers, and an asteroid by any of
 * its own.
 *
 * <p>Where segments overlap, the one in the later file wins, and within a file the later one, as in SPICE. Nothing is
 * extrapolated. The files are mapped, not loaded, and must not change while in use. Instances are immutable and safe
 * across threads.
 *
 * <pre>{@code
 * Kernels kernels = Kernels.open(List.of(Path.of("sat441.bsp"), Path.of("cassini.bsp")));
 * PVCoordinatesProvider titan = kernels.trajectory(606, DataContext.getDefault());
 * }</pre>
 */
public final class Kernels {

    /** How JPL Horizons describes a small body in a kernel's comments. */
    private static final Pattern TARGET =
            Pattern.compile("Target body *+: *+([^{\\n]++).*+\\nTarget SPK ID *+: *+(\\d{1,9})\\b");

    private static final int OLD_ASTEROIDS = 2_000_000;
    private static final int ASTEROIDS = 20_000_000;

    /** Ida, its moon Dactyl, and Gaspra were numbered before there was a rule. */
    private static final Map<Integer, Integer> BEFORE_THE_RULE =
            Map.of(2_431_010, 20_000_243, 2_431_011, 120_000_243, 9_511_010, 20_000_951);

    private final NavigableSet<Integer> bodies = new TreeSet<>();
    private final List<DafFile> files = new ArrayList<>();
    private final Consumer<String> warn;

    /** Each body's segments, the one that wins first. */
    private final Map<Integer, List<Segment>> segments = new HashMap<>();

    private Kernels(List<Path> paths, Consumer<String> warn) {
        this.warn = warn;
        for (Path path : paths) {
            DafFile file = new DafFile(path);
            files.add(file);
            for (Segment segment : file.segments()) {
                bodies.add(segment.body());
                segments.computeIfAbsent(canonical(segment.body()), body -> new ArrayList<>())
                        .add(segment);
            }
        }
        segments.values().forEach(Collections::reverse);
    }

    /**
     * {@return the set of these kernels, of which the last wins} It logs its warnings.
     *
     * @throws KernelException if one cannot be read, or is not an SPK kernel
     */
    public static Kernels open(List<Path> files) {
        return open(files, LogManager.getLogger(Kernels.class)::warn);
    }

    /**
     * {@return the set that {@link #open(List)} gives, with a listener in place of the log} That is told, from any
     * thread, when a barycentre first stands in for a planet's centre in a trajectory.
     */
    public static Kernels open(List<Path> files, Consumer<String> warn) {
        return new Kernels(files, warn);
    }

    /**
     * {@return the number that NAIF gives a body today} That of an asteroid has eight digits, where it once had seven.
     */
    public static int canonical(int body) {
        return BEFORE_THE_RULE.getOrDefault(body, body / 1_000_000 == 2 ? body - OLD_ASTEROIDS + ASTEROIDS : body);
    }

    /** {@return the NAIF numbers of all that has a segment, barycentres included} */
    public NavigableSet<Integer> bodies() {
        return Collections.unmodifiableNavigableSet(bodies);
    }

    /** {@return the names that JPL Horizons wrote in the kernels' comments, by NAIF number} The format has none. */
    public Map<Integer, String> names() {
        return files.stream()
                .flatMap(file -> TARGET.matcher(file.comments()).results())
                .collect(Collectors.toUnmodifiableMap(
                        target -> Integer.valueOf(target.group(2)),
                        target -> target.group(1).strip(),
                        (earlier, later) -> later));
    }

    /** {@return whether a body has a segment, by any of its numbers} */
    public boolean holds(int body) {
        return segments.containsKey(canonical(body));
    }

    /**
     * {@return the time in s in which a body that is held goes as far as it is from its centre, where its kernel
     * starts}
     */
    public double timeToTurn(int body) {
        Segment segment = segments(body).get(0);
        PVCoordinates state = segment.state(segment.span().start());
        return state.getPosition().getNorm() / state.getVelocity().getNorm();
    }

    private List<Segment> segments(int body) {
        return segments.getOrDefault(canonical(body), List.of());
    }

    /**
     * {@return the segment in force at a time in TDB seconds from J2000} It needs no ephemeris.
     *
     * @throws KernelException if there is none; it says which spans are covered
     */
    Segment segment(int body, double time) {
        Segment segment = find(body, time);
        if (segment == null) {
            throw uncovered(body, time);
        }
        return segment;
    }

    /**
     * {@return a body's path, as an Orekit provider} Its chain of centres ends in the context's JPL ephemeris.
     *
     * @throws KernelException if no kernel holds the body
     */
    public KernelTrajectory trajectory(int body, DataContext context) {
        if (!holds(body)) {
            throw new KernelException("no kernel holds body " + body + "; they hold " + bodies());
        }
        return new KernelTrajectory(this, body, context);
    }

    /**
     * {@return a solar system with the same frame, in which Jupiter and the planets beyond it are moved from their
     * barycentres to their own centres} Their ephemeris errors shrink to match. At dates for which the kernels have no
     * centre, they stay at the barycentres.
     */
    public SolarSystem centred(SolarSystem sky) {
        return PlanetCentre.applyAll(this, sky);
    }

    @Nullable
    Segment find(int body, double time) {
        Segment nearly = null;
        for (Segment segment : segments(body)) {
            if (segment.span().holdsExactly(time)) {
                return segment;
            }
            if (nearly == null && segment.span().holds(time)) {
                nearly = segment;
            }
        }
        return nearly;
    }

    List<TdbSpan> coverage(int body) {
        return TdbSpan.union(segments(body).stream().map(Segment::span));
    }

    void warn(String message) {
        warn.accept(message);
    }

    /** Names the covered spans on each side of the time: a kernel may have hundreds. */
    private KernelException uncovered(int body, double time) {
        List<TdbSpan> spans = coverage(body);
        if (spans.isEmpty()) {
            return new KernelException("no kernel holds body " + body);
        }
        int next = (int) spans.stream().filter(span -> span.start() < time).count();
        String nearest = spans.subList(Math.max(0, next - 1), Math.min(spans.size(), next + 1)).stream()
                .map(TdbSpan::toString)
                .collect(Collectors.joining(" and "));
        String holders = segments(body).stream()
                .map(segment -> segment.file().toString())
                .distinct()
                .collect(Collectors.joining(", "));
        return new KernelException(holders + ": body " + body + " has no state for " + TdbSpan.format(time)
                + (spans.size() > 2 ? "; its nearest segments cover " : "; its segments cover ") + nearest);
    }
}
