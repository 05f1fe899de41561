package org.planetfix.estimation;

import java.util.List;

/**
 * A whole flight, navigated.
 *
 * @param updates one for each sighting, in order of time
 * @param verdict the last estimate, and whether to trust it
 */
public record Solution(List<Update> updates, Verdict verdict) {

    /**
     * Copies the list.
     *
     * @param updates one for each sighting, in order of time
     * @param verdict the last estimate, and whether to trust it
     */
    public Solution {
        updates = List.copyOf(updates);
    }
}
