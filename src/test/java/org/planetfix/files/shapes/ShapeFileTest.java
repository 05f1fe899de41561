package org.planetfix.files.shapes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planetfix.files.InputException;
import org.planetfix.sky.Mesh;

class ShapeFileTest {

    /** An octahedron with radii of 3, 2 and 1 km, whose volume is 8 km³. */
    private static final int[][] VERTICES = {{3, 0, 0}, {-3, 0, 0}, {0, 2, 0}, {0, -2, 0}, {0, 0, 1}, {0, 0, -1}};

    private static final int[][] FACETS = {
        {0, 2, 4}, {2, 1, 4}, {1, 3, 4}, {3, 0, 4}, {2, 0, 5}, {1, 2, 5}, {3, 1, 5}, {0, 3, 5}
    };
    private static final double MEAN_RADIUS = 1e3 * Math.cbrt(6 / Math.PI);

    @TempDir
    Path folder;

    /** The format takes the row's number from 1, and then its three values. */
    private static String rows(String format, int[][] rows, int plus) {
        return IntStream.range(0, rows.length)
                .mapToObj(i ->
                        String.format(format, i + 1, rows[i][0] + plus, rows[i][1] + plus, rows[i][2] + plus) + "\n")
                .collect(Collectors.joining());
    }

    private static String plyHeader(String format) {
        return "ply\nformat " + format
                + " 1.0\ncomment made up\nelement vertex 6\nproperty uchar red\nproperty float x\n"
                + "property float y\nproperty double z\nelement face 8\nproperty list uchar int vertex_indices\nend_header\n";
    }

    private static String binaryPly(ByteOrder order) {
        ByteBuffer data = ByteBuffer.allocate(6 * 17 + 8 * 13).order(order);
        Stream.of(VERTICES)
                .forEach(v -> data.put((byte) 200).putFloat(v[0]).putFloat(v[1]).putDouble(v[2]));
        Stream.of(FACETS)
                .forEach(f -> data.put((byte) 3).putInt(f[0]).putInt(f[1]).putInt(f[2]));
        return plyHeader(order == ByteOrder.BIG_ENDIAN ? "binary_big_endian" : "binary_little_endian")
                + new String(data.array(), ISO_8859_1);
    }

    private static Map<String, String> files() {
        String three = "%2$d %3$d %4$d";
        String obj = rows("v " + three, VERTICES, 0);
        return new TreeMap<>(Map.of(
                "plain.obj", "# a comment\n" + obj + rows("f " + three, FACETS, 1),
                "normals.obj",
                        ("mtllib x.mtl\no rock\n" + obj + "vn 0 0 1\ns off\n"
                                        + rows("f %2$d//1\t%3$d//1 %4$d//1 # x", FACETS, 1))
                                .replace("\n", "\r\n"),
                "relative.obj", obj + rows("f " + three, FACETS, -6),
                "from-zero.tab", obj + rows("f " + three, FACETS, 0),
                "gaskell.tab", "6\n" + rows("%d %d %d %d", VERTICES, 0) + "8\n" + rows("%d %d %d %d", FACETS, 1),
                "thomas.tab", " 6 8\n" + rows("%2$d.0D+00 %3$d %4$d", VERTICES, 0) + rows(three, FACETS, 0),
                "text.ply", plyHeader("ascii") + rows("%d %d %d %d", VERTICES, 0) + rows("3 " + three, FACETS, 0),
                "little.ply", binaryPly(ByteOrder.LITTLE_ENDIAN),
                "big.ply", binaryPly(ByteOrder.BIG_ENDIAN)));
    }

    private Mesh read(String name, String content) throws IOException {
        return ShapeFile.read(Files.writeString(folder.resolve(name), content, ISO_8859_1));
    }

    @Test
    void everyFormatGivesTheSameShapeZippedOrNot() throws IOException {
        for (Map.Entry<String, String> file : files().entrySet()) {
            Path zipped = folder.resolve(file.getKey() + ".gz");
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
                out.write(file.getValue().getBytes(ISO_8859_1));
            }
            for (Mesh mesh : List.of(read(file.getKey(), file.getValue()), ShapeFile.read(zipped))) {
                assertThat(mesh.meanRadius()).as(file.getKey()).isCloseTo(MEAN_RADIUS, within(1e-9));
                assertThat(mesh.vertex(3)).as(file.getKey()).isEqualTo(new Vector3D(0, -2e3, 0));
            }
        }
    }

    @Test
    void aFileThatIsCutShortIsRefusedByName() {
        files().forEach((name, content) -> {
            for (int length = 1; length < content.length() - 12; length += 7) {
                String part = content.substring(0, length);
                assertThatThrownBy(() -> read(name, part))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(name);
            }
        });
    }

    @Test
    void aChangedByteGivesAShapeOrARefusal() throws IOException {
        Random random = new Random(1);
        for (Map.Entry<String, String> file : files().entrySet()) {
            for (int trial = 0; trial < 40; trial++) {
                char[] content = file.getValue().toCharArray();
                content[random.nextInt(content.length)] = "0-9/ \n.e\u00ff".charAt(random.nextInt(9));
                try {
                    assertThat(read(file.getKey(), new String(content)).meanRadius())
                            .isPositive();
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining(file.getKey());
                }
            }
        }
    }

    @Test
    void aFaultIsPlaced() {
        assertThatThrownBy(() -> read("a.obj", "v 1 2 3\nv 1 x 3\nv 1 2 3\n")).hasMessageContaining("a.obj, line 2");
        assertThatThrownBy(() -> read("a.ply", plyHeader("ascii").replace("face 8", "face 2000000")))
                .hasMessageContaining("limit of 1048576 facets");
    }

    @Test
    void aShapeInMetresIsRefused() {
        Path file = Path.of("rock.obj");
        Mesh inMetres =
                Mesh.ofSphere(8, unit -> new Vector3D(600e3 * unit.getX(), 400e3 * unit.getY(), 400e3 * unit.getZ()));
        assertThatThrownBy(() -> ShapeFile.requireKilometres(file, inMetres, 450.0))
                .hasMessageContaining("rock.obj: is not in km");
        assertThatThrownBy(() -> ShapeFile.requireKilometres(file, inMetres, null))
                .hasMessageContaining("rock.obj: is not in km");
        ShapeFile.requireKilometres(file, inMetres, 450e3);
    }

    @Test
    void aRowOfAnotherWidthIsNotReadShifted() {
        assertThatThrownBy(() -> read("a.tab", files().get("gaskell.tab").replace("3 0 2 0", "3 2 0")))
                .hasMessageContaining("line 4: this vertex has 3 numbers, and the first has 4");
        assertThatThrownBy(() -> read("a.tab", files().get("from-zero.tab").replace("v 0 2 0", "v 0,1 2 0")))
                .hasMessageContaining("line 3: this vertex has 4 numbers, and the first has 3");
    }
}
