package org.planetfix.files.text;

import static org.planetfix.files.InputException.quote;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.EditDistance;
import org.apache.commons.text.similarity.LongestCommonSubsequenceDistance;
import org.planetfix.files.InputException;

/** The words of options, scenarios and results: {@code N_BODY} is {@code n-body}. */
public final class Keyword {

    private static final int LONGEST_COMPARED = 100;
    private static final EditDistance<Integer> EDITS = new LongestCommonSubsequenceDistance();

    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");

    private Keyword() {}

    /** The word for a constant. */
    public static String of(Enum<?> constant) {
        return of(constant.name());
    }

    /** The word that someone meant, in whatever letter case and with hyphens or underscores. */
    public static String of(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What is compared of a word that someone typed: it is in lower case, with no spaces, hyphens or underscores. */
    public static String bare(String typed) {
        return StringUtils.replaceChars(typed.toLowerCase(Locale.ROOT), "-_ ", "");
    }

    /** What is compared of a name: its letters and digits, in lower case and without accents. */
    public static String letters(String name) {
        return NOT_A_LETTER
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The words for an enum's constants. */
    public static List<String> all(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(constant -> of((Enum<?>) constant))
                .toList();
    }

    /** The one of some words that was typed, in any letter case and with any hyphens. */
    public static String among(String typed, List<String> words) {
        return words.stream()
                .filter(word -> bare(word).equals(bare(typed.strip())))
                .findFirst()
                .orElseThrow(() -> new InputException(quote(typed) + " is not one of " + String.join(", ", words)
                        + "; the nearest is " + quote(nearest(typed, words))));
    }

    /** The constant of an enum whose word was typed. */
    public static <T> T constant(String typed, Class<T> type) {
        List<String> words = all(type);
        return type.getEnumConstants()[words.indexOf(among(typed, words))];
    }

    /** Reads true or false, yes or no, on or off, 1 or 0. */
    public static boolean isYes(String typed) {
        Boolean value = BooleanUtils.toBooleanObject(typed);
        if (value == null) {
            throw new InputException(quote(typed) + " must be true or false, or yes or no");
        }
        return value;
    }

    /** The word most like a wrong one. A dotted key may be in the wrong section, so its last part counts most. */
    public static String nearest(String wrong, Collection<String> words) {
        String typed = bare(StringUtils.left(wrong, LONGEST_COMPARED));
        return Collections.min(
                words,
                Comparator.comparingInt(word ->
                        EDITS.apply(typed, bare(word)) + 2 * EDITS.apply(lastPart(typed), lastPart(bare(word)))));
    }

    /** Whether a wrong key's last part looks like a slip for a key's, or like a short form of it. */
    public static boolean isClose(String wrong, String key) {
        String typed = lastPart(bare(StringUtils.left(wrong, LONGEST_COMPARED)));
        String meant = lastPart(bare(key));
        int edits = EDITS.apply(typed, meant);
        return 3 * edits <= typed.length() + meant.length() || edits == meant.length() - typed.length();
    }

    /** Whether two words differ by no more than a wrong letter, or by two that were added or dropped. */
    public static boolean isSlipFor(String typed, String word) {
        return EDITS.apply(bare(StringUtils.left(typed, LONGEST_COMPARED)), bare(word)) <= 2;
    }

    private static String lastPart(String key) {
        return key.substring(StringUtils.stripEnd(key, ".").lastIndexOf('.') + 1);
    }
}
