package org.planetfix.camera;

/** What a {@link DiscFinder} makes of a picture: a {@link Disc}, or the {@link Refusal} that says why there is none. */
public sealed interface Detection permits Disc, Refusal {}
