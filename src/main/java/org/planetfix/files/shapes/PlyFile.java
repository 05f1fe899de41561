package org.planetfix.files.shapes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.planetfix.files.InputException.quote;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planetfix.files.InputException;
import org.planetfix.files.text.Numbers;
import org.planetfix.sky.Mesh;

/** The Stanford polygon format, as text or in either byte order. Elements and properties of no use are passed over. */
final class PlyFile {

    private static final int LONGEST_LIST = 1000;

    private final ByteBuffer bytes;
    private final List<Element> elements = new ArrayList<>();
    private boolean ascii;
    private String place = "the header";

    private record Element(String name, long count, List<Property> properties) {}

    /** A list has a type for its length. */
    private record Property(
            String name, String type, @Nullable String lengthType) {}

    private PlyFile(byte[] content) {
        bytes = ByteBuffer.wrap(content);
    }

    static Mesh read(Path file, byte[] content) {
        PlyFile ply = new PlyFile(content);
        Polygons polygons = new Polygons();
        try {
            ply.readHeader();
            ply.elements.forEach(element -> ply.read(element, polygons));
        } catch (BufferUnderflowException e) {
            throw new InputException(file, "is cut short in " + ply.place);
        } catch (InputException e) {
            throw new InputException(file, "in " + ply.place + ", " + e.getMessage());
        }
        return polygons.mesh(file, false);
    }

    private void readHeader() {
        for (String line = line(); !line.equals("end_header"); line = line()) {
            String[] words = line.split("\\s+", -1);
            if (line.matches("format\\s+(ascii|binary_(little|big)_endian)\\s.*")) {
                ascii = words[1].equals("ascii");
                bytes.order(words[1].contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            } else if (line.matches("element\\s+\\S+\\s+\\d{1,12}")) {
                elements.add(new Element(words[1], Long.parseLong(words[2]), new ArrayList<>()));
                Polygons.requireAtMost(words[1].equals("face") ? Long.parseLong(words[2]) : 0);
            } else if (line.matches("property\\s+(list\\s+\\S+\\s+)?\\S+\\s+\\S+") && !elements.isEmpty()) {
                int last = words.length - 1;
                elements.get(elements.size() - 1)
                        .properties
                        .add(new Property(words[last], words[last - 1], last > 2 ? words[2] : null));
            } else if (!line.matches("(?s).{0,3}ply|(comment|obj_info).*|")) {
                throw new InputException(quote(line) + " is no line of a PLY header");
            }
        }
    }

    private void read(Element element, Polygons polygons) {
        List<String> names = element.properties.stream().map(Property::name).toList();
        int[] wanted =
                switch (element.name) {
                    case "vertex" -> new int[] {names.indexOf("x"), names.indexOf("y"), names.indexOf("z")};
                    case "face" -> new int[] {Math.max(names.indexOf("vertex_indices"), names.indexOf("vertex_index"))};
                    default -> new int[0];
                };
        if (Arrays.stream(wanted)
                .anyMatch(i -> i < 0 || (element.properties.get(i).lengthType == null) != (wanted.length == 3))) {
            throw new InputException("a vertex needs x, y and z, and a face a list vertex_indices");
        }
        for (long row = 1; row <= element.count && !names.isEmpty(); row++) {
            place = element.name + " " + row;
            double[][] values = element.properties.stream().map(this::values).toArray(double[][]::new);
            if (wanted.length == 3) {
                polygons.addVertex(values[wanted[0]][0], values[wanted[1]][0], values[wanted[2]][0]);
            } else if (wanted.length == 1) {
                polygons.addFace(Polygons.whole(values[wanted[0]]));
            }
        }
    }

    private double[] values(Property property) {
        int length = property.lengthType == null ? 1 : Polygons.whole(number(property.lengthType))[0];
        if (length > LONGEST_LIST) {
            throw new InputException("a list is longer than the limit of " + LONGEST_LIST);
        }
        double[] values = new double[length];
        Arrays.setAll(values, i -> number(property.type));
        return values;
    }

    private double number(String type) {
        if (ascii) {
            return Numbers.parse(word());
        }
        return switch (type) {
            case "char", "int8" -> bytes.get();
            case "uchar", "uint8" -> Byte.toUnsignedInt(bytes.get());
            case "short", "int16" -> bytes.getShort();
            case "ushort", "uint16" -> Short.toUnsignedInt(bytes.getShort());
            case "int", "int32" -> bytes.getInt();
            case "uint", "uint32" -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "float", "float32" -> bytes.getFloat();
            case "double", "float64" -> bytes.getDouble();
            default -> throw new InputException(quote(type) + " is no type of PLY");
        };
    }

    private String line() {
        StringBuilder line = new StringBuilder();
        for (byte next = bytes.get(); next != '\n'; next = bytes.get()) {
            line.append((char) Byte.toUnsignedInt(next));
        }
        return line.toString().strip();
    }

    private String word() {
        int start = bytes.position();
        while (bytes.get() <= ' ') {
            start++;
        }
        while (bytes.hasRemaining() && bytes.get(bytes.position()) > ' ') {
            bytes.get();
        }
        return new String(bytes.array(), start, bytes.position() - start, ISO_8859_1);
    }
}
