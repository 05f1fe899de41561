package org.planetfix.files.ccsds;

import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.files.ccsds.ndm.odm.UserDefined;
import org.orekit.files.ccsds.utils.lexical.TokenType;
import org.planetfix.files.text.Limits;
import org.planetfix.files.text.TextFile;
import org.planetfix.files.text.Xml;
import org.xml.sax.Attributes;

/**
 * A line of KVN or a tag of XML, still as text. Orekit's own lexers know no namespaces, and refuse a unit before
 * anyone can tell whether its value is needed.
 *
 * @param name empty for a line of bare data
 * @param units empty if none are given
 */
record Token(TokenType type, String name, String content, String units, int line) {

    private static final Pattern COMMENT = Pattern.compile("COMMENT\\b[ =]*+(.*)");
    private static final Pattern ENTRY = Pattern.compile("([A-Z][A-Z_0-9]*+) ?= ?(.*)");
    private static final Pattern WITH_UNITS = Pattern.compile("([-+.\\d][^\\[]*+)\\[([^\\]]*+)]");
    private static final Pattern SECTION = Pattern.compile("([A-Z]++)_(START|STOP)");

    /** Hands on each token of a message in KVN. */
    static void ofKvn(TextFile text, Consumer<Token> tokens) {
        text.requireAtMost(Limits.WHOLE_FILE_BYTES);
        for (String line = text.nextWords(); line != null; line = text.nextWords()) {
            tokens.accept(ofLine(line, (int) text.lineNumber()));
        }
    }

    private static Token ofLine(String text, int line) {
        Matcher match = COMMENT.matcher(text);
        if (match.matches()) {
            return new Token(TokenType.ENTRY, "COMMENT", match.group(1), "", line);
        }
        if (match.usePattern(SECTION).matches()) {
            return new Token(TokenType.valueOf(match.group(2)), match.group(1), "", "", line);
        }
        if (!match.usePattern(ENTRY).matches()) {
            return new Token(TokenType.RAW_LINE, "", text, "", line);
        }
        Token entry = new Token(TokenType.ENTRY, match.group(1), match.group(2), "", line);
        Matcher quantity = WITH_UNITS.matcher(entry.content);
        if (!quantity.matches() || entry.isFreeText()) {
            return entry;
        }
        String number = quantity.group(1).strip();
        return new Token(entry.type, entry.name, number, quantity.group(2).strip(), line);
    }

    /** Hands on each token of a message in XML, qualified or not. */
    static void ofXml(TextFile text, Consumer<Token> tokens) {
        new Tags(tokens).parse(text.path(), text.rest());
    }

    /** Whether the value is a name, which may hold anything. */
    boolean isFreeText() {
        return name.startsWith("OBJECT_") || name.startsWith("PARTICIPANT_") || name.equals("ORIGINATOR");
    }

    Token withContent(String other) {
        return new Token(type, name, other, units, line);
    }

    /** Another entry, as if it stood on the same line. */
    Token entry(String keyword, String value) {
        return new Token(TokenType.ENTRY, keyword, value, "", line);
    }

    private static final class Tags extends Xml {

        private final Consumer<Token> tokens;

        /** The element last opened, until any is closed. */
        private @Nullable Token leaf;

        Tags(Consumer<Token> tokens) {
            this.tokens = tokens;
        }

        @Override
        protected void open(String name, Attributes attributes) {
            String keyword = name.equals("USER_DEFINED")
                    ? UserDefined.USER_DEFINED_PREFIX + value(attributes, "parameter")
                    : name;
            leaf = new Token(TokenType.START, keyword, "", value(attributes, "units"), line());

            tokens.accept(leaf);
            if (value(attributes, "id").endsWith("_VERS")) {
                tokens.accept(leaf.entry(value(attributes, "id"), value(attributes, "version")));
            }
        }

        @Override
        protected void close(String name, String content) {
            if (leaf != null) {
                tokens.accept(new Token(TokenType.ENTRY, leaf.name, content, leaf.units, leaf.line));
            }
            tokens.accept(new Token(TokenType.STOP, leaf == null ? name : leaf.name, "", "", line()));
            leaf = null;
        }

        private static String value(Attributes attributes, String name) {
            for (int i = 0; i < attributes.getLength(); i++) {
                if (localName(attributes.getQName(i)).equals(name)) {
                    return attributes.getValue(i).strip();
                }
            }
            return "";
        }
    }
}
