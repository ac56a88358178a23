package org.vcts.rig.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.vcts.proto.input.Section;

/** How trains are kept apart. */
public enum Signalling {
    VIRTUAL_COUPLING("virtual-coupling"),
    MOVING_BLOCK("moving-block"),
    ETCS_L2("etcs-l2"),
    FIXED_BLOCK("fixed-block");

    private final String label;

    Signalling(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public boolean hasBlocks() {
        return this == ETCS_L2 || this == FIXED_BLOCK;
    }

    public static Signalling read(Section root) {
        List<String> labels = Stream.of(values()).map(Signalling::label).toList();
        return values()[labels.indexOf(root.choice("signalling", labels, VIRTUAL_COUPLING.label))];
    }
}
