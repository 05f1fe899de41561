package org.planetfix.estimation.filter;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.errors.ErrorFamilies;
import org.planetfix.estimation.errors.ErrorFamily;
import org.planetfix.estimation.errors.ErrorModel;
import org.planetfix.estimation.errors.ErrorSource;
import org.planetfix.estimation.errors.ForceResponse;
import org.planetfix.estimation.errors.Layout;
import org.planetfix.estimation.errors.Layout.Block;
import org.planetfix.estimation.motion.OffsetResponse;
import org.planetfix.estimation.motion.PackedMatrix;

/**
 * How a state changes from one date to the next: x′ = Φ·x + w, where w has the covariance Q. The orbit may depend on
 * all of x, but a parameter only on its own earlier value, and it may be new or be dropped. Products use that, since Φ
 * and Q in full would cost the cube of the state's size.
 */
public final class Transition {

    private static final int[] NO_ORIGINS = {};
    private static final double[] NO_PARAMETERS = {};

    private final Layout layout;

    /** The orbit's six rows of Φ and of Q. */
    private final PackedMatrix orbit;

    private final RealMatrix orbitNoise;
    private final RealMatrix processNoise;

    /** For each parameter: its earlier index, its element of Φ (zero if it is new), and its element of Q. */
    private final int[] origin;

    private final double[] kept;
    private final double[] added;
    private final Map<ErrorFamily, RealMatrix> forceNoise;

    /** The first parameter of the offset of the planet that carries the spacecraft along, or −1. */
    private int carrier = -1;

    /**
     * What the orbit does from one date to another.
     *
     * @param pause the longest time without a sighting, in s
     * @param transition 6 × 6, as are the process noise and that of white acceleration of unit density
     * @param response to each force, and to each of the user's constants
     */
    public record Span(
            AbsoluteDate from,
            AbsoluteDate to,
            double pause,
            RealMatrix transition,
            RealMatrix noise,
            RealMatrix whiteNoise,
            OffsetResponse offsets,
            Function<ErrorSource, ForceResponse> response) {

        /** With more white acceleration noise, given by the root of its density. */
        private RealMatrix noise(double more) {
            return more == 0 ? noise : noise.add(whiteNoise.scalarMultiply(more * more));
        }
    }

    public Transition(ErrorModel errors, Layout before, Layout after, Span span) {
        int count = after.size() - 6;
        layout = after;
        processNoise = span.noise(errors.source(ErrorFamilies.PROCESS_NOISE).sigma());
        origin = count == 0 ? NO_ORIGINS : new int[count];
        kept = count == 0 ? NO_PARAMETERS : new double[count];
        added = count == 0 ? NO_PARAMETERS : new double[count];
        forceNoise = count == 0 ? Map.of() : new HashMap<>();
        orbit = widened(span.transition(), before.size(), 6);
        RealMatrix noise = widened(processNoise, after.size(), 6);
        for (int b = 0; b < after.blocks().size(); b++) {
            Block block = after.blocks().get(b);
            int old = before.equals(after) ? b : before.find(block.family(), block.body());
            double correlation = old < 0 ? 0 : errors.correlation(block, span.from(), span.to(), span.pause());
            for (int i = 0; i < block.family().size(); i++) {
                int at = after.offset(b) - 6 + i;
                origin[at] = old < 0 ? 0 : before.offset(old) + i;
                kept[at] = correlation;
                added[at] =
                        correlation == 1 ? 0 : errors.variance(block, i, span.to()) * (1 - correlation * correlation);
            }
            if (block.family().equals(ErrorFamilies.EPHEMERIS)) {
                noise = withOffset(noise, span.offsets(), b, old < 0 ? -1 : before.offset(old));
            } else if (block.family().isForce() || block.family().isUsers()) {
                ErrorSource source = errors.source(block.family());
                ForceResponse response = span.response().apply(source);
                orbit.place(response.sensitivity(), 0, before.offset(old));
                RealMatrix own = widened(
                        response.noise().scalarMultiply(source.sigma() * source.sigma()),
                        after.size(),
                        after.offset(b));
                forceNoise.put(block.family(), own);
                noise = noise.add(own);
            }
        }
        orbitNoise = noise;
    }

    /**
     * Lets a planet's offset move its gravity, and returns the orbit's noise with that. The offset is a block of the
     * state afterwards, and starts at an element of the state before, or at −1 if it is new.
     */
    private RealMatrix withOffset(RealMatrix noise, OffsetResponse response, int block, int old) {
        String body = requireNonNull(layout.blocks().get(block).body()).name();
        RealMatrix sensitivity = response.sensitivities().get(body);
        if (sensitivity != null && old >= 0) {
            orbit.place(sensitivity, 0, old);
        }
        if (!body.equals(response.carrier())) {
            return noise;
        }
        carrier = layout.offset(block) - 6;
        RealMatrix own = new PackedMatrix(6, layout.size());
        for (int i = 0; i < 3; i++) {
            own.setEntry(i, i, added[carrier + i]);
            own.setEntry(i, 6 + carrier + i, added[carrier + i]);
            if (old >= 0) {
                orbit.addToEntry(i, old + i, kept[carrier + i] - 1);
            }
        }
        forceNoise.put(ErrorFamilies.EPHEMERIS, own);
        return noise.add(own);
    }

