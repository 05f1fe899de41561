package org.planetfix.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.planetfix.cli.Run.planetfix;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planetfix.camera.Refusal;
import org.planetfix.estimation.Finding;
import org.planetfix.files.text.Keyword;
import org.planetfix.files.text.Limits;
import org.planetfix.report.page.Advice;
import org.planetfix.sighting.Survey;
import org.planetfix.stars.Unsolved;

/**
 * Writes {@code docs/reference.md}. Scenario keys, findings and limits come from the source, and the results' keys
 * and columns from small runs of each command.
 */
public final class Reference {

    private static final Path SOURCE = Path.of("src/main/java/org/planetfix");
    private static final String CRUISE =
            "navigate examples/mars-cruise/sightings.csv --initial examples/mars-cruise/initial.opm";

    /** Together these give every key and every column. Each starts with the name of its output. */
    private static final List<String> RUNS = List.of(
            "a " + CRUISE
                    + " --truth examples/mars-cruise/truth.opm --arrival Mars --bias-sigma-arcsec 3 --scale-sigma-percent 1",
            "b simulate --set duration=30min --arrival Mars",
            "c simulate --set duration=1h --runs 2 --arrival Mars",
            "d navigate @c/sightings.csv --initial @c/initial.opm --truth @b/trajectory.oem",
            "e plan --set duration=1h --arrival Mars",
            "f navigate src/test/resources/format-2/discs/frames.csv --initial src/test/resources/format-2/discs/initial.opm",
            "g simulate --set duration=1h --runs 2 --arrival Mars --set guidance.body=Mars --set guidance.corrections=1h",
            "h target --initial @a --at 2021-02-12 --arrival Mars --b-dot-t-km 8000 --b-dot-r-km 0",
            "i simulate mars-orbit --set duration=30min",
            "j navigate @i/sightings.csv --initial @i/initial.opm",
            "k plan --set duration=1h --set guidance.body=Mars --set guidance.corrections=1h",
            "measure measure src/test/resources/format-2/discs/frames/000002.png --body Mars",
            "solve solve src/test/resources/format-2/stars/frames.csv");

    /** The keys inside these are the user's names, or a source's. */
    private static final Set<String> BY_NAME =
            Set.of("arrival_uncorrected.", "bodies.", "pictures.", "error_budget.", "filter_error_budget.");

    private static final Pattern SCENARIO_KEY = Pattern.compile("( *)([\\w.]+):([^#]*)(?:# *(.*))?");
    private static final Pattern REMARK =
            Pattern.compile("new Remark\\(\\s*(?:\\w+ \\? )?\"([a-z-]+)\"(?: : \"([a-z-]+)\")?");

    private final Glossary glossary = new Glossary();
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Set<String>> commandsByKey = new LinkedHashMap<>();
    private final Map<String, Set<String>> columns = new TreeMap<>();

    private Reference() throws IOException {}

    /** Takes a scratch folder and the file to write. It runs in the checkout's root. */
    public static void main(String[] args) throws Exception {
        Reference reference = new Reference();
        reference.run(Path.of(args[0]));
        reference.text.append("""
                # Reference

                This page lists the names that scenarios and results use. Each command's `--help` lists its options.
                The page is written from the code by `.ci/reference --write`, so do not edit it.
                """);
        reference.scenarioKeys();
        reference.findings();
        reference.statuses();
        reference.results();
        reference.limits();
        Files.writeString(Path.of(args[1]), reference.text);
        if (!reference.glossary.faults.isEmpty()) {
            throw new AssertionError("config/reference.txt:\n" + String.join("\n", reference.glossary.faults));
        }
    }

