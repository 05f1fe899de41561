package org.planetfix.files.frames;

import static org.planetfix.files.InputException.quote;
import static org.planetfix.files.text.Keyword.letters;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.planetfix.camera.Distortion;
import org.planetfix.camera.Distortion.Model;
import org.planetfix.files.InputException;

/** What OpenCV, ROS, Kalibr and COLMAP call the models of a lens. */
public final class LensModels {

    /** Models whose coefficients mean something else than in any of ours. */
    private static final String OTHERS = ".*(fisheye|equisolid|omni|doublesphere).*|mei|ds|e?ucm|fov";

    private LensModels() {}

    /** The name that ROS has for it, which is the one to write. */
    public static String name(Model model) {
        return switch (model) {
            case BROWN_CONRADY -> "plumb_bob";
            case RATIONAL -> "rational_polynomial";
            case FISHEYE -> "equidistant";
        };
    }

    private static String spellings(Model model) {
        return switch (model) {
            case BROWN_CONRADY -> "none|pinhole|plumbbob|(pinhole)?radtan\\d*|radialtangential|brown(conrady)?|opencv";
            case RATIONAL -> "rational.*|fullopencv";
            case FISHEYE -> "(opencv)?fisheye|(pinhole)?equi(distant)?|kannala.*|kb4";
        };
    }

    /** Whether a word names any model, be it one that is read or not. */
    static boolean isModel(String word) {
        return find(word).isPresent() || letters(word).matches(OTHERS);
    }

    /** The model that a key's value names. */
    public static Model named(String key, String word) {
        return find(word)
                .orElseThrow(() -> new InputException(key + " is " + quote(word)
                        + "; the models that are read are plumb_bob, rational_polynomial and equidistant"));
    }

    /** The distortion of a model, whose name may be empty, and of those of its terms that are given. */
    static Distortion distortion(String name, Map<String, Double> terms) {
        boolean beyondFive = terms.entrySet().stream()
                .anyMatch(term ->
                        term.getValue() != 0 && !Model.BROWN_CONRADY.terms().contains(term.getKey()));
        if (name.isEmpty() && beyondFive && !(terms.containsKey("k5") && terms.containsKey("k6"))) {
            throw new InputException(
                    "these coefficients may be a fisheye's or a rational lens's; give distortion_model");
        }
        Model model =
                name.isEmpty() ? (beyondFive ? Model.RATIONAL : Model.BROWN_CONRADY) : named("distortion_model", name);
        terms.forEach((term, value) -> {
            if (value != 0 && !model.terms().contains(term)) {
                throw new InputException("a lens of the model " + name(model) + " has no " + term);
            }
        });
        // Adding zero turns a negative zero into the one that a perfect lens has.
        return Distortion.of(
                model,
                model.terms().stream()
                        .mapToDouble(term -> terms.getOrDefault(term, 0.0) + 0.0)
                        .toArray());
    }

    private static Optional<Model> find(String word) {
        return Arrays.stream(Model.values())
                .filter(model -> letters(word).matches(spellings(model)))
                .findFirst();
    }
}
