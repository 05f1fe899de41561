package org.planetfix.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.planetfix.estimation.Burn;
import org.planetfix.estimation.Verdict;
import org.planetfix.simulation.sensor.PictureStatus;

/**
 * How a flight went.
 *
 * @param statuses how many pictures came to each
 * @param lostSince when the planet was missed or the wheels filled, if nothing was seen after that; otherwise null
 * @param verdict the filter's own, or null if it had no sighting
 * @param unloadings of the wheels, as a filter would be told of them: no Δv, but its σ
 * @param shortfall of the body that came nearest to being usable when the limits left nothing to see, if they ever did
 * @param steering null if the course was not corrected
 */
public record RunResult(
        Map<PictureStatus, Integer> statuses,
        @Nullable AbsoluteDate lostSince,
        @Nullable Verdict verdict,
        List<Burn> unloadings,
        @Nullable Shortfall shortfall,
        @Nullable Steering steering) {

    /** The number of pictures with this status. */
    public int count(PictureStatus status) {
        return statuses.getOrDefault(status, 0);
    }

    /** The number of scheduled pictures. */
    public int pictures() {
        return statuses.values().stream().mapToInt(Integer::intValue).sum();
    }

    public Ending ending() {
        if (count(PictureStatus.WHEELS_FULL) > 0) {
            return Ending.WHEELS_FULL;
        }
        if (lostSince != null) {
            return Ending.PLANET_MISSED;
        }
        if (verdict == null) {
            return Ending.NO_SIGHTING;
        }
        if (steering != null && (steering.failure() != null || steering.miss().isNaN())) {
            return Ending.OFF_COURSE;
        }
        return verdict.trusted() ? Ending.OK : Ending.UNTRUSTED;
    }

    /** Why the flight counts as failed, in a few words, if it does. */
    public Optional<String> failure() {
        return switch (ending()) {
            case PLANET_MISSED -> Optional.of("the planet was missed");
            case WHEELS_FULL -> Optional.of("the wheels filled");
            case NO_SIGHTING -> Optional.of("no planet was seen");
            case OFF_COURSE ->
                Optional.of("the aim was not reached: "
                        + requireNonNullElse(requireNonNull(steering).failure(), "the true course has no encounter"));
            case UNTRUSTED -> Optional.of("the filter did not trust its result");
            default -> Optional.empty();
        };
    }
}
