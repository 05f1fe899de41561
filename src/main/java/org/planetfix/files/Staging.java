package org.planetfix.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * A hidden folder beside the results' place, where they grow until all are whole. Closing it, or an interrupt, takes
 * away every trace of what was not put in place.
 */
final class Staging implements AutoCloseable {

    /** One file's move to a place that is free, or holds a file that may be replaced. */
    record Move(Path from, Path to) {}

    private static final String PREFIX = ".planetfix-partial-";

    private final Path parent;
    private final Path folder;
    private final Deque<Path> created = new ArrayDeque<>();
    private final Thread onInterrupt = new Thread(this::discard);
    private boolean discarded;

    /** Creates the parent if need be. */
    Staging(Path parent) throws IOException {
        this.parent = parent;
        for (Path p = parent; p != null && !Files.exists(p, NOFOLLOW_LINKS); p = p.getParent()) {
            created.add(p);
        }
        createFolder(parent);
        folder = Files.createTempDirectory(
                parent, PREFIX + ProcessHandle.current().pid() + "-");
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /** Where to write a file for now. */
    synchronized Path path(String name) throws IOException {
        requireOpen();
        Path path = folder.resolve(name);
        createFolder(requireNonNull(path.getParent()));
        return path;
    }

    /** Makes all the moves or none. An interrupt waits for it. */
    synchronized void commit(List<Move> moves) throws IOException {
        requireOpen();
        Deque<Move> done = new ArrayDeque<>();
        try {
            for (Move move : moves) {
                createFolder(requireNonNull(move.to().getParent()));
                Files.move(move.from(), move.to(), StandardCopyOption.ATOMIC_MOVE);
                done.push(move);
            }
        } catch (IOException e) {
            // Should even this fail, the folder stays, with the earlier results in it.
            discarded = true;
            for (Move move : done) {
                Files.move(move.to(), move.from(), StandardCopyOption.ATOMIC_MOVE);
            }
            discarded = false;
            throw e;
        }
        created.clear();
        sweepAbandoned();
    }

    /** Unlike createDirectories alone, this takes a link to a folder for a folder. */
    private static void createFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
    }

    private void requireOpen() throws IOException {
        if (discarded) {
            throw new IOException("the run was interrupted");
        }
    }

    /** A killed process cannot tidy up after itself. */
    private void sweepAbandoned() throws IOException {
        try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path other : others) {
                String pid = String.valueOf(other.getFileName())
                        .substring(PREFIX.length())
                        .replaceFirst("-.*", "");
                if (pid.matches("\\d{1,9}")
                        && ProcessHandle.of(Long.parseLong(pid)).isEmpty()) {
                    deleteTree(other);
                }
            }
        }
    }

    private synchronized void discard() {
        if (!discarded) {
            discarded = true;
            deleteTree(folder);
            created.forEach(path -> path.toFile().delete());
        }
    }

    /** False if something is left, which harms no result. */
    private static boolean deleteTree(Path root) {
        try (Stream<Path> paths = Files.walk(root)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
            return !Files.exists(root);
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** A path like {@code missing/../input} names nothing now, but would name the input once its folders were made. */
    static Path plain(Path path) {
        return Files.exists(path) || Files.exists(path.toAbsolutePath().resolveSibling(".")) ? path : path.normalize();
    }

    /** Whether a path is one of these files, by any name. */
    static boolean isOneOf(Path path, Collection<Path> files) throws IOException {
        if (Files.exists(plain(path))) {
            for (Path file : files) {
                if (Files.exists(file) && Files.isSameFile(plain(path), file)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Refuses a result's place if an input or a folder is there. */
    static void requireReplaceable(Path target, Collection<Path> inputs) throws IOException {
        if (isOneOf(target, inputs)) {
            throw new InputException(target, "is an input, and a result would replace it; choose another --out");
        }
        if (Files.isDirectory(target)) {
            throw new InputException(target, "is a folder, where a file must be written; choose another --out");
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
