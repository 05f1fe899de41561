package org.planetfix.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A result in its three forms: a few sentences for the terminal, {@code summary.json} and {@code report.html}. Each
 * topic adds to all three, in the order in which they are to be read.
 */
public final class Report {

    private final String title;
    private final String subtitle;
    private final List<String> sentences = new ArrayList<>();
    private final List<Remark> remarks = new ArrayList<>();
    private final Json keys = new Json();
    private final List<Consumer<Page>> sections = new ArrayList<>();

    public Report(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Adds a sentence or a few. The first is the headline. */
    public Report say(String sentence) {
        sentences.add(sentence);
        return this;
    }

    public Report add(Remark remark) {
        return addAll(List.of(remark));
    }

    /** The grave remarks come first, and otherwise they keep their order. */
    public Report addAll(List<Remark> more) {
        remarks.addAll(more);
        remarks.sort(Comparator.comparing(remark -> !remark.grave()));
        return this;
    }

    /** Adds a key to the summary. Scripts depend on the keys: add new ones, and change none. */
    public Report put(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Adds to the page. That is done only if the page is asked for, which a sweep never does. */
    public Report draw(Consumer<Page> section) {
        sections.add(section);
        return this;
    }

    public List<Remark> remarks() {
        return List.copyOf(remarks);
    }

    /** Whether no remark is grave. */
    public boolean trusted() {
        return remarks.stream().noneMatch(Remark::grave);
    }

    /** A few lines for the terminal, with the reasons for any distrust first. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(sentences.subList(0, 1));
        remarks.stream().filter(Remark::grave).forEach(remark -> lines.add("  ! " + remark.text()));
        sentences.stream().skip(1).forEach(sentence -> lines.add("  " + sentence));
        remarks.stream().filter(remark -> !remark.grave()).forEach(remark -> lines.add("  Note: " + remark.text()));
        return lines;
    }

    public Json summary() {
        return Json.of("trusted", trusted())
                .with("verdict", sentences.get(0))
                .with("findings", remarks.stream().map(Remark::json).toList())
                .with(keys);
    }

    /** Draws the page. Ask for it once, since topics may fill their plots as they go. */
    public Page page() {
        Page page =
                new Page(title, subtitle).verdict(sentences.get(0), sentences.subList(1, sentences.size()), remarks);
        sections.forEach(section -> section.accept(page));
        return page;
    }
}
