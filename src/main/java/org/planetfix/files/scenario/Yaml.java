package org.planetfix.files.scenario;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Flattens YAML into settings with dotted keys. Every value stays the text that was written. */
final class Yaml {

    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int MOST_VALUES = 20_000;
    private static final int DEEPEST = 8;

    /** "key:value", which YAML would take for one word. */
    private static final Pattern NO_SPACE_AFTER_COLON = Pattern.compile("(?m)^( *+(?:- ++)?[A-Za-z][\\w.-]++:)(?=\\S)");

    private final @Nullable Path file;
    private final List<Setting> settings = new ArrayList<>();
    private int values;

    private Yaml(@Nullable Path file) {
        this.file = file;
    }

    static List<Setting> read(Path file, String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new InputException(file, "has over " + MOST_CHARACTERS + " characters, too many for a scenario");
        }
        try {
            Node root = compose(NO_SPACE_AFTER_COLON.matcher(plain(text)).replaceAll("$1 "));
            if (!(root instanceof MappingNode)) {
                throw new InputException(file, "is no scenario: it has no lines like 'duration: 3 d'");
            }
            return new Yaml(file).flatten("", root, 1, 0);
        } catch (MarkedYAMLException e) {
            // An open quote or bracket shows only later, and the context is where it began.
            boolean open =
                    e.getContextMark() != null && String.valueOf(e.getContext()).matches(".*(quoted|flow|simple).*");
            int line = (open ? e.getContextMark() : e.getProblemMark()).getLine() + 1;
            throw new InputException(
                    file,
                    line,
                    "not valid YAML (" + e.getProblem() + "); check the indentation, the colons and the quotes");
        } catch (YAMLException e) {
            throw new InputException(file, "not valid YAML: " + e.getMessage());
        }
    }

    /** The value of a {@code --set}: YAML if it is in brackets or braces, and otherwise text. */
    static List<Setting> read(String key, String value) {
        String text = plain(value).strip();
        if (!text.matches("(?s)[\\[{\"'].*|null|~")) {
            return List.of(new Setting(key, text.isEmpty() ? List.of() : List.of(text), null, 0));
        }
        try {
            return new Yaml(null).flatten(key, compose(text), 0, 0);
        } catch (YAMLException e) {
            throw new Setting(key, List.of(), null, 0).error(InputException.quote(text) + " is not valid YAML");
        }
    }

    /** Undoes what editors and word processors do to text. */
    private static String plain(String text) {
        return text.replace("\u200B", "")
                .replace("\t", "  ")
                .replaceAll("\\h", " ")
                .replaceAll("[“„]([^“”\n]*+)[”“]", "\"$1\"")
                .replaceAll("‘([^‘’\n]*+)’", "'$1'");
    }

    private static Node compose(String text) {
        LoaderOptions options = new LoaderOptions();
        return new Composer(new ParserImpl(new StreamReader(new StringReader(text)), options), new Resolver(), options)
                .getSingleNode();
    }

    private List<Setting> flatten(String key, Node node, int line, int depth) {
        Setting unset = new Setting(key, List.of(), file, line);
        if (depth > DEEPEST || ++values > MOST_VALUES) {
            throw unset.error("the scenario is nested too deeply, or has over " + MOST_VALUES + " values");
        }
        if (node instanceof MappingNode mapping && !mapping.getValue().isEmpty()) {
            for (NodeTuple pair : mapping.getValue()) {
                String name = pair.getKeyNode() instanceof ScalarNode word ? word.getValue() : "?";
                flatten(
                        key.isEmpty() ? name : key + "." + name,
                        pair.getValueNode(),
                        lineOf(pair.getKeyNode()),
                        depth + 1);
            }
        } else if (node instanceof SequenceNode list
                && list.getValue().stream().allMatch(ScalarNode.class::isInstance)) {
            settings.add(
                    new Setting(key, list.getValue().stream().map(Yaml::text).toList(), file, line));
        } else if (node instanceof SequenceNode list) {
            int number = 0;
            for (Node item : list.getValue()) {
                flatten(key + "." + ++number, item, lineOf(item), depth + 1);
            }
        } else if (node instanceof ScalarNode
                && !node.getTag().equals(Tag.NULL)
                && !text(node).isEmpty()) {
            settings.add(new Setting(key, List.of(text(node)), file, line));
        } else {
            settings.add(unset);
        }
        return settings;
    }

    private static String text(Node scalar) {
        return ((ScalarNode) scalar).getValue().strip().replaceAll("\\R", " ");
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
