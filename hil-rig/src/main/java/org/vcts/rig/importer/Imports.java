package org.vcts.rig.importer;

import org.vcts.onboard.calibration.StockEntry;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;

/** Translates the public formats for lines and trains into scenario keys, which the scenario's own reader then checks. */
public final class Imports {
    private Imports() {}

    public static Value.Mapping line(Value.Mapping document) {
        if (document.get("speed limits") != null) {
            return TtoBenchLine.translate(document);
        }
        if (document.get("paths") != null) {
            return RailtoolkitPath.translate(document);
        }
        throw new InputException(
                document.at(),
                "",
                "not a line; expected a TTOBench file (with 'speed limits') or a railtoolkit running path (with 'paths')");
    }

    public static Value.Mapping stock(Value.Mapping document) {
        if (document.get("vehicles") != null) {
            return RailtoolkitTrain.translate(document);
        }
        if (document.get("format") != null) {
            new Section(document, "").format(StockEntry.FORMAT);
            return document.without("format");
        }
        throw new InputException(
                document.at(),
                "",
                "not a train; expected a railtoolkit rolling stock file (with 'vehicles'), or one that 'vcts calibrate' wrote");
    }
}
