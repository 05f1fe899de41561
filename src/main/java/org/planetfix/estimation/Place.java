package org.planetfix.estimation;

import org.planetfix.estimation.Entry.Part;

/** One measurement of an {@link Arc}: the index of its sighting, and which part of that. */
record Place(int index, Part part) {}
