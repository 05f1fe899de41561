package org.planetfix.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import org.planetfix.files.InputException;

/**
 * A user's text file: Unicode or Windows-1252, with any line ends, gzipped or not. It may be a pipe. Every fault is an
 * {@link InputException}.
 */
public final class TextFile implements AutoCloseable {

    private static final int HEAD_BYTES = 1 << 17;

    /** A line of the greatest length takes no more, in any encoding and with what the buffers read ahead. */
    private static final int LINE_BYTES = 8 * Limits.LINE_CHARS;

    /** A file that proves longer is measured to its end, since its rows could fill the memory before a limit does. */
    private static final int LONG_FILE_BYTES = 1 << 21;

    /** The rows of a plain file of this size fit in any heap. */
    private static final int HARMLESS_BYTES = 1 << 24;

    private final Path path;
    private final boolean packed;
    private final String head;
    private final BufferedReader reader;
    private long limit = Limits.FILE_BYTES;
    private boolean byLines = true;
    private long consumed;
    private long lineStart;
    private long line;
    private @Nullable String peeked;

    private TextFile(Path path, InputStream content) throws IOException {
        this.path = path;
        packed = content instanceof GZIPInputStream;
        InputStream in = new BufferedInputStream(content, HEAD_BYTES);
        in.mark(HEAD_BYTES);
        byte[] start = in.readNBytes(HEAD_BYTES);
        in.reset();
        Charset charset = charset(start);
        head = withoutMarks(new String(start, charset));
        if (head.isBlank() && start.length < HEAD_BYTES) {
            throw new InputException(path, "is empty");
        }
        if (head.startsWith("PK\3\4")) {
            throw new InputException(path, "is a workbook or a zip archive, not text; save it as CSV, or unpack it");
        }
        if (head.indexOf('\0') >= 0 || head.startsWith("\u001F")) {
            throw new InputException(path, "is not a text file; unpack it, or save it as UTF-8");
        }
        InputStream counted = BoundedInputStream.builder()
                .setInputStream(in)
                .setAfterRead(this::count)
                .get();
        reader = new BufferedReader(new InputStreamReader(counted, charset));
    }

    /**
     * Text has a zero byte only in UTF-16 and UTF-32, which Jackson tells apart by the mark or the first letter. Among
     * legacy code pages the other detector guesses by language, which numbers lack: it takes 10°30 for Chinese.
     */
    private static Charset charset(byte[] start) throws IOException {
        String name = ArrayUtils.contains(start, (byte) 0)
                ? unicodeName(start)
                : String.valueOf(UniversalDetector.detectCharset(new ByteArrayInputStream(start)));
        return name.equals("US-ASCII") ? UTF_8 : Charset.forName(name.startsWith("UTF") ? name : "windows-1252");
    }

    private static String unicodeName(byte[] start) throws IOException {
        IOContext context = new IOContext(
                StreamReadConstraints.defaults(),
                StreamWriteConstraints.defaults(),
                ErrorReportConfiguration.defaults(),
                new BufferRecycler(),
                ContentReference.unknown(),
                false);
        return new ByteSourceJsonBootstrapper(context, start, 0, start.length)
                .detectEncoding()
                .getJavaName();
    }

