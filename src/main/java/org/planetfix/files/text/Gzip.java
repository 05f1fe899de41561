package org.planetfix.files.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.planetfix.files.InputException;

/** Files that may be gzipped, which their first bytes tell. */
public final class Gzip {

    private static final byte[] MAGIC = {0x1F, (byte) 0x8B};

    private static final int USUAL_BYTES = 32 << 20;

    private Gzip() {}

    /** Hands a file's content to a reader, and closes the file. */
    static <T> T read(Path file, IOFunction<InputStream, T> reader) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                InputStream content = unpacked(in)) {
            return reader.apply(content);
        }
    }

    /**
     * The first bytes of a file's content, a character for each, to tell its format by. There are none for a pipe,
     * whose start this would use up, nor for a file that cannot be read, which its reader will report.
     */
    public static String start(Path file, int bytes) {
        try {
            return Files.isRegularFile(file) ? new String(read(file, in -> in.readNBytes(bytes)), ISO_8859_1) : "";
        } catch (IOException leftToTheReader) {
            return "";
        }
    }

    /**
     * The whole content of a plain file. A large one is measured first, so that the limit comes before the end of the
     * memory.
     */
    public static byte[] whole(Path file, long mostBytes) {
        try {
            byte[] start = read(file, in -> in.readNBytes(USUAL_BYTES));
            if (start.length < USUAL_BYTES) {
                return start;
            }
            long size = read(file, in -> IOUtils.skip(in, mostBytes + 1));
            Limits.requireAtMost(file, size, mostBytes);
            return read(file, in -> IOUtils.toByteArray(in, size));
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** The content of a stream, which may be a pipe. */
    static InputStream unpacked(InputStream stream) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, MAGIC.length) {
            /** A pipe cannot say, and the JDK looks for the next of several joined files only if some is left. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] start = in.readNBytes(MAGIC.length);
        in.unread(start);
        return Arrays.equals(start, MAGIC) ? new GZIPInputStream(in, 1 << 16) : in;
    }
}
