package org.planetfix.simulation.sensor;

/** What came of one scheduled picture. */
public enum PictureStatus {
    /** It gave a sighting. */
    SEEN,
    /** The controller had no usable planet. */
    NO_TARGET,
    /** The spacecraft was turning too fast, or had not yet reached its target. */
    SLEWING,
    /** The planet was within the Sun exclusion angle. */
    NEAR_SUN,
    /** The planet showed only its night side. */
    NIGHT_SIDE,
    /** The planet was behind another body. */
    HIDDEN,
    /** The planet was fainter than the camera can see. */
    TOO_FAINT,
    /** The camera pointed where the estimate put the planet, and the planet was not in the picture. */
    MISSED,
    /** The planet was in the picture, but could not be measured. */
    UNMEASURED,
    /** The stars in the picture could not be identified. */
    NO_STARS,
    /** The wheels were full, so that the camera could no longer be pointed. */
    WHEELS_FULL;

    /** Whether the picture was sharp and had no body in it. On board, the causes of that look alike. */
    public boolean showsNothing() {
        return this == MISSED || this == NEAR_SUN || this == NIGHT_SIDE || this == HIDDEN || this == TOO_FAINT;
    }
}
