package org.planetfix.report.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.planetfix.Fixtures.ARCSEC;
import static org.planetfix.Fixtures.SKY;
import static org.planetfix.SimulatedFlight.START;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.utils.PVCoordinates;
import org.planetfix.SimulatedFlight;
import org.planetfix.estimation.Dynamics;
import org.planetfix.estimation.Estimate;
import org.planetfix.estimation.Residual;
import org.planetfix.estimation.Update;
import org.planetfix.measurements.Sighting;
import org.planetfix.report.page.Page;
import org.planetfix.report.page.Plot;
import org.planetfix.report.page.Scatter;
import org.planetfix.report.page.Trace;
import org.planetfix.sky.Planet;

class LongFlightTest {

    private final Random random = new Random(1);

    /** Every series is full: all ten bodies with diameters, a truth, and 5% of outliers. */
    @Test
    void aMillionSightingsMakeAPageUnderFiveMegabytesThatShowsTheSpikes() {
        Estimate guess = new SimulatedFlight(1, Dynamics.KEPLERIAN).guess;
        Residuals residuals = new Residuals(SKY);
        Accuracy accuracy = new Accuracy();
        Track track = new Track(SKY);
        for (int i = 0; i < 1_000_000; i++) {
            double time = 31.234 * i;
            Sighting sighting = new Sighting(
                    START.shiftedBy(time),
                    SKY.body(Planet.values()[i % 10]),
                    new Sighting.Direction(0, 0, ARCSEC),
                    new Sighting.Diameter(random.nextDouble(), ARCSEC));
            boolean used = i != 654_321 && (i == 345_678 || random.nextInt(20) > 0);
            double azimuth = i == 654_321 ? 98_765.25 : i == 345_678 ? 7.654321 : random.nextGaussian();
            residuals.add(new Update(
                    sighting,
                    guess,
                    residual(azimuth, used),
                    residual(random.nextGaussian(), used),
                    residual(random.nextGaussian(), used)));
            if (i % 62 == 0) {
                Estimate estimate =
                        Estimate.of(guess.orbit().shiftedBy(time), random.nextDouble(), random.nextDouble());
                Vector3D error = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
                accuracy.add(
                        time,
                        LocalOrbit.of(estimate, SKY.sun()),
                        new Miss(estimate, new PVCoordinates(error, error), random.nextDouble()));
                track.add(estimate.orbit());
            }
        }
        Plot[] plots = Stream.of(
                        accuracy.overall(),
                        accuracy.againstTruth(),
                        residuals.plots(),
                        track.plots(residuals.bodies(), LocalOrbit.of(Estimate.of(track.first(), 1, 1), SKY.sun())))
                .flatMap(List::stream)
                .toArray(Plot[]::new);
        String html = new Page("", "").plots(plots).html();
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
        assertThat(Stream.of("98765.25", "7.654321", "<figcaption>Long series are thinned"))
                .allMatch(html::contains);
    }

    @Test
    void aPlotSaysThatItIsThinnedWhenOnlyItsSeriesTogetherAreTooLong() {
        Plot plot = Plot.against("x", "y", "").caption("Noise.");
        for (int series = 0; series < 4; series++) {
            assertThat(plot.caption()).isEqualTo("Noise.");
            Trace trace = new Trace();
            for (int i = 0; i < Plot.MOST_POINTS / 4 + 1; i++) {
                trace.add(i, random.nextGaussian());
            }
            plot.add("series " + series, Plot.Style.DOTS, trace);
        }
        assertThat(plot.caption()).startsWith("Noise. Long series are thinned");
    }

    @Test
    void thinnedNoiseKeepsItsShape() throws IOException {
        Scatter noise = new Scatter();
        for (int i = 0; i < 300_000; i++) {
            noise.add(i, random.nextGaussian());
        }
        Plot plot = Plot.against("", "", "");
        noise.drawOn(plot, "noise", 1);
        List<Double> drawn = new ArrayList<>();
        new ObjectMapper()
                .readTree(plot.json())
                .get("series")
                .forEach(s -> s.get("y").forEach(y -> drawn.add(y.asDouble())));
        // 68% of all lie within 1σ, and the extremes are an eighth of the dots at most.
        assertThat(drawn.stream().filter(y -> Math.abs(y) < 1).count() / (double) drawn.size())
                .isBetween(0.56, 0.7);
    }

    private static Residual residual(double arcseconds, boolean used) {
        return new Residual(arcseconds * ARCSEC, ARCSEC, arcseconds * ARCSEC, used);
    }
}
