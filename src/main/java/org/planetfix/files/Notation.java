package org.planetfix.files;

import static org.planetfix.files.InputException.quote;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.planetfix.files.text.BodyNames;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Numbers;
import org.planetfix.files.text.Quantity;
import org.planetfix.files.text.Sexagesimal;
import org.planetfix.sky.Planet;

/** Quantities as people write them. Bad text is an {@link InputException}. */
public final class Notation {

    private Notation() {}

    /** A finite decimal number. */
    public static double number(String text) {
        return Numbers.parse(text.strip());
    }

    /** A duration with its unit, such as {@code 10min} or {@code 1.5 d}, in s. */
    public static double duration(String text) {
        return Quantity.TIME.parse(text.strip());
    }

    /** The unit vector toward {@code RA,DEC}, in degrees or as {@code 14:29:43,-62:40:46}. */
    public static Vector3D direction(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 2) {
            throw new InputException(quote(text) + " must be RA,DEC, such as 217.4,-62.7");
        }
        boolean decimal = !text.contains(":");
        double ra = decimal ? Math.toRadians(number(parts[0])) : Sexagesimal.hours(parts[0].strip());
        double dec = decimal ? Math.toRadians(number(parts[1])) : Sexagesimal.degrees(parts[1].strip());
        if (Math.abs(ra) > 2 * Math.PI || Math.abs(dec) > Math.PI / 2) {
            throw new InputException("RA must be within ±360°, and DEC within ±90°");
        }
        return new Vector3D(ra, dec);
    }

    /** The constant that a word names, in any letter case: {@code n-body} is {@code N_BODY}. */
    public static <T> T choice(String word, Class<T> enumeration) {
        return Keyword.constant(word, enumeration);
    }

    /** The planet, or the Moon, of a name or a NAIF number. */
    public static Planet planet(String name) {
        return BodyNames.planet(name)
                .orElseThrow(() -> new InputException(quote(name) + " is not a planet or the Moon"));
    }
}
