package org.planetfix.files.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes maps, lists, arrays of numbers, strings, numbers and booleans as JSON. */
public final class JsonText {

    /** Jackson's streaming layer alone: its object mapper takes longer to load than a short flight to navigate. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private JsonText() {}

    /** The maps, lists, strings, numbers and booleans of a text that holds one value. Null becomes NaN. */
    public static Object read(String text) throws IOException {
        try (JsonParser json = FACTORY.createParser(text)) {
            Object value = read(json, json.nextToken());
            if (json.nextToken() != null) {
                throw new JsonParseException(json, "more follows the value");
            }
            return value;
        }
    }

    private static Object read(JsonParser json, JsonToken first) throws IOException {
        if (first == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                map.put(name, read(json, json.nextToken()));
            }
            return map;
        }
        if (first == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            for (JsonToken next = json.nextToken(); next != JsonToken.END_ARRAY; next = json.nextToken()) {
                list.add(read(json, next));
            }
            return list;
        }
        if (first == JsonToken.VALUE_STRING) {
            return json.getText();
        }
        if (first == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        return first.isBoolean() ? json.getBooleanValue() : json.getNumberValue();
    }

    /** A number that is not finite becomes null. */
    public static void write(Writer out, Object value, boolean indented) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            write(indented ? json.useDefaultPrettyPrinter() : json, value);
        }
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
