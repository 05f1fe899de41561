package org.planetfix.estimation.errors;

import static org.orekit.utils.Constants.JULIAN_DAY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.motion.Motion;
import org.planetfix.measurements.Provenance;
import org.planetfix.sky.Body;
import org.planetfix.sky.SizeError;

/**
 * All the sources of error that a filter allows for, and the rules by which their parameters come, fade and go.
 *
 * @param sources at most one of each family, in the families' order
 * @param sessionGap a longer pause between two sightings starts a new session, in s
 * @param sizeSigma of every body's radius in m, in place of its own size error; or null
 * @param ruledOut the families that the user says are absent. They are still sought, but leave the bound alone
 * @param madeUp the σ of the first guess that are stand-ins
 */
public record ErrorModel(
        List<ErrorSource> sources,
        double sessionGap,
        @Nullable Double sizeSigma,
        List<ErrorFamily> ruledOut,
        MadeUpCovariance madeUp) {

    /** White noise as stated, and nothing else. */
    public static final ErrorModel NONE = new ErrorModel(List.of(), 3600, null, List.of(), MadeUpCovariance.NONE);

    /** With this correlation time in s, an ephemeris error changes as fast as that of a main-belt orbit. */
    private static final double EPHEMERIS_TIME = 3 * Constants.JULIAN_YEAR;

    /** White noise as stated, and each body's own errors. */
    public static final ErrorModel USUAL = NONE.with(new ErrorSource(ErrorFamilies.EPHEMERIS, 1, EPHEMERIS_TIME))
            .with(ErrorSource.of(ErrorFamilies.SIZE, 1))
            .with(ErrorSource.of(ErrorFamilies.OUTLINE, 1));

    /**
     * An error fades in so many steps of its time. Between them Orekit's estimator can run on, and the slow error of
     * an asteroid's orbit, which is smooth in truth, does not jitter by kilometres from one picture to the next.
     */
    private static final int TICKS = 1000;

    /** A body's error below this share of one sighting's σ would show only after 10,000 of them. */
    private static final double NEGLIGIBLE = 0.005;

    /** A filter step costs the cube of the state's size. So beyond this many bodies, the idle ones are forgotten. */
    private static final int FEW_BODIES = 8;

    private static final double IDLE = 45 * JULIAN_DAY;
    private static final int MOST_BODIES = 24;

    /** With a source in place of any other of its family. A σ of zero takes the family out. */
    public ErrorModel with(ErrorSource source) {
        return new ErrorModel(
                Stream.concat(
                                sources.stream().filter(other -> !other.family().equals(source.family())),
                                Stream.of(source))
                        .filter(kept -> kept.sigma() > 0)
                        .sorted(Comparator.comparing(ErrorSource::family))
                        .toList(),
                sessionGap,
                sizeSigma,
                ruledOut,
                madeUp);
    }

    /** With what the user says of a family: its size, or with a σ of zero that it is absent. */
    public ErrorModel stating(ErrorSource source) {
        return source.sigma() > 0 ? with(source) : with(source).rulingOut(List.of(source.family()));
    }

    public ErrorModel rulingOut(List<ErrorFamily> families) {
        List<ErrorFamily> all = Stream.concat(ruledOut.stream(), families.stream())
                .distinct()
                .sorted()
                .toList();
        return new ErrorModel(sources, sessionGap, sizeSigma, all, madeUp);
    }

    /** Whether the user has stated a family's size or ruled it out, if this is the stated model. */
    boolean speaksOf(ErrorFamily family) {
        return source(family).sigma() > 0 || ruledOut.contains(family);
    }

    /** With a constant family at no less than a σ. */
    public ErrorModel atLeast(ErrorFamily family, double sigma) {
        return with(ErrorSource.of(family, Math.max(source(family).sigma(), sigma)));
    }

    /** With the errors that a sighting says it shares with others. */
    public ErrorModel allowingFor(Provenance shared) {
        return shared.alignmentSigma() + shared.sessionSigma() + shared.scaleSigma() == 0
                ? this
                : atLeast(ErrorFamilies.ATTITUDE_AND_LENS, shared.alignmentSigma())
                        .atLeast(ErrorFamilies.ROUNDING, shared.sessionSigma())
                        .atLeast(ErrorFamilies.FOCAL_LENGTH, shared.scaleSigma());
    }

    public ErrorModel with(MadeUpCovariance standIns) {
        return new ErrorModel(sources, sessionGap, sizeSigma, ruledOut, standIns);
    }

    public ErrorModel withSessionGap(double gap) {
        return new ErrorModel(sources, gap, sizeSigma, ruledOut, madeUp);
    }

    public ErrorModel withSizeSigma(double sigma) {
        return new ErrorModel(sources, sessionGap, sigma, ruledOut, madeUp);
    }

    /** The error that a body's size is taken to have. */
    public SizeError sizeError(Body body) {
        return sizeSigma == null
                ? body.sizeError()
                : body.sizeError().withSigma(sizeSigma / body.shape().equatorialRadius());
    }

    /** With a scale that all of a motion's thrust arcs share, as doubtful as their execution errors say. */
    public ErrorModel withThrustOf(Motion motion) {
        double deltaV = motion.burns().longArcs().stream()
                .mapToDouble(arc -> arc.deltaV().getNorm())
                .sum();
        double sigma =
                motion.burns().longArcs().stream().mapToDouble(Burn::sigma).sum();
        return deltaV > 0 ? with(ErrorSource.of(ErrorFamilies.THRUST_SCALE, sigma / deltaV)) : this;
    }

    /** Its σ is zero if the family is not allowed for. */
    public ErrorSource source(ErrorFamily family) {
        for (ErrorSource source : sources) {
            if (source.family().equals(family)) {
                return source;
            }
        }
        return ErrorSource.of(family, 0);
    }

    /** The sources that another model lacks, or has at another size. */
    public List<ErrorSource> beyond(ErrorModel other) {
        return sources.stream()
                .filter(source -> !other.sources.contains(source))
                .toList();
    }

    /** The σ of a family of white noise's measurements, over the stated one. */
    public double noiseFactor(ErrorFamily noise) {
        double extra = source(noise).sigma();
        return Math.sqrt(1 + extra * extra);
    }

    /** The blocks that act on all bodies, with which a flight starts. */
    public Layout start(AbsoluteDate date) {
        return adopted(Layout.ORBIT, date);
    }

    /** Those, and the blocks of another layout whose families this model has. */
    public Layout adopted(Layout other, AbsoluteDate date) {
        List<Block> blocks = new ArrayList<>();
        for (ErrorSource source : sources) {
            if (source.family().size() > 0 && isDue(source, date)) {
                blocks.add(new Block(source.family(), null, date));
            }
        }
        other.blocks().stream()
                .filter(block -> block.body() != null && source(block.family()).sigma() > 0)
                .forEach(blocks::add);
        return new Layout(blocks);
    }

    /** Whether a source has a block for all bodies at a date. One that steps has none before its first step. */
    private static boolean isDue(ErrorSource source, AbsoluteDate date) {
        ErrorFamily.Scope scope = source.family().scope();
        return scope == ErrorFamily.Scope.BETWEEN_STEPS ? source.stepsBy(date) > 0 : !scope.isPerBody();
    }

    /**
     * The blocks after a step to a date. It is the same layout if none came, went or was renewed.
     *
     * @param pause the longest time without a sighting in the step, in s
     */
    public Layout next(Layout layout, AbsoluteDate date, double pause, List<InView> inView) {
        List<Block> blocks = new ArrayList<>(layout.blocks());
        if (pause > sessionGap) {
            blocks.removeIf(block -> block.family().scope() == ErrorFamily.Scope.VISIT);
        }
        for (ErrorSource source : sources) {
            if (source.stepsBy(date) > 0 && layout.find(source.family(), null) < 0) {
                blocks.add(new Block(source.family(), null, date));
            }
        }
        for (InView seen : inView) {
            for (ErrorSource source : sources) {
                if (source.family().scope().isPerBody()) {
                    note(blocks, source, seen, date);
                }
            }
        }
        return blocks.equals(layout.blocks()) ? layout : new Layout(withoutIdle(blocks, date));
    }

    private void note(List<Block> blocks, ErrorSource source, InView seen, AbsoluteDate date) {
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            if (block.family().equals(source.family()) && block.actsOn(seen.body())) {
                if (date.durationFrom(block.seen()) > JULIAN_DAY) {
                    blocks.set(b, new Block(block.family(), block.body(), date));
                }
                return;
            }
        }
        if (source.family().prior(this, 0, seen.body(), date)
                > NEGLIGIBLE * source.family().resolution(seen)) {
            blocks.add(new Block(source.family(), seen.body(), date));
        }
    }

    private static List<Block> withoutIdle(List<Block> blocks, AbsoluteDate date) {
        if (blocks.size() <= FEW_BODIES) {
            return blocks;
        }
        Set<Body> kept = new HashSet<>();
        List<Block> latestFirst = new ArrayList<>(blocks);
        latestFirst.sort(Comparator.comparing(Block::seen));
        Collections.reverse(latestFirst);
        for (Block block : latestFirst) {
            int room = date.durationFrom(block.seen()) > IDLE ? FEW_BODIES : MOST_BODIES;
            if (block.body() != null && kept.size() < room) {
                kept.add(block.body());
            }
        }
        return blocks.stream()
                .filter(block -> block.body() == null || kept.contains(block.body()))
                .toList();
    }

    /** The variance of a parameter when nothing is known of it. */
    public double variance(Block block, int parameter, AbsoluteDate date) {
        double sigma = block.family().prior(this, parameter, block.body(), date);
        return sigma * sigma;
    }

    /** The correlation of a block's parameters at one date with those at another. */
    public double correlation(Block block, AbsoluteDate from, AbsoluteDate to, double pause) {
        if (block.family().scope().isPerSession()) {
            return pause > sessionGap ? 0 : 1;
        }
        ErrorSource source = source(block.family());
        if (source.stepsBy(from) != source.stepsBy(to)) {
            return 0;
        }
        double time = source.correlationTime(block.body());
        if (Double.isInfinite(time)) {
            return 1;
        }
        double span =
                block.family().isForce() ? to.durationFrom(from) / time : (tick(to, time) - tick(from, time)) / TICKS;
        return Math.exp(-Math.abs(span));
    }

    /** The shortest correlation time of the errors of measurement in a layout, in s. */
    public double shortestCorrelation(Layout layout) {
        double shortest = Double.POSITIVE_INFINITY;
        for (Block block : layout.blocks()) {
            if (!block.family().isForce()) {
                shortest = Math.min(shortest, source(block.family()).correlationTime(block.body()));
            }
        }
        return shortest;
    }

    /** Whether a step leaves all of a layout's parameters as they are, and they leave the motion alone. */
    public boolean isSteady(Layout layout, AbsoluteDate from, AbsoluteDate to) {
        for (Block block : layout.blocks()) {
            if (block.family().isForce() || correlation(block, from, to, to.durationFrom(from)) != 1) {
                return false;
            }
        }
        return true;
    }

    private static double tick(AbsoluteDate date, double time) {
        return Math.floor(TICKS * date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH) / time);
    }
}
