package org.planetfix.camera;

/** How a surface scatters sunlight. */
public enum Reflectance {
    /** Matt, like clouds: a full disc darkens toward its limb. */
    LAMBERT,
    /** Dark dust, like the Moon's: a full disc is evenly bright. */
    LOMMEL_SEELIGER;

    /** Even in a picture with no noise, a model is not trusted to a finer share of the brightness than this. */
    static final double LEAST_NOISE = 0.003;

    /** The brightness, given the cosines of incidence and emission; 1 under the Sun at zero phase. */
    double brightness(double incidence, double emission) {
        return blend(this == LAMBERT ? 1 : 0, incidence, emission);
    }

    /** The lunar-Lambert law, which spans both and most real surfaces between them. */
    static double blend(double lambertShare, double incidence, double emission) {
        return incidence <= 0 ? 0 : incidence * (lambertShare + (1 - lambertShare) * 2 / (incidence + emission));
    }
}
