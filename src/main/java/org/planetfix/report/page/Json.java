package org.planetfix.report.page;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.planetfix.files.text.JsonText;

/**
 * A JSON object whose keys keep their order. It holds maps, lists, arrays of numbers, strings, numbers and booleans.
 */
public final class Json extends LinkedHashMap<String, Object> {

    private static final long serialVersionUID = 1;

    public static Json of(String key, Object value) {
        return new Json().with(key, value);
    }

    public Json with(String key, Object value) {
        put(key, value);
        return this;
    }

    public Json with(Map<String, ?> more) {
        putAll(more);
        return this;
    }

    /** The text of a file such as {@code summary.json}, a key to a line. A number that is not finite becomes null. */
    public String indented() {
        return text(true).replace("\r\n", "\n") + "\n";
    }

    /** Text that is safe inside an HTML script element, whatever its strings hold. */
    String forScript() {
        return text(false).replace("<", "\\u003c");
    }

    private String text(boolean indented) {
        StringWriter text = new StringWriter();
        Uncheck.run(() -> JsonText.write(text, this, indented));
        return text.toString();
    }
}
