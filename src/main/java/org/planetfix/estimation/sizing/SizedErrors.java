package org.planetfix.estimation.sizing;

import org.planetfix.estimation.errors.ErrorModel;

/**
 * A model of a flight's errors, and how it was come by.
 *
 * @param found the likeliest model
 * @param allowed what the filter allows for: that, and errors that the sightings can neither show nor rule out
 * @param cost what is added to the filter's own cost under the allowed model, to make that of the found one with its
 *     prior. The errors that are only allowed for explain nothing, so they must not count against a hypothesis
 */
public record SizedErrors(ErrorModel found, ErrorModel allowed, double cost) {

    public static SizedErrors as(ErrorModel stated) {
        return new SizedErrors(stated, stated, 0);
    }
}
