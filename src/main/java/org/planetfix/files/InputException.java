package org.planetfix.files;

import java.nio.file.Path;

/** Input that cannot be used. Its message is one line for the user: the file, the place and the cause. */
public final class InputException extends RuntimeException {

    /** A fault that belongs to no one file. */
    public InputException(String cause) {
        super(cause);
    }

    /** A fault in a file as a whole. */
    public InputException(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** A fault on one line, counted from 1. */
    public InputException(Path file, long line, String cause) {
        super(file + ", line " + line + ": " + cause);
    }
}