    private void run(Path scratch) throws IOException {
        for (String line : RUNS) {
            String[] words = line.replace("@", scratch + "/").split(" ", 2);
            Path out = scratch.resolve(words[0]);
            Run run = planetfix((Object[]) (words[1] + " --out " + out).split(" "));
            if (run.status() > 1) {
                throw new AssertionError(line + ": " + run.err());
            }
            try (Stream<Path> files = Files.walk(out)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    String name = file.getFileName().toString();
                    if (name.equals("summary.json")) {
                        addKeys("", new ObjectMapper().readTree(file.toFile()), words[1].split(" ")[0]);
                    } else if (name.endsWith(".csv") || file.equals(out)) {
                        columns.computeIfAbsent(name, first -> new LinkedHashSet<>())
                                .addAll(List.of(Files.readAllLines(file).get(0).split(",")));
                    }
                }
            }
        }
    }

    private void addKeys(String prefix, JsonNode json, String command) {
        json.properties().forEach(entry -> {
            String key = prefix + (BY_NAME.contains(prefix) ? "NAME" : entry.getKey());
            if (entry.getValue().isObject()) {
                addKeys(key + ".", entry.getValue(), command);
            } else {
                commandsByKey.computeIfAbsent(key, first -> new TreeSet<>()).add(command);
            }
        });
    }

    private void scenarioKeys() throws IOException {
        table(
                "## Scenario keys",
                "A key may be nested or dotted. Every quantity but zero has its unit. [Simulate](simulate.md) shows how to write a scenario.",
                "Key",
                "Default",
                "Meaning");
        List<String> path = new ArrayList<>();
        List<String> lines =
                Files.readAllLines(Path.of("src/main/resources/org/planetfix/files/scenario/defaults.yaml"));
        for (int i = 0; i < lines.size(); i++) {
            Matcher key = SCENARIO_KEY.matcher(lines.get(i));
            if (key.matches()) {
                path.subList(key.group(1).length() / 2, path.size()).clear();
                path.add(key.group(2));
                String name = String.join(".", path);
                String value = key.group(3).replaceFirst("[&*]\\w+", "").strip();
                if (key.group(4) != null) {
                    row(code(List.of(name)), value.isEmpty() ? "" : code(List.of(value)), key.group(4));
                } else if (i + 1 == lines.size() || !lines.get(i + 1).startsWith(key.group(1) + " ")) {
                    glossary.faults.add("defaults.yaml has no comment on the line of " + name);
                }
            }
        }
    }

    private void findings() throws IOException {
        table(
                "## Findings",
                "A grave finding makes a result untrusted, and the exit status 1. These are the filter's own. Where the last\ncolumn is empty, the finding's own text says more.",
                "Kind",
                "Meaning",
                "What to do");
        for (Finding.Kind kind : Finding.Kind.values()) {
            row(
                    code(List.of(Keyword.of(kind))),
                    (kind.isGrave() ? "Grave. " : "") + javadoc("estimation/Finding.java", kind.name()),
                    Advice.on(kind).to(Advice.Reader.COMMAND_LINE).replaceAll("--[a-z\\d-]+( n-body| auto)?", "`$0`"));
        }
        Set<String> kinds = new TreeSet<>();
        try (Stream<Path> files = Files.walk(SOURCE)) {
            // The remarks on a lens are only printed, and no script sees their kinds.
            for (Path file : files.filter(path -> Files.isRegularFile(path) && !path.endsWith("LensReport.java"))
                    .toList()) {
                REMARK.matcher(Files.readString(file)).results().forEach(found -> {
                    kinds.add(found.group(1));
                    kinds.add(requireNonNullElse(found.group(2), found.group(1)));
                });
            }
        }
        table(
                "",
                "These come from a truth, an arrival, a simulated flight or a plan. Each one's text says what to do.",
                "Kind",
                "Meaning");
        glossary.sort("findings", kinds).forEach((entry, names) -> row(code(names), entry.meaning()));
    }

    private void statuses() {
        table(
                "## Statuses of pictures",
                "A picture's status is `ok`, or says why `navigate`, `solve` or `measure` got no result from it.",
                "Status",
                "Meaning");
        List<String> names = new ArrayList<>(List.of("no-planet", "no-time", "unreadable"));
        Stream.of(Survey.Reason.values(), Unsolved.values(), Refusal.values())
                .flatMap(Stream::of)
                .forEach(reason -> names.add(reason.toString()));
        glossary.sort("statuses", names).forEach((entry, some) -> row(code(some), entry.meaning()));
    }

    private void results() {
        table(
                "## Keys of `summary.json`",
                "A figure that does not exist is `null`, and a dot leads into a nested object. In a Monte Carlo, errors and σ are RMS\nvalues, the NEES is the mean, and counts are totals. `merge` writes what `simulate` does.",
                "Key",
                "Written by",
                "Meaning");
        glossary.sort("summary.json", commandsByKey.keySet())
                .forEach((entry, keys) -> row(
                        code(keys),
                        keys.stream()
                                .flatMap(key -> commandsByKey.get(key).stream())
                                .distinct()
                                .sorted()
                                .collect(joining(", ")),
                        entry.meaning()));
        text.append("\n## Columns\n");
        glossary.introductions.forEach((file, introduction) -> {
            if (!introduction.isEmpty()) {
                table("### `" + file + "`", introduction, "Column", "Meaning");
                glossary.sort(file, requireNonNullElse(columns.remove(file), Set.of()))
                        .forEach((entry, names) -> row(code(names), entry.meaning()));
            }
        });
        columns.forEach((file, names) -> glossary.faults.add("there is no section for " + file + ": " + names));
    }

    private void limits() throws ReflectiveOperationException, IOException {
        table(
                "## Limits",
                "Beyond a limit, the input is refused by name. A gzipped file counts as what it unpacks to.",
                "What",
                "At most");
        for (Field limit : Limits.class.getDeclaredFields()) {
            row(javadoc("files/text/Limits.java", limit.getName()), valueOf(limit));
        }
        for (Glossary.Entry entry : glossary.entries.get("limits")) {
            String[] name = entry.names().get(0).split("\\.(?=\\w+$)");
            row(
                    entry.meaning(),
                    valueOf(Class.forName("org.planetfix." + name[0]).getDeclaredField(name[1])));
        }
    }

    private static String valueOf(Field constant) throws IllegalAccessException {
        constant.setAccessible(true);
        long value = ((Number) constant.get(null)).longValue();
        boolean mebibytes = constant.getName().matches(".*BYTES|LARGEST") && value % (1 << 20) == 0;
        return String.format(Locale.ROOT, mebibytes ? "%,d MiB" : "%,d", mebibytes ? value >> 20 : value);
    }

    /** The comment on a constant, as Markdown. */
    private static String javadoc(String file, String constant) throws IOException {
        Matcher comment = Pattern.compile("(?s)/\\*\\*((?:(?!\\*/).)*)\\*/[\\w\\s]*\\b" + constant + "\\b")
                .matcher(Files.readString(SOURCE.resolve(file)));
        if (!comment.find()) {
            throw new AssertionError(file + " has no comment on " + constant);
        }
        return Pattern.compile("\\{@(?:link #(\\w+)|code ([^}]+))}")
                .matcher(comment.group(1).replaceAll("\\s*\n\\s*\\*?\\s*", " ").strip())
                .replaceAll(tag -> Matcher.quoteReplacement(
                        code(List.of(tag.group(1) == null ? tag.group(2) : Keyword.of(tag.group(1))))));
    }

    private static String code(List<String> names) {
        return names.stream().map(name -> "`" + name + "`").collect(joining(", "));
    }

    private void table(String heading, String introduction, String... header) {
        text.append(heading.isEmpty() ? "" : "\n" + heading + "\n").append("\n" + introduction + "\n\n");
        row(header);
        text.append("|---".repeat(header.length)).append("|\n");
    }

    private void row(String... cells) {
        text.append(Stream.of(cells).collect(joining(" | ", "| ", " |\n")));
    }
}
