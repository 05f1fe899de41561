package org.planetfix.report.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.planetfix.Fixtures.SKY;

import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;
import org.planetfix.SimulatedFlight;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.report.page.Remark;

class TruthCheckTest {

    /** A needle, the shape that a Gaussian error leaves most often: 1 km and 1 m/s along x, a thousandth across. */
    private static final Estimate NEEDLE = new Estimate(
            new SimulatedFlight(1, Dynamics.KEPLERIAN).guess.orbit(),
            MatrixUtils.createRealDiagonalMatrix(new double[] {1e6, 1, 1, 1, 1e-6, 1e-6}));

    private PVCoordinates error = PVCoordinates.ZERO;
    private final TruthCheck check = new TruthCheck(
            new KnownTrajectory(
                    (date, frame) -> new TimeStampedPVCoordinates(
                            date, error, NEEDLE.orbit().getPVCoordinates()),
                    date -> true),
            SKY);

    private Miss off(double... sigmas) {
        double[] e = new double[6];
        for (int i = 0; i < sigmas.length; i++) {
            e[i] = sigmas[i] * NEEDLE.sigma(i);
        }
        error = new PVCoordinates(new Vector3D(e[0], e[1], e[2]), new Vector3D(e[3], e[4], e[5]));
        return check.check(NEEDLE);
    }

    private String kinds() {
        List<Remark> remarks = check.remarks();
        return String.join(
                " ",
                remarks.stream().map(r -> r.kind() + (r.grave() ? "!" : "")).toList());
    }

    @Test
    void errorsDrawnFromTheCovarianceAreNotCalledFarOutside() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            assertThat(off(random.doubles(6).map(any -> random.nextGaussian()).toArray())
                            .isClearlyOutside())
                    .isFalse();
        }
        // Two independent normal errors are both within 3σ with probability 0.9973².
        assertThat(check.shareWithinThreeSigma()).isBetween(0.9946 - 0.002, 0.9946 + 0.002);
    }

    @ParameterizedTest
    @CsvSource({
        "2.9, 0, 0, ''",
        "3.1, 0, 0, truth-at-edge",
        "0, 6, 0, truth-at-edge",
        "5.1, 0, 0, truth-outside-covariance!",
        "0, 0, 5.1, truth-outside-covariance!",
        "0, 11, 0, truth-outside-covariance!"
    })
    void theLastErrorDecides(double along, double across, double speed, String expected) {
        off(along, across, 0, speed);
        assertThat(kinds()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"4, ''", "20, truth-partly-outside", "60, truth-mostly-outside!"})
    void aLongStretchOutsideCountsThoughTheEndIsRight(int outside, String expected) {
        for (int i = 0; i < 100; i++) {
            off(i < outside ? 8 : 0);
        }
        assertThat(kinds()).isEqualTo(expected);
    }
}
