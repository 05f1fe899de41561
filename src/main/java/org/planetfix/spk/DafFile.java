package org.planetfix.spk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The container of a kernel, NAIF's "double precision array file": a header, comments, and an index of segments. */
final class DafFile {

    private static final int RECORD = 1024;
    private static final int COMMENT_CHARS = 1000;
    private static final int MOST_COMMENT_RECORDS = 10_000;
    private static final int SUMMARY = 40;
    private static final int INDEX_HEADER = 24;
    private static final int FIRST_INDEX_OFFSET = 76;
    private static final long CHUNK_BYTES = (long) Doubles.CHUNK * Double.BYTES;

    /** Addresses are 32-bit counts of numbers, so no kernel is larger. */
    private static final long LARGEST = 16L << 30;

    /** Bytes that a transfer as text would change. */
    private static final String TRANSFER_CHECK = "FTPSTR:\r:\n:\r\n:\r\0:\u0081:\u0010\u00ce:ENDFTP";

    private final Path file;
    private final long size;
    private final List<ByteBuffer> chunks = new ArrayList<>();
    private final ByteOrder order;

    /** Maps the file and checks its header. */
    DafFile(Path file) {
        this.file = file;
        if (!Files.isRegularFile(file)) {
            throw fault(
                    Files.exists(file)
                            ? "is a folder or a pipe, where a kernel is needed"
                            : "cannot be read: no such file");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            size = channel.size();
            if (size > LARGEST) {
                throw fault("is larger than the limit of 16 GiB, so it is not an SPK kernel");
            }
            for (long at = 0; at == 0 || at < size; at += CHUNK_BYTES) {
                chunks.add(channel.map(FileChannel.MapMode.READ_ONLY, at, Math.min(CHUNK_BYTES, size - at)));
            }
        } catch (IOException e) {
            throw fault("cannot be read: " + (Files.isReadable(file) ? e.getMessage() : "permission denied"));
        }
        order = checkHeader(chunks.get(0));
    }

    private ByteOrder checkHeader(ByteBuffer bytes) {
        String header = text(bytes, 0, (int) Math.min(size, RECORD));
        if (!header.startsWith("DAF/SPK") && !header.startsWith("NAIF/DAF")) {
            throw fault(whatElse(header));
        }
        if (size < RECORD) {
            throw fault("is cut short within its header; fetch it again");
        }
        if (header.contains("FTPSTR:") && !header.contains(TRANSFER_CHECK)) {
            throw fault("was damaged by a transfer as text; fetch it again as a binary file");
        }
        if (header.startsWith("VAX-", 88)) {
            throw fault("holds VAX numbers; convert it with NAIF's toxfr and tobin");
        }
        // Old kernels do not name their byte order, but a summary always has two numbers and six integers.
        for (ByteOrder tried : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            if (bytes.order(tried).getInt(8) == 2 && bytes.getInt(12) == 6) {
                return tried;
            }
        }
        throw fault("is damaged, or is another kind of kernel: its header is not that of an SPK kernel");
    }

    private static String whatElse(String header) {
        if (header.startsWith("DAFETF")) {
            return "is in NAIF's transfer format; convert it with NAIF's tobin";
        }
        if (header.matches("(?s)(DAF|DAS|KPL)/.*")) {
            return "is a " + header.substring(4).split("[^A-Z]", 2)[0] + " kernel; only SPK kernels (.bsp) are read";
        }
        return header.startsWith("\u001f\u008b") ? "is compressed; unpack it" : "is not an SPK kernel";
    }

    /** In the order of the file. Their data is not touched. */
    List<Segment> segments() {
        List<DoubleBuffer> numbers = chunks.stream()
                .map(chunk -> chunk.order(order).asDoubleBuffer())
                .toList();
        Doubles data = new Doubles(numbers, 0, size / Double.BYTES);
        List<Segment> segments = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        long number = firstIndex();
        do {
            ByteBuffer index = record(number);
            double count = index.getDouble(16);
            if (!seen.add(number) || !(count >= 0 && count <= (double) (RECORD - INDEX_HEADER) / SUMMARY)) {
                throw damagedIndex(number);
            }
            ByteBuffer names = record(number + 1);
            for (int i = 0; i < count; i++) {
                String name = text(names, i * SUMMARY, SUMMARY)
                        .replaceAll("\\p{Cc}", " ")
                        .strip();
                segments.add(segment(
                        name, index.slice(INDEX_HEADER + i * SUMMARY, SUMMARY).order(order), data));
            }
            number = (long) index.getDouble(0);
        } while (number != 0);
        return segments;
    }

    /** A summary ends in the addresses of its data's first and last number, counted from 1. */
    private Segment segment(String name, ByteBuffer summary, Doubles all) {
        TdbSpan span = new TdbSpan(summary.getDouble(0), summary.getDouble(8));
        long first = summary.getInt(32) - 1L;
        long length = summary.getInt(36) - first;
        Segment segment = new Segment(
                file,
                name,
                span,
                summary.getInt(16),
                summary.getInt(20),
                summary.getInt(24),
                summary.getInt(28),
                () -> all.slice(first, length));
        if (!(-TdbSpan.FURTHEST < span.start() && span.start() <= span.stop() && span.stop() < TdbSpan.FURTHEST)) {
            throw segment.fault("is damaged: its span is impossible");
        }
        return segment;
    }

    /** The text between the header and the index, with {@code \n} for each line end. */
    String comments() {
        StringBuilder comments = new StringBuilder();
        for (int number = 2; number < Math.min(firstIndex(), MOST_COMMENT_RECORDS); number++) {
            comments.append(text(record(number), 0, COMMENT_CHARS));
        }
        return comments.toString().replace('\0', '\n');
    }

    private int firstIndex() {
        return chunks.get(0).getInt(FIRST_INDEX_OFFSET);
    }

    /** Counted from 1, which is the header. */
    private ByteBuffer record(long number) {
        if (number < 2 || number > size / RECORD) {
            throw damagedIndex(number);
        }
        long at = (number - 1) * RECORD;
        return chunks.get((int) (at / CHUNK_BYTES))
                .slice((int) (at % CHUNK_BYTES), RECORD)
                .order(order);
    }

    private static String text(ByteBuffer bytes, int at, int length) {
        return ISO_8859_1.decode(bytes.slice(at, length)).toString();
    }

    private KernelException damagedIndex(long record) {
        return fault(
                "is damaged or cut short: its list of segments breaks off at record " + record + "; fetch it again");
    }

    private KernelException fault(String what) {
        return new KernelException(file + ": " + what);
    }
}
