package org.planetfix.stars.fit;

import static org.planetfix.stars.fit.PlateModel.TURNS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.camera.Camera;
import org.planetfix.camera.CameraAttitude;
import org.planetfix.camera.model.NormalEquations;

/**
 * The most probable lens of one or more pictures, and the attitude of each, by Gauss and Newton's method. The lens's
 * prior holds whatever the stars leave open, and that then shows in the covariance.
 */
public final class PlateFit {

    private static final int MAX_STEPS = 12;

    /** A change of the cost that means nothing. */
    private static final double SETTLED = 0.05;

    private PlateFit() {}

    /** An estimate for each picture, from its pairs and a rough plate. All start from one lens. */
    public static List<PlateEstimate> of(
            LensPrior prior, Camera start, List<PlateModel> plates, List<List<Correspondence>> pairs) {
        double[] expected = PlateModel.parameters(prior.expected(start));
        double[] sigmas = prior.sigmas(start);
        List<PlateModel> current =
                plates.stream().map(plate -> through(start, plate)).toList();
        double freedom = 0;
        double before = Double.NaN;
        for (int step = 1; ; step++) {
            double[] now = PlateModel.parameters(current.get(0).camera());
            NormalEquations lens = new NormalEquations(sigmas.length);
            for (int i = 0; i < sigmas.length; i++) {
                lens.addPrior(i, expected[i] - now[i], sigmas[i]);
            }
            double cost = lens.misfit();
            List<PlateEquations> pictures = new ArrayList<>();
            for (int i = 0; i < pairs.size(); i++) {
                pictures.add(new PlateEquations(current.get(i), pairs.get(i), TURNS + freedom / pairs.size()));
                cost += pictures.get(i).addTo(lens);
            }
            double[] change = lens.solution();
            double[][] covariance = lens.covariance();
            List<PlateEstimate> estimates = pictures.stream()
                    .map(picture -> picture.solve(change, covariance))
                    .toList();
            if (step == MAX_STEPS || Math.abs(cost - before) < SETTLED * pairs.size()) {
                return estimates;
            }
            current = estimates.stream().map(PlateEstimate::plate).toList();
            // So many of the lens's parameters are decided by the stars, and not by the prior.
            freedom = IntStream.range(0, sigmas.length)
                    .filter(i -> sigmas[i] > 0)
                    .mapToDouble(i -> 1 - covariance[i][i] / (sigmas[i] * sigmas[i]))
                    .sum();
            before = cost;
        }
    }

    /** A plate with another lens, turned so that the middle of the picture stays where it was. */
    private static PlateModel through(Camera lens, PlateModel plate) {
        double x = (lens.width() - 1) / 2.0;
        double y = (lens.height() - 1) / 2.0;
        Vector3D from = plate.camera().lineOfSight(x, y);
        Rotation turn = new Rotation(from, lens.lineOfSight(x, y));
        return new PlateModel(
                lens, new CameraAttitude(turn.applyTo(plate.attitude().rotation())));
    }
}
