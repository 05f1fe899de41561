package org.planetfix.files.text;

import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_COMMA;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_YAML_COMMENTS;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planetfix.files.InputException;
import org.xml.sax.Attributes;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * Named values as YAML, JSON and XML all have them. Tags and attributes are left out, an alias is only its name, and no
 * object is ever built.
 *
 * @param name empty for the root, for each document in it and for an item of a list
 * @param text empty for a list, a mapping and JSON's null
 */
public record Tree(String name, String text, List<Tree> children) {

    private static final Pattern JSON = Pattern.compile("[\\s\\h\\[]*+\\{[\\s\\h]*+[\"/]");

    /** The first child with this name. */
    public Optional<Tree> child(String wanted) {
        return children.stream().filter(child -> child.name.equals(wanted)).findFirst();
    }

    /** The text of that child; empty if there is none. */
    public String textOf(String wanted) {
        return child(wanted).map(Tree::text).orElse("");
    }

    /** The children of that child; none if there is none. */
    public List<Tree> under(String wanted) {
        return child(wanted).map(Tree::children).orElse(List.of());
    }

    /** This and all below it, in the order of the file. */
    public Stream<Tree> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Tree::all));
    }

    /** Reads a text in any of the three syntaxes. */
    public static Tree parse(Path file, String text) {
        Builder builder = new Builder(file);
        if (Xml.isXml(text)) {
            builder.parse(file, text);
        } else if (JSON.matcher(text).lookingAt()) {
            // OpenCV writes comments and numbers such as "1.", Python writes NaN, and people leave a last comma.
            builder.read(
                    JsonFactory.builder()
                            .enable(
                                    ALLOW_JAVA_COMMENTS,
                                    ALLOW_YAML_COMMENTS,
                                    ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                                    ALLOW_NON_NUMERIC_NUMBERS,
                                    ALLOW_TRAILING_COMMA)
                            .build(),
                    text.replace('\u00A0', ' '));
        } else {
            LoaderOptions options = new LoaderOptions();
            options.setCodePointLimit(Integer.MAX_VALUE);
            // OpenCV's first line is not YAML.
            builder.read(
                    YAMLFactory.builder().loaderOptions(options).build(),
                    text.replaceAll("(?m)^(%YAML:|//).*", "").replaceAll("\\h", " "));
        }
        return new Tree("", "", builder.children.getFirst());
    }

    private static final class Builder extends Xml {

        private final Path file;
        private final Deque<List<Tree>> children = new ArrayDeque<>(List.of(new ArrayList<>()));

        private int values;

        Builder(Path file) {
            this.file = file;
        }

        @Override
        protected void open(String name, Attributes attributes) {
            descend();
        }

        private void descend() {
            if (children.size() > Limits.TREE_LEVELS || ++values > Limits.TREE_VALUES) {
                throw new InputException(
                        file, "has over " + Limits.TREE_VALUES + " values, or over " + Limits.TREE_LEVELS + " levels");
            }
            children.push(new ArrayList<>());
        }

        @Override
        protected void close(String name, String text) {
            Tree done = new Tree(name, text, List.copyOf(children.pop()));
            children.getFirst().add(done);
        }

        void read(JsonFactory syntax, String content) {
            try (JsonParser json = syntax.createParser(content)) {
                for (JsonToken token; (token = json.nextToken()) != null; ) {
                    if (token.isStructStart() || token.isScalarValue()) {
                        descend();
                    }
                    if (token.isStructEnd() || token.isScalarValue()) {
                        boolean hasText = token.isScalarValue() && token != JsonToken.VALUE_NULL;
                        close(
                                Objects.toString(json.currentName(), ""),
                                hasText ? json.getText().strip() : "");
                    }
                }
            } catch (JsonProcessingException e) {
                String cause = e.getCause() instanceof MarkedYAMLException yaml
                        ? yaml.getProblem()
                        : e.getOriginalMessage().replaceFirst("(?s) \\(.*Source: .*|, from `.*`", "");
                int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
                throw new InputException(file, line, "not valid " + syntax.getFormatName() + ": " + cause);
            } catch (IOException e) {
                throw InputException.unreadable(file, e);
            }
        }
    }
}
