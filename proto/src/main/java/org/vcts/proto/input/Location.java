package org.vcts.proto.input;

/**
 * Where a value was written.
 *
 * @param line from 1; 0 for a value from the command line
 */
public record Location(String source, int line) {
    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
