package org.planetfix.stars.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.planetfix.camera.Picture;
import org.planetfix.camera.pixels.Pixels;
import org.planetfix.camera.pixels.Quantiles;
import org.planetfix.stars.PointOfLight;

/**
 * Finds points of light of any size from one pixel to about thirty. The same small filter runs over the picture and
 * over ever coarser copies of it, and each point is taken from the layer in which it stands out most.
 */
public final class Peaks {

    private static final int COARSEST_SCALE = 8;
    private static final int SMALLEST_SIDE = 24;

    /** More add nothing to a fit, and in a noisy picture they are noise. */
    private static final int MOST = 2000;

    /** Two peaks within so many pixels of the coarser one's layer are the same point. */
    private static final double SAME_POINT = 2;

    /** The sky's roughness is judged about so many peaks. What is so many times rougher is taken for a lit surface. */
    private static final int WITNESSES = 32;

    private static final double ROUGHEST_SKY = 3;

    private Peaks() {}

    /** The points of a picture, the clearest first. */
    public static List<PointOfLight> in(Picture picture) {
        List<Peak> found = new ArrayList<>();
        Pixels pixels = bridged(picture);
        int side = Math.min(picture.width(), picture.height());
        for (int bin = 1; bin == 1 || (bin <= COARSEST_SCALE && side / bin >= SMALLEST_SIDE); bin *= 2) {
            found.addAll(new PeakFilter(pixels, bin).peaks(MOST));
        }
        List<Peak> peaks = distinct(found);
        double sky = ROUGHEST_SKY * skyRoughness(peaks);
        return peaks.stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.clarity(sky)))
                .limit(MOST)
                .map(Peak::point)
                .toList();
    }

    /** Closes each gap of one pixel, row or column, which would blind the filter to all the stars near it. */
    private static Pixels bridged(Picture picture) {
        int width = picture.width();
        float[] values = new float[width * picture.height()];
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < width; x++) {
                float value = picture.at(x, y);
                value = Float.isNaN(value) ? (picture.at(x, y - 1) + picture.at(x, y + 1)) / 2 : value;
                values[y * width + x] = Float.isNaN(value) ? (picture.at(x - 1, y) + picture.at(x + 1, y)) / 2 : value;
            }
        }
        return new Pixels(width, picture.height(), values);
    }

    /** The roughness about the brightest prominent peaks, which are mostly stars; infinite if they tell nothing. */
    private static double skyRoughness(List<Peak> peaks) {
        double median = new Quantiles(peaks.stream()
                        .filter(peak -> peak.prominence() == 1)
                        .sorted(Comparator.comparingDouble(peak -> -peak.signal()))
                        .limit(WITNESSES)
                        .mapToDouble(Peak::roughness))
                .median();
        return median > 0 ? median : Double.POSITIVE_INFINITY;
    }

    private static List<Peak> distinct(List<Peak> peaks) {
        peaks.sort(Comparator.comparingDouble(peak -> peak.point().y()));
        boolean[] outshone = new boolean[peaks.size()];
        List<Peak> kept = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            PointOfLight one = peaks.get(i).point();
            for (int j = i + 1;
                    j < peaks.size() && peaks.get(j).point().y() < one.y() + SAME_POINT * COARSEST_SCALE;
                    j++) {
                PointOfLight other = peaks.get(j).point();
                double reach = SAME_POINT * Math.max(one.width(), other.width()) / Centroid.WIDTH;
                double dx = one.x() - other.x();
                double dy = one.y() - other.y();
                if (dx * dx + dy * dy < reach * reach) {
                    outshone[peaks.get(i).contrast() < peaks.get(j).contrast() ? i : j] = true;
                }
            }
            if (!outshone[i]) {
                kept.add(peaks.get(i));
            }
        }
        return kept;
    }
}