    /** Opens a file to read line by line. */
    public static TextFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "is a folder, where a file is needed");
        }
        InputStream in = io(path, () -> Files.newInputStream(path));
        try {
            return io(path, () -> new TextFile(path, Gzip.unpacked(in)));
        } catch (InputException e) {
            IOUtils.closeQuietly(in);
            throw e;
        }
    }

    /** Text that was wrapped in a file, to read line by line. */
    public static TextFile of(Path path, String content) {
        return io(
                path,
                () -> new TextFile(
                        path, new ByteArrayInputStream(content.replace("\0", "").getBytes(UTF_8))));
    }

    /** The whole of a file, as {@link #rest} gives it. */
    public static String read(Path path) {
        return read(path, Limits.WHOLE_FILE_BYTES);
    }

    /** The same for a format with a lower limit. */
    public static String read(Path path, long mostBytes) {
        try (TextFile file = open(path)) {
            file.requireAtMost(mostBytes);
            return file.rest();
        }
    }

    /** Counts a file's lines quickly. A pipe has none here, since counting would use it up. */
    public static long lines(Path path) {
        if (!Files.isRegularFile(path)) {
            return 0;
        }
        try (TextFile file = open(path)) {
            return file.measure();
        }
    }

    public Path path() {
        return path;
    }

    /** The number of the line last read, from 1. */
    public long lineNumber() {
        return line;
    }

    /** A fault on the line last read. */
    public InputException error(String cause) {
        return new InputException(path, line, cause);
    }

    /** Reads something from the line last read, and puts that place into a fault. */
    public <T> T onThisLine(Supplier<T> reading) {
        return InputException.within(new Line(path, line), reading);
    }

    /** The first hundred thousand characters or so, to tell the format by. */
    public String head() {
        return head;
    }

    /** The next line without its end, or null after the last. */
    public @Nullable String nextLine() {
        String next = peekLine();
        peeked = null;
        if (next != null) {
            requireWithinLimits(consumed, ++line);
        }
        return next;
    }

    /** For a format of words: the next line that is neither blank nor a # comment, with one space between its words. */
    public @Nullable String nextWords() {
        for (String next = nextLine(); next != null; next = nextLine()) {
            String words =
                    StringUtils.normalizeSpace(next.replace('\u00A0', ' ').replace('\u202F', ' '));
            if (!words.isEmpty() && !words.startsWith("#")) {
                return words;
            }
        }
        return null;
    }

    /** The line that {@link #nextLine} will give. */
    public @Nullable String peekLine() {
        if (peeked == null) {
            lineStart = consumed;
            String next = io(path, reader::readLine);
            if (next != null && next.length() > Limits.LINE_CHARS) {
                throw longLine();
            }
            peeked = next == null ? null : withoutMarks(next);
        }
        return peeked;
    }

    /** The whole of a file that is not read by lines, with {@code \n} for every line end. */
    public String rest() {
        byLines = false;
        requireAtMost(Math.min(limit, Limits.WHOLE_FILE_BYTES));
        return withoutMarks(io(path, () -> IOUtils.toString(reader))).replaceAll("\r\n?", "\n");
    }

    /**
     * Files joined end to end have a byte-order mark at each joint, and DOS tools end a file with Ctrl-Z. Text that was
     * copied from Markdown has its fences.
     */
    private static String withoutMarks(String text) {
        String plain = StringUtils.remove(StringUtils.remove(text, '\uFEFF'), '\u001A');
        return plain.indexOf('`') < 0 ? plain : plain.replaceAll("(?m)^```\\w*+$", "");
    }

    /** Sets a lower limit to the size of the content, for a format that is held in memory. */
    public void requireAtMost(long bytes) {
        limit = bytes;
        requireWithinLimits(consumed, line);
    }

    private void count(int bytes) {
        boolean wasShort = consumed <= LONG_FILE_BYTES;
        consumed += Math.max(bytes, 0);
        requireWithinLimits(consumed, line);
        if (byLines && consumed - lineStart > LINE_BYTES) {
            throw longLine();
        }
        if (wasShort && consumed > LONG_FILE_BYTES && mayBeHuge()) {
            measure();
        }
    }

    /** A pipe cannot be read twice. */
    private boolean mayBeHuge() {
        long size = Files.isRegularFile(path) ? io(path, () -> Files.size(path)) : -1;
        return size > HARMLESS_BYTES || (size >= 0 && packed);
    }

    /** Counts the lines in a reading of its own, and checks the limits on the way. */
    private long measure() {
        return io(path, () -> Gzip.read(path, this::countLines));
    }

    private long countLines(InputStream in) throws IOException {
        byte[] block = new byte[HEAD_BYTES];
        long bytes = 0;
        long lines = 0;
        for (int length; (length = in.read(block)) >= 0; ) {
            for (int i = 0; i < length; i++) {
                lines += block[i] == '\n' ? 1 : 0;
            }
            bytes += length;
            requireWithinLimits(bytes, lines);
        }
        return lines;
    }

    private void requireWithinLimits(long bytes, long lines) {
        Limits.requireAtMost(path, bytes, limit);
        if (byLines && lines > Limits.ROWS + 1) {
            throw new InputException(path, "has more than the limit of " + Limits.ROWS + " lines after its first");
        }
    }

    private InputException longLine() {
        return new InputException(
                path, line + 1, "the line is longer than the limit of " + Limits.LINE_CHARS + " characters");
    }

    private static <T> T io(Path path, IOSupplier<T> reading) {
        try {
            return reading.get();
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(reader);
    }
}
