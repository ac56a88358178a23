package org.vcts.proto.input;

/** Something that the user gave is wrong. The message says where, what and what is expected, and is all they see. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    public InputException(Location at, String key, String problem) {
        super(at + ": " + (key.isEmpty() ? "" : key + ": ") + problem);
    }
}
