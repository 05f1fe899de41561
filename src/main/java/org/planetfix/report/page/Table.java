package org.planetfix.report.page;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table of a {@link Page}, with a row for each of some items. Columns of quantities are set to the right. */
public final class Table<T> {

    private static final Pattern QUANTITY = Pattern.compile("[-+±]?[\\d.,]+(e[-+]?\\d+)?( ?[^\\d\\s-]\\S*){0,2}|–?");

    private final List<T> items;
    private final StringBuilder header = new StringBuilder();
    private final List<StringBuilder> rows;

    public Table(Collection<T> items) {
        this.items = List.copyOf(items);
        this.rows = Stream.generate(StringBuilder::new).limit(items.size()).toList();
    }

    /** Adds the next column. */
    public Table<T> column(String heading, Function<T, String> cell) {
        List<String> cells = items.stream().map(cell).toList();
        boolean quantities = !cells.isEmpty() && cells.stream().allMatch(QUANTITY.asMatchPredicate());
        String style = quantities ? " class=\"number\">" : ">";
        header.append("<th" + style + Page.escape(heading) + "</th>");
        for (int i = 0; i < cells.size(); i++) {
            rows.get(i).append("<td" + style + Page.escape(cells.get(i)) + "</td>");
        }
        return this;
    }

    /** The HTML within each row, from the header down. */
    Stream<CharSequence> rows() {
        return Stream.concat(Stream.of(header), rows.stream());
    }
}