    /** Six rows with more columns: the orbit's stay, and any others move to an offset. */
    private static PackedMatrix widened(RealMatrix rows, int columns, int offset) {
        if (rows.getColumnDimension() == columns) {
            return PackedMatrix.of(rows);
        }
        PackedMatrix wide = new PackedMatrix(6, columns);
        wide.place(rows.getSubMatrix(0, 5, 0, 5), 0, 0);
        if (rows.getColumnDimension() > 6) {
            wide.place(rows.getSubMatrix(0, 5, 6, rows.getColumnDimension() - 1), 0, offset);
        }
        return wide;
    }

    /** The layout of the state afterwards. */
    public Layout layout() {
        return layout;
    }

    /** The orbit's six rows of Φ. */
    public PackedMatrix orbitRows() {
        return orbit;
    }

    /** The 6 × 6 of Q that is due to no parameter. */
    public RealMatrix processNoise() {
        return processNoise;
    }

    /** Φ·x. */
    public RealVector times(RealVector x) {
        double[] result = Arrays.copyOf(orbit.operate(x).toArray(), layout.size());
        for (int i = 0; i < kept.length; i++) {
            result[6 + i] = kept[i] * x.getEntry(origin[i]);
        }
        return new ArrayRealVector(result, false);
    }

    /** Where a state goes, given where the orbit of the state that Φ was taken about has been flown to. */
    RealVector mean(RealVector state, RealVector about, RealVector flown) {
        RealVector mean = times(state);
        RealVector end = orbit.operate(state.subtract(about)).combineToSelf(1, 1, flown);
        // The flight held the offset still, so it lacks the part of Φ that is due to its fading.
        for (int i = 0; carrier >= 0 && origin[carrier] > 0 && i < 3; i++) {
            end.addToEntry(i, (kept[carrier + i] - 1) * about.getEntry(origin[carrier + i]));
        }
        mean.setSubVector(0, end);
        return mean;
    }

    /** Φ·M. */
    public PackedMatrix times(RealMatrix m) {
        PackedMatrix packed = PackedMatrix.of(m);
        PackedMatrix product = new PackedMatrix(layout.size(), m.getColumnDimension()).addProduct(1, orbit, packed);
        for (int i = 0; i < kept.length; i++) {
            product.addToRow(6 + i, kept[i], packed, origin[i]);
        }
        return product;
    }

    /** Φᵀ·M. */
    public PackedMatrix transposeTimes(PackedMatrix m) {
        PackedMatrix product =
                new PackedMatrix(orbit.getColumnDimension(), m.getColumnDimension()).addTransposeProduct(1, orbit, m);
        for (int i = 0; i < kept.length; i++) {
            product.addToRow(origin[i], kept[i], m, 6 + i);
        }
        return product;
    }

    /** Φ·P·Φᵀ + Q. */
    public PackedMatrix carried(RealMatrix covariance) {
        return withNoise(times(times(covariance).transpose()), orbitNoise, null);
    }

    /** Φ in full. */
    public RealMatrix matrix() {
        return times(PackedMatrix.identity(orbit.getColumnDimension()));
    }

    /** Q in full. */
    public RealMatrix noise() {
        return withNoise(new PackedMatrix(layout.size(), layout.size()), orbitNoise, null);
    }

    /** The part of Q that is due to one family. */
    public RealMatrix noise(ErrorFamily family) {
        RealMatrix rows = forceNoise.getOrDefault(family, MatrixUtils.createRealMatrix(6, layout.size()));
        return withNoise(new PackedMatrix(layout.size(), layout.size()), rows, family);
    }

    private PackedMatrix withNoise(PackedMatrix sum, RealMatrix orbitRows, @Nullable ErrorFamily only) {
        PackedMatrix rows = PackedMatrix.of(orbitRows);
        for (int i = 0; i < 6; i++) {
            sum.addToRow(i, 1, rows, i);
            for (int j = 6; j < layout.size(); j++) {
                sum.addToEntry(j, i, rows.getEntry(i, j));
            }
        }
        for (int b = 0; b < layout.blocks().size(); b++) {
            if (only == null || only.equals(layout.blocks().get(b).family())) {
                for (int i = layout.offset(b); i < layout.offset(b + 1); i++) {
                    sum.addToEntry(i, i, added[i - 6]);
                }
            }
        }
        return sum;
    }
}
