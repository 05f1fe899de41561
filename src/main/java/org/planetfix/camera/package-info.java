/**
 * From a picture of a planet to its direction and apparent diameter, and back.
 *
 * <p>{@link org.planetfix.camera.DiscFinder} measures a {@link org.planetfix.camera.Picture}, and {@link
 * org.planetfix.camera.Renderer} makes one. Vectors are in the camera's axes: Z along the boresight, X along a row, and
 * Y from row to row. The centre of the first stored pixel is (0, 0).
 */
@NullMarked
package org.planetfix.camera;

import org.jspecify.annotations.NullMarked;
